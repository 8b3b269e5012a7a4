import type { ReactNode } from 'react'

export type Task = {
  id: string
  title: string
  note: string
  owner: string
  votes: number
  version: number
}

export type Fields = Partial<Pick<Task, 'note' | 'owner'>>

/** A write rejects if the server refuses it. */
export interface Api {
  list: () => Promise<Task[]>
  /** The server keeps the task's id, unless that is a draft's. */
  add: (task: Task) => Promise<Task>
  update: (id: string, fields: Fields) => Promise<Task>
  vote: (id: string) => Promise<Task>
  remove: (id: string) => Promise<void>
  /** A socket that sends each added or changed task, in order. Returns the way to stop. */
  subscribe: (listener: (task: Task) => void) => () => void
}

/** What the user sees, and can do. */
export interface Screen {
  tasks: readonly Task[] | undefined
  add: (task: Task) => unknown
  update: (id: string, fields: Fields) => unknown
  vote: (id: string) => unknown
  remove: (id: string) => unknown
  refetch: () => unknown
}

/** The task list, written with one library. It polls every `pollEvery` ms, if that is given. */
export type App = (
  api: Api,
  pollEvery: number | undefined,
) => {
  wrap: (children: ReactNode) => ReactNode
  useScreen: () => Screen
  close?: () => unknown
}

/** The ways to write it that the library's docs offer, by name. */
export type Recipes = Record<string, App>

export const isDraft = (id: string): boolean => id.startsWith('draft')
