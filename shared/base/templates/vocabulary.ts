import { closest, suggestion } from '../text/closest.ts';
import { looseName } from '../text/loose-name.ts';
import type { Dialect } from './dialect.ts';

/** A name that templates may use. */
export interface Term {
  /** `spool` values are written by whoever sends the spool, and so are never trusted as a list of addresses. */
  readonly origin: 'spool' | 'config';
  /** Whether the documents of one job differ in it. */
  readonly perDocument: boolean;
  /** What may follow the dot. Absent for a plain value. */
  readonly properties?: readonly string[];
  /** Properties answer to any spelling, as table headings do. */
  readonly anySpelling?: boolean;
  /** Other properties exist too; only a near miss of a listed one is a mistake. */
  readonly open?: boolean;
  /** Only on the nameless entry that `withDialect` adds. */
  readonly dialect?: Dialect;
}

export type Vocabulary = ReadonlyMap<string, Term>;

/** Why a variable would come out blank in every document, if it would. */
export function mistakeIn(vocabulary: Vocabulary, [name, property]: readonly unknown[]): string | undefined {
  if (typeof name !== 'string') return undefined;
  const term = vocabulary.get(name);
  if (!term && /^[\w]+-\w/.test(name) && vocabulary.has(name.split('-')[0] ?? ''))
    return `"${name}" is not a name. To subtract, write ${name.replace('-', ' | minus: ')}.`;
  if (!term)
    return `"${name}" is not a field or lookup of this report. ${suggestion(name, [...vocabulary.keys()].filter(Boolean))}`;
  if (typeof property !== 'string') {
    const needsOne = property === undefined && term.properties && !term.open;
    return needsOne
      ? `"${name}" has several values. Name one, such as ${name}.${looseName(term.properties[0] ?? '')}.`
      : undefined;
  }
  if (!term.properties) {
    return term.open || property === 'size'
      ? undefined
      : `"${name}" is one value, so it has no "${property}".`;
  }
  const spell = term.anySpelling ? looseName : String;
  if (term.properties.some((known) => spell(known) === spell(property))) return undefined;
  if (term.open && closest(property, term.properties) === undefined) return undefined;
  return `"${name}" has no "${property}". ${suggestion(property, term.properties)}`;
}
