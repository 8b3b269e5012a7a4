import { join } from 'node:path'
import ts from 'typescript'

const root = join(import.meta.dirname, '../..')
const file = join(root, 'in-memory.ts').replaceAll('\\', '/')

const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), (path) => ts.sys.readFile(path))
const options = { ...ts.parseJsonConfigFileContent(config, ts.sys, root).options, types: [] }

const disk = ts.createCompilerHost(options)
const parsed = new Map<string, ts.SourceFile | undefined>()

interface Compiled {
  diagnostics: readonly ts.Diagnostic[]
  /** What `tsc --extendedDiagnostics` reports as "Instantiations". */
  instantiations: number
}

/** Checks one module with the project's settings. Its imports are read, as libraries are, unchecked. */
export function compile(source: string): Compiled {
  const program = ts.createProgram([file], options, {
    ...disk,
    getSourceFile(name, version) {
      if (name === file) return ts.createSourceFile(name, source, version)
      if (!parsed.has(name)) parsed.set(name, disk.getSourceFile(name, version))
      return parsed.get(name)
    },
  })
  const module = program.getSourceFile(file)
  return {
    diagnostics: [
      ...program.getSyntacticDiagnostics(module),
      ...program.getSemanticDiagnostics(module),
    ],
    instantiations: program.getInstantiationCount(),
  }
}
