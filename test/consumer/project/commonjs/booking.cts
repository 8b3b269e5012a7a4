import { QueryClient, useMutation } from '@tanstack/react-query'
import { createQueryFactories } from 'result-query'
import { ok, recover, step, steps, type Result } from 'result-query/result'

declare function reserve(): Promise<Result<number, 'SoldOut' | 'Late'>>

// A client of TanStack's CommonJS declarations fits only the kit's CommonJS declarations.
const { defineMutation } = createQueryFactories(new QueryClient())

// These leave their types to inference, so the compiler has to name each in a declaration.
export async function* hold() {
  return yield* step(reserve(), { undo: () => {} })
}
export const book = () =>
  steps(async function* () {
    return ok(yield* hold())
  })
export const bookOrNot = () => recover(book(), { SoldOut: () => ok(null) })

const booking = defineMutation({ mutationFn: bookOrNot })
export const useBookingError = () => useMutation(booking.options).error?.type
