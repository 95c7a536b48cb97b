import { looseName } from '../../base/text/loose-name.ts';

export type LookupRow = Readonly<Record<string, string>>;

/** Rows answer to any spelling of a heading: `customer.firstName` finds the column `First Name`. */
export function rowMaker(columns: readonly string[]): (cells: readonly string[]) => LookupRow {
  const headings = new Map(columns.map((heading) => [looseName(heading), heading]));
  const resolve = (name: string | symbol): string | symbol =>
    typeof name === 'string' ? (headings.get(looseName(name)) ?? name) : name;
  const anySpelling: ProxyHandler<LookupRow> = {
    get: (row, name) => Reflect.get(row, resolve(name)),
    has: (row, name) => Reflect.has(row, resolve(name)),
    getOwnPropertyDescriptor: (row, name) => Reflect.getOwnPropertyDescriptor(row, resolve(name)),
  };
  return (cells) =>
    new Proxy(Object.fromEntries(columns.map((name, at) => [name, cells[at] ?? ''])), anySpelling);
}
