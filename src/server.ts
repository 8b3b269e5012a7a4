export type * from './action/start.js'
export type { Action, BoundAction, FormResult } from './action/Action.js'
export { createActionFactory, defineAction, type DefineAction } from './action/defineAction.js'
export { toResponse } from './http/toResponse.js'
