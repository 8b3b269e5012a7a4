interface Store<Key, Value> {
  get: (key: Key) => Value | undefined
  set: (key: Key, value: Value) => unknown
}

/** The value that a `Map` or a `WeakMap` has for the key. If it has none, one is made and kept. */
export function getOrCreate<Key, Value>(
  map: Store<Key, Value>,
  key: Key,
  create: (key: Key) => NoInfer<Value>,
): Value {
  const value = map.get(key) ?? create(key)
  map.set(key, value)
  return value
}
