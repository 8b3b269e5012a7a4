import type { Type, TypeChecker, TypeReference } from 'typescript'

/** What the rule asks of a type. It goes by shape, so an alias or a second copy makes no difference. */
interface TypeTests {
  /** A Result, or a promise of one. */
  isResult(type: Type): boolean
  /** An array or tuple with Results or promises of them in it, or a promise of one. */
  isListOfResults(type: Type): boolean
  /** What `step` returns, or a generator made of steps. */
  isStep(type: Type): boolean
  /** The type of a callback whose caller ignores what it returns. */
  returnsVoid(type: Type): boolean
}

export function typeTests(checker: TypeChecker): TypeTests {
  function members(type: Type | undefined): Type[] {
    const known = type && (checker.getBaseConstraintOfType(type) ?? type)
    if (!known) return []
    return known.isUnion() ? known.types : [known]
  }
  const awaited = (type: Type | undefined): Type[] =>
    members(type).flatMap((member) => members(checker.getAwaitedType(member)))

  function field(type: Type, name: string): Type | undefined {
    const symbol = type.getProperty(name)
    return symbol && checker.getTypeOfSymbol(symbol)
  }

  // Comparing names spares the plugin a copy of TypeScript of its own, for the type flags.
  const is = (type: Type | undefined, name: string): boolean =>
    !!type && checker.typeToString(type) === name
  const isOk = (type: Type): boolean =>
    is(field(type, 'ok'), 'true') && is(field(type, 'error'), 'null') && !!field(type, 'data')
  const isErr = (type: Type): boolean =>
    is(field(type, 'ok'), 'false') && is(field(type, 'data'), 'null') && !!field(type, 'error')
  const isResult = (type: Type | undefined): boolean =>
    awaited(type).some((member) => isOk(member) || isErr(member))

  /** `seen` ends the walk through a type that holds itself, such as one for JSON. */
  function isList(type: Type | undefined, seen: Type[]): boolean {
    return awaited(type).some((list) => {
      if (seen.includes(list) || !checker.isArrayLikeType(list)) return false
      return awaited(list.getNumberIndexType()).some((item) => {
        const settled = item.getSymbol()?.name === 'PromiseFulfilledResult'
        const value = settled ? field(item, 'value') : item
        return isResult(value) || isList(value, [...seen, list])
      })
    })
  }

  function isStep(type: Type): boolean {
    if (type.getSymbol()?.name !== 'AsyncGenerator') return false
    const yielded = members(checker.getTypeArguments(type as TypeReference)[0])
    // A stream of Results yields Oks too, which a step never does.
    return yielded.some(isErr) && yielded.every((member) => isErr(member) || field(member, 'undo'))
  }

  function returnsVoid(type: Type): boolean {
    // The DOM's type for what `setTimeout` calls has no signature to go by.
    if (type.aliasSymbol?.name === 'TimerHandler') return true
    const signatures = members(type).flatMap((member) => member.getCallSignatures())
    return signatures.length > 0 && signatures.every((one) => is(one.getReturnType(), 'void'))
  }

  return {
    isResult,
    isListOfResults: (type) => isList(type, []),
    isStep: (type) => members(type).some(isStep),
    returnsVoid,
  }
}
