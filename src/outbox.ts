export { createOutbox } from './outbox/createOutbox.js'
export { queued } from './outbox/queued.js'
