import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Node, SyntaxKind } from 'typescript/ast';
import { isExpressionWithTypeArguments, isImportTypeNode, isTypeReferenceNode } from 'typescript/ast/is';
import { API, type Checker, SymbolFlags, type Symbol as TypeSymbol } from 'typescript/sync';

export interface UnexportedType {
  /** The declaration file of the entry point that should export it. */
  readonly entry: string;
  readonly name: string;
  readonly declaredIn: string;
}

/** A program only passes these on. Their members are the engine's own parts, which may change. */
const OPAQUE = ['Config'];

/** The named types that an entry point's exports mention, however deep, and that a program cannot import from it. */
export function unexportedTypes(entries: readonly string[], root: string, scratch: string): UnexportedType[] {
  const project = join(scratch, 'tsconfig.json');
  const typeRoots = [join(root, 'node_modules/@types')];
  const compilerOptions = { strict: true, module: 'nodenext', types: ['node'], typeRoots };
  writeFileSync(project, JSON.stringify({ compilerOptions, files: entries }));
  const api = new API({ cwd: scratch });
  try {
    const checker = api.createSnapshot({ openProjects: [project] }).getProjects()[0]?.checker;
    if (!checker) throw new Error('The compiler did not open the declarations.');
    return entries.flatMap((entry) => missingFrom(entry, checker));
  } finally {
    api.close();
  }
}

function missingFrom(entry: string, checker: Checker): UnexportedType[] {
  const original = (symbol: TypeSymbol): TypeSymbol =>
    symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const module = checker.getSymbolOfSourceFile(entry);
  if (!module) throw new Error(`${entry} is missing. Build first.`);
  const exported = new Set(checker.getExportsOfModule(module).map(original));
  const typeOf = (symbol: TypeSymbol): number => checker.getDeclaredTypeOfSymbol(symbol).id;
  const aliased = new Set([...exported].filter(({ flags }) => flags & SymbolFlags.TypeAlias).map(typeOf));
  // An alias of an interface is as good as the interface.
  const isExported = (symbol: TypeSymbol): boolean =>
    exported.has(symbol) || (Boolean(symbol.flags & SymbolFlags.Interface) && aliased.has(typeOf(symbol)));
  const reached = new Set(exported);
  const missing = new Map<TypeSymbol, UnexportedType>();

  function visit(node: Node): void {
    const name = nameMentionedBy(node);
    const found = name && checker.getSymbolAtLocation(name);
    const symbol = found && original(found);
    const declaredIn = symbol?.declarations[0]?.path ?? '';
    if (symbol && !(symbol.flags & SymbolFlags.TypeParameter) && !/node_modules|^bundled:/.test(declaredIn)) {
      reached.add(symbol);
      // What a type extends is followed, but a program has no need of its name.
      if (!isExported(symbol) && node.parent.kind !== SyntaxKind.HeritageClause)
        missing.set(symbol, { entry, name: symbol.name, declaredIn });
    }
    node.forEachChild(visit);
  }
  for (const symbol of reached) {
    if (OPAQUE.includes(symbol.name)) continue;
    for (const declaration of symbol.declarations) declaration.resolve()?.forEachChild(visit);
  }
  return [...missing.values()];
}

function nameMentionedBy(node: Node): Node | undefined {
  if (isTypeReferenceNode(node)) return node.typeName;
  if (isImportTypeNode(node)) return node.qualifier;
  return isExpressionWithTypeArguments(node) ? node.expression : undefined;
}
