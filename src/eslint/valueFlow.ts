import type { TSESTree } from '@typescript-eslint/utils'

type Node = TSESTree.Node
export type FunctionNode =
  | TSESTree.ArrowFunctionExpression
  | TSESTree.FunctionDeclaration
  | TSESTree.FunctionExpression

/** The parts of an expression that may be its value. None for one that makes a value itself. */
function branchesOf(node: Node): Node[] {
  switch (node.type) {
    case 'ChainExpression':
    case 'TSNonNullExpression':
    case 'TSSatisfiesExpression':
      return [node.expression]
    case 'ConditionalExpression':
      return [node.consequent, node.alternate]
    case 'LogicalExpression':
      return node.operator === '&&' ? [node.right] : [node.left, node.right]
    case 'SequenceExpression':
      return node.expressions.slice(-1)
    default:
      return []
  }
}

/** The expressions that make this one's value: both calls in `a ? b() : c()`. */
export function sourcesOf(node: Node): Node[] {
  const branches = branchesOf(node)
  return branches.length ? branches.flatMap(sourcesOf) : [node]
}

/** The node that receives this one's value: the `yield*` for `b()` in `yield* (a ? b() : c())`. */
export function receiverOf(node: Node): Node | undefined {
  const { parent } = node
  return parent && branchesOf(parent).includes(node) ? receiverOf(parent) : parent
}

export function functionAround({ parent }: Node): FunctionNode | undefined {
  if (!parent) return undefined
  const found =
    parent.type === 'ArrowFunctionExpression' ||
    parent.type === 'FunctionDeclaration' ||
    parent.type === 'FunctionExpression'
  return found ? parent : functionAround(parent)
}
