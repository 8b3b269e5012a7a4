import { join, relative } from 'node:path'
import ts from 'typescript'
import { root } from '../docs/pages'

/** The client entries and all that they import, as the build compiles them, with `extra` code. */
export function clientProgram(extra = '') {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.build.json'), (path) =>
    ts.sys.readFile(path),
  )
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root)
  const probe = join(root, 'src/probe.ts')
  const host = ts.createCompilerHost(options)
  host.readFile = (path) => (path === probe ? `${extra}\nexport {}` : ts.sys.readFile(path))
  const entries = ['index', 'testing'].map((entry) => join(root, `src/${entry}.ts`))
  const program = ts.createProgram([...entries, probe], options, host)
  return { program, probe: program.getSourceFile(probe) }
}

/** What the code in `file` uses of the platform, such as `fetch` and `Response.text`. */
export function builtInsOf(program, file) {
  const checker = program.getTypeChecker()
  const found = new Map()

  function note(symbol) {
    const declaration = symbol?.declarations?.find((candidate) =>
      program.isSourceFileDefaultLibrary(candidate.getSourceFile()),
    )
    if (!declaration) return
    const owner = ts.findAncestor(
      declaration.parent,
      (node) => ts.isInterfaceDeclaration(node) || ts.isVariableDeclaration(node),
    )
    const isMember = !!(
      symbol.flags &
      (ts.SymbolFlags.Property | ts.SymbolFlags.Method | ts.SymbolFlags.Accessor)
    )
    if (isMember && !owner) return
    const name = isMember ? `${owner.name.text}.${symbol.name}` : symbol.name
    const isWeb = declaration.getSourceFile().fileName.includes('lib.dom')
    found.set(name, { name, isWeb, file: relative(root, file.fileName) })
  }

  function visit(node) {
    const isTypeOnly = ts.isInterfaceDeclaration(node) || ts.isPartOfTypeNode(node)
    if (isTypeOnly) return
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      const key = (node.propertyName ?? node.name).getText()
      note(checker.getTypeAtLocation(node.parent).getProperty(key))
    }
    if (ts.isIdentifier(node)) note(checker.getSymbolAtLocation(node))
    ts.forEachChild(node, visit)
  }
  visit(file)
  return [...found.values()]
}
