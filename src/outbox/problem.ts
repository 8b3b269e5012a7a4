declare const process: { env: { NODE_ENV?: string } }

/** By what is at fault. `detail` is a mutation's key, or a record's text. */
const EXPLANATIONS = {
  name: () => 'createOutbox: it needs a name',
  timeoutMs: () => 'createOutbox: timeoutMs must be above 0',
  storage: () => 'createOutbox: it needs a storage',
  mutationKey: () => 'createOutbox: each mutation needs a mutationKey of its own',
  mutationFn: (detail: string) => `createOutbox: ${detail} needs queued()`,
  'scope/retry': (detail: string) => `createOutbox: ${detail} cannot have a scope or retry`,
  mutations: () => 'A queued mutation must be listed in createOutbox',
  variables: (detail: string) => `Outbox: JSON would change the variables of ${detail}`,
  record: (detail: string) => `Outbox: cannot read a record: ${detail}`,
  key: (detail: string) => `Outbox: no mutation has the key ${detail}`,
}

/** The error for a mistake in the app, or for a stored record. Production only names what is at fault. */
export function problem(fault: keyof typeof EXPLANATIONS, detail = ''): TypeError {
  return new TypeError(
    process.env.NODE_ENV === 'production'
      ? `Outbox: invalid ${fault} ${detail}`
      : EXPLANATIONS[fault](detail),
  )
}
