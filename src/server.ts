export {
  createActionFactory,
  defineAction,
  type Action,
  type DefineAction,
  type FormResult,
} from './action/defineAction.js'
export { toResponse } from './http/toResponse.js'
