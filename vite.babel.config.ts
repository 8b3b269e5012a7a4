// Runs the library's tests on its source as React Native's Babel preset leaves it.
import { transformAsync, type PluginItem } from '@babel/core'
import runtime from '@babel/runtime/package.json' with { type: 'json' }
import { defineConfig, mergeConfig, type Plugin } from 'vitest/config'
import base from './vite.config.ts'

// Later helpers no longer ask a class's own `Symbol.hasInstance`, and so hide faults that apps meet.
if (!runtime.version.startsWith('7.28.')) {
  throw new Error(`This run needs @babel/runtime 7.28, and ${runtime.version} is installed`)
}

/** The preset's transforms that change how code runs. The preset itself needs Node 22. */
const plugins: PluginItem[] = [
  '@babel/plugin-transform-block-scoping',
  ['@babel/plugin-transform-class-properties', { loose: true }],
  ['@babel/plugin-transform-private-methods', { loose: true }],
  '@babel/plugin-transform-classes',
  ['@babel/plugin-transform-destructuring', { useBuiltIns: true }],
  '@babel/plugin-transform-async-generator-functions',
  '@babel/plugin-transform-async-to-generator',
  ['@babel/plugin-transform-runtime', { version: runtime.version, regenerator: false }],
]

/** An app's own generators are transformed too, and `steps` has to drive those. */
const TRANSFORMED = ['src/', 'test/result/steps.'].map((path) => `${import.meta.dirname}/${path}`)

const babel: Plugin = {
  name: 'react-native-babel',
  async transform(source, filename) {
    if (!TRANSFORMED.some((start) => filename.startsWith(start))) return
    const options = { filename, plugins, babelrc: false, configFile: false, sourceMaps: true }
    const output = await transformAsync(source, options)
    if (typeof output?.code !== 'string') throw new Error(`Babel gave no code for ${filename}`)
    return { code: output.code, map: output.map }
  },
}

export default mergeConfig(
  base,
  defineConfig({
    plugins: [babel],
    test: {
      exclude: [
        '**/node_modules/**',
        'test/{budgets,consumer,demo,docs,eslint,faults,package,types}/**',
      ],
      env: { BABEL_RUNTIME: runtime.version },
      typecheck: { enabled: false },
    },
  }),
)
