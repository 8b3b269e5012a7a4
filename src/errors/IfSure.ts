/** The answer of a test for `IfSure`, whose other answer is `never`. */
// oxlint-disable-next-line typescript/no-explicit-any
export type Yes = any

/**
 * `Then` if `Test`, a conditional type, gives `Yes`, and `Else` if it gives `never` or cannot be
 * resolved. A plain conditional on the `T` of a user's generic function stays unresolved, and nothing
 * fits it. But the compiler compares such a type by its branches, leaving out one that is `any`.
 * That holds where `T` itself is tested, and not for an object with a `T` inside.
 *
 * It would do the same for our own type parameters, and give `Else` before any call. So the
 * comparison waits for `After`, a type parameter of ours that no call leaves generic.
 */
export type IfSure<Test, After, Then, Else> = (
  After extends unknown ? Test[] : never
) extends never[]
  ? Else
  : Then

/** A test for `IfSure`: whether any member of the union `T` is a `Member`. */
export type Has<T, Member> = T extends Member ? Yes : never

/** `Else` where `E` is, or holds, a type parameter of the user's function. */
export type IfResolved<E, Call, Then, Else> = IfSure<
  never extends E ? Yes : never,
  Call,
  Then,
  Else
>
