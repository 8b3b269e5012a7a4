import type { HttpBindings } from '@hono/node-server'
import type { Context } from 'hono'
import type { Services } from '../../services'

export type Env = { Bindings: HttpBindings; Variables: { services: Services; userId: string } }

/** What a handler is called with. */
export type Call = Context<Env>
