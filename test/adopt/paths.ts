import type { Task } from '../support/trpc'

type Json<T> = { headers: Record<string, unknown>; content: { 'application/json': T } }
type Body<T> = { content: { 'application/json': T } }

export type Problem = { code: 'Forbidden' }

/** An API's paths, in the form that openapi-typescript writes. */
export interface Paths {
  '/tasks': {
    get: { parameters: { query?: { done?: boolean } }; responses: { 200: Json<Task[]> } }
    post: {
      requestBody: Body<{ title: string }>
      responses: { 201: Json<Task>; 403: Json<Problem> }
    }
  }
  '/tasks/{id}': {
    delete: {
      parameters: { path: { id: string } }
      responses: { 200: Json<{ left: number }>; 403: Json<Problem> }
    }
  }
}
