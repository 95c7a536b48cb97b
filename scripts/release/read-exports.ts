import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { API, SymbolFlags } from 'typescript/sync';
import type { Members, Surface } from './shape.ts';
import { TypeShapes } from './type-shapes.ts';

export interface EntryPoint {
  /** As a program imports it. */
  readonly name: string;
  readonly declarations: string;
  /** What it exports when it is loaded. */
  readonly values: readonly string[];
}

/** The exports, as the compiler sees them in the published declarations. */
export function readExports(
  entries: readonly EntryPoint[],
  root: string,
  scratch: string,
): Pick<Surface, 'values' | 'types'> {
  const project = join(scratch, 'tsconfig.json');
  const typeRoots = [join(root, 'node_modules/@types')];
  const compilerOptions = { strict: true, module: 'nodenext', types: ['node'], typeRoots };
  writeFileSync(project, JSON.stringify({ compilerOptions, files: entries.map((one) => one.declarations) }));
  const api = new API({ cwd: scratch });
  try {
    const checker = api.createSnapshot({ openProjects: [project] }).getProjects()[0]?.checker;
    if (!checker) throw new Error('The compiler did not open the declarations.');
    const exported = entries.flatMap((entry) => {
      const module = checker.getSymbolOfSourceFile(entry.declarations);
      if (!module) throw new Error(`${entry.declarations} is missing. Build first.`);
      return checker.getExportsOfModule(module).map((named) => {
        const symbol = named.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(named) : named;
        return {
          name: `${entry.name} ${named.name}`,
          value: entry.values.includes(named.name) ? checker.getTypeOfSymbol(symbol) : undefined,
          type: symbol.flags & SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : undefined,
        };
      });
    });
    const shapes = new TypeShapes(
      checker,
      exported.flatMap(({ type }) => type ?? []),
    );
    const [values, types]: [Members, Members] = [{}, {}];
    for (const { name, value, type } of exported) {
      if (value) values[name] = shapes.of(value);
      if (type) types[name] = shapes.of(type);
    }
    return { values, types };
  } finally {
    api.close();
  }
}
