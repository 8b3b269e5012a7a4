import type { Linter, Rule } from 'eslint'
import { mustUseResult } from './mustUseResult.js'

/** The plugin's name, for ESLint's cache and messages. */
export const meta = { name: 'result-query' }

/**
 * The plugin's rules: `must-use-result` reports a Result that nobody reads. That is one in a
 * statement, in a list that is dropped, or returned where `void` is expected, and a `step` without
 * `yield*`. It has no options.
 */
// typescript-eslint's types for a rule know TypeScript's nodes. ESLint's own are what a config takes.
export const rules = { 'must-use-result': mustUseResult as unknown as Rule.RuleModule }

/** `recommended` makes `must-use-result` an error in TypeScript files. */
export const configs: { recommended: Linter.Config } = { recommended: {} }

/**
 * The ESLint plugin. It needs typescript-eslint's parser, with type information.
 *
 * @example
 * export default [
 *   tseslint.configs.base,
 *   { languageOptions: { parserOptions: { projectService: true } } },
 *   resultQuery.configs.recommended,
 * ]
 */
export const plugin = { meta, rules, configs }

// The config and the plugin hold each other, so one of them is filled in afterwards.
configs.recommended = {
  name: 'result-query/recommended',
  files: ['**/*.ts', '**/*.tsx', '**/*.mts', '**/*.cts'],
  plugins: { 'result-query': plugin },
  rules: { 'result-query/must-use-result': 'error' },
}
