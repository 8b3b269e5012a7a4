import type { TSESLint, TSESTree } from '@typescript-eslint/utils'
import type { Expression } from 'typescript'
import { typeTests } from './typeTests.js'
import { functionAround, receiverOf, sourcesOf, type FunctionNode } from './valueFlow.js'

type Node = TSESTree.Node

const messages = {
  result: 'This Result is dropped, and any failure with it. Check it, or write `void` before it.',
  list: 'These Results are dropped, and any failure with them. Check them, or write `void` before them.',
  step: 'This step is neither checked nor undone without `yield*` before it.',
}

const NEEDS_TYPES =
  "result-query/must-use-result needs type information. Parse this file with typescript-eslint's " +
  'parser, and set languageOptions.parserOptions.projectService to true.'

/** These return the list that they were called on, so nothing is lost with their value. */
const IN_PLACE = ['copyWithin', 'fill', 'reverse', 'sort']

/** Whether the value is still at hand after the expression, in a variable or a property. */
function isKept(node: Node): boolean {
  switch (node.type) {
    case 'AssignmentExpression':
    case 'Identifier':
    case 'MemberExpression':
      return true
    case 'CallExpression':
      return (
        node.callee.type === 'MemberExpression' &&
        node.callee.property.type === 'Identifier' &&
        IN_PLACE.includes(node.callee.property.name) &&
        isKept(node.callee.object)
      )
    default:
      return false
  }
}

/** Whether a step reaches a `yield*`, is handed on to code that can give it one, or is opted out. */
function isStepUsed(node: Node, source: Readonly<TSESLint.SourceCode>): boolean {
  const receiver = receiverOf(node)
  switch (receiver?.type) {
    case 'YieldExpression':
      return receiver.delegate
    case 'UnaryExpression':
      return receiver.operator === 'void'
    case 'ArrowFunctionExpression':
    case 'ForOfStatement':
      return true
    case 'ReturnStatement':
      return !functionAround(receiver)?.generator
    case 'VariableDeclarator':
      return source
        .getDeclaredVariables(receiver)
        .flatMap(({ references }) => references)
        .filter(({ identifier }) => identifier.range[0] > receiver.range[1])
        .some(({ identifier }) => isStepUsed(identifier, source))
    default:
      return false
  }
}

export const mustUseResult: TSESLint.RuleModule<keyof typeof messages> = {
  meta: {
    type: 'problem',
    docs: { description: 'Require every Result to be used, and every step to have its `yield*`' },
    messages,
    schema: [],
  },
  create(context) {
    const { program, esTreeNodeToTSNodeMap: nodes } = context.sourceCode.parserServices ?? {}
    if (!program || !nodes) throw new Error(NEEDS_TYPES)
    const checker = program.getTypeChecker()
    const types = typeTests(checker)
    const tsNode = (node: Node): Expression => nodes.get(node) as Expression

    function checkDropped(expression: Node | null): void {
      for (const node of expression ? sourcesOf(expression) : []) {
        if (isKept(node)) continue
        const type = checker.getTypeAtLocation(tsNode(node))
        if (types.isResult(type)) context.report({ node, messageId: 'result' })
        else if (types.isListOfResults(type)) context.report({ node, messageId: 'list' })
      }
    }

    /** TypeScript lets a callback return anything where `void` is expected, as in `onClick`. */
    function checkReturned(value: Node | null, fn: FunctionNode | undefined): void {
      if (!fn || fn.type === 'FunctionDeclaration') return
      const expected = checker.getContextualType(tsNode(fn))
      if (expected && types.returnsVoid(expected)) checkDropped(value)
    }

    return {
      ExpressionStatement: ({ expression }) => checkDropped(expression),
      SequenceExpression: ({ expressions }) => expressions.slice(0, -1).forEach(checkDropped),
      ForStatement({ init, update }) {
        if (init?.type !== 'VariableDeclaration') checkDropped(init)
        checkDropped(update)
      },
      ReturnStatement: (node) => checkReturned(node.argument, functionAround(node)),
      ArrowFunctionExpression(node) {
        if (node.expression) checkReturned(node.body, node)
      },
      CallExpression(node) {
        if (isStepUsed(node, context.sourceCode)) return
        if (types.isStep(checker.getTypeAtLocation(tsNode(node)))) {
          context.report({ node, messageId: 'step' })
        }
      },
    }
  },
}
