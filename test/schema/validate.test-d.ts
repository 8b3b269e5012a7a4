import { validate, type Result, type ValidationError } from 'result-query/result'
import { expectTypeOf, test } from 'vitest'
import { z } from 'zod'

test("the data is the schema's output", () => {
  expectTypeOf(validate(z.string().transform(Number), null)).toEqualTypeOf<
    Promise<Result<number, ValidationError>>
  >()
})

test('a schema is required', () => {
  // @ts-expect-error nothing would be checked
  void validate(undefined, 1)
})
