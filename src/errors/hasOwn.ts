/** `Object.hasOwn`, which Chrome 91 and Safari 15.0 lack. */
export function hasOwn(object: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, key)
}
