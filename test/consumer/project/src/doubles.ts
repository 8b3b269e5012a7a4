import { controlled, createTestClient, unwrapErr } from 'result-query/testing'
import { get, type Task, type TaskError } from './services.js'

export const client = createTestClient()
export const service = controlled<[id: string], Task, TaskError>()
export const firstCall = () => service.calls[0]
export const failure = () => unwrapErr(get('2'))
