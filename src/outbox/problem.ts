declare const process: { env: { NODE_ENV?: string } }

/** The parts of a definition that an outbox looks at. Only a `queued` function has `overrides`. */
export interface CheckedConfig {
  mutationFn?: { overrides?: object }
  scope?: unknown
  retry?: unknown
}

function explainMutation(key: string, config?: CheckedConfig): string {
  if (!config?.mutationFn?.overrides) return `createOutbox: ${key} needs queued()`
  if (config.scope || config.retry) return `createOutbox: ${key} cannot have a scope or retry`
  return 'createOutbox: each mutation needs a mutationKey of its own'
}

/** By what is at fault. `detail` is a mutation's key, or a record's text. */
const EXPLANATIONS = {
  name: () => 'createOutbox: it needs a name',
  timeoutMs: () => 'createOutbox: timeoutMs must be above 0',
  storage: (detail: string) =>
    detail ? 'Outbox: the storage does not answer' : 'createOutbox: it needs a storage',
  mutation: explainMutation,
  mutations: () => 'A queued mutation must be listed in createOutbox',
  variables: (detail: string) => `Outbox: JSON would change the variables of ${detail}`,
  record: (detail: string) => `Outbox: cannot read a record: ${detail}`,
  key: (detail: string) => `Outbox: no mutation has the key ${detail}`,
}

/** The error for a mistake in the app, or for its storage. Production only names what is at fault. */
export function problem(
  fault: keyof typeof EXPLANATIONS,
  detail = '',
  config?: CheckedConfig,
): Error {
  return new Error(
    process.env.NODE_ENV === 'production'
      ? `Outbox: bad ${fault} ${detail}`
      : EXPLANATIONS[fault](detail, config),
  )
}
