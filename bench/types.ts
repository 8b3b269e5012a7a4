import ts from 'typescript'
import { appSource, type Contender } from './types/apps.ts'
import { compile } from './types/compile.ts'

/** The type instantiations that the compiler needs for `count` definitions, each used in a hook. */
export function countInstantiations(contender: Contender, count: number): number {
  const { diagnostics, instantiations } = compile(appSource(contender, count))
  const [problem] = diagnostics
  if (problem) {
    const message = ts.flattenDiagnosticMessageText(problem.messageText, '\n')
    throw new Error(`The ${contender} app does not compile: ${message}`)
  }
  return instantiations
}

/** `countInstantiations` for plain `queryOptions`, the peers, and this kit's definitions and families. */
export function measureTypes(count: number): Record<Contender, number> {
  return {
    plain: countInstantiations('plain', count),
    wellcrafted: countInstantiations('wellcrafted', count),
    recipe: countInstantiations('recipe', count),
    kit: countInstantiations('kit', count),
    family: countInstantiations('family', count),
  }
}
