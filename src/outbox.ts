export { createOutbox, type Outbox } from './outbox/createOutbox.js'
export { queued } from './outbox/queued.js'
