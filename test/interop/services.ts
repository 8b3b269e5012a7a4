import * as awaitly from 'awaitly'
import { createWorkflow } from 'awaitly/workflow'
import { errAsync, okAsync, ResultAsync } from 'neverthrow'
import { defineErrors, extractErrorMessage } from 'wellcrafted/error'
import { Ok, tryAsync } from 'wellcrafted/result'

/** Services as users of each library write them. None knows of the kit. */

const findUser = async (id: number) => (id ? awaitly.ok({ id }) : awaitly.err('NO_USER' as const))
const charge = async (id: number) => (id > 1 ? awaitly.err('DECLINED' as const) : awaitly.ok(42))

export const checkout = (id: number) =>
  createWorkflow('checkout', { findUser, charge }).run(async ({ step, deps }) => {
    const user = await step('findUser', () => deps.findUser(id))
    if (user.id < 0) throw new RangeError('Negative id')
    return { paid: await step('charge', () => deps.charge(user.id)) }
  })

export const readPort = (text: string) =>
  ResultAsync.fromPromise(
    Promise.resolve(text).then((json): unknown => JSON.parse(json)),
    () => ({ type: 'BadJson' as const }),
  )
    .andThen((port) => (typeof port === 'number' ? okAsync(port) : errAsync('NotANumber' as const)))
    .map((port) => ({ port }))

const NoteError = defineErrors({
  Empty: () => ({ message: 'The note is empty' }),
  Unreadable: ({ cause }: { cause: unknown }) => ({
    message: `Unreadable: ${extractErrorMessage(cause)}`,
    cause,
    offset: 0,
  }),
})

export async function readNote(encoded: string) {
  if (!encoded) return NoteError.Empty()
  const decoded = await tryAsync({
    try: async () => decodeURIComponent(encoded),
    catch: (cause) => NoteError.Unreadable({ cause }),
  })
  return decoded.error ? decoded : Ok({ text: decoded.data })
}
