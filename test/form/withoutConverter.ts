/** A Zod 4 schema as Zod Mini and Zod before 4.2 give it: with no Standard JSON Schema. */
export function withoutConverter(schema) {
  const { vendor, validate } = schema['~standard']
  return { _zod: schema._zod, '~standard': { vendor, validate } }
}
