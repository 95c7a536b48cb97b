import type { z } from 'zod';
import type { ConfigFiles } from '../../base/settings/config-files.ts';
import type { PathStep, Place } from '../../base/settings/place.ts';
import type { Values } from '../../base/templates/template.ts';
import type { Term, Vocabulary } from '../../base/templates/vocabulary.ts';
import type { Page } from '../../page/model/page.ts';
import type { Origin } from '../layout/trace.ts';
import type { Draw } from './canvas.ts';
import type { Codes } from './codes/compile-codes.ts';
import type { Theme } from './theme.ts';

/** One entry of an `elements` list, checked but not yet compiled. */
export type Entry = Readonly<Record<string, unknown>>;
export type EntriesSchema = z.ZodType<Entry[]>;

/** An element that decides how many pages the document has. */
export interface Flow {
  /** Throws `Hold`. */
  layOut(pages: readonly Page[], values: Values, warn: (message: string) => void): Flowed;
}

interface Flowed {
  /** What it draws on each page. */
  readonly pages: readonly Draw[];
  readonly totals: Values;
}

/** What compiling finds out about the design as a whole. */
export interface Needs {
  readonly flows: Flow[];
  lastPage: boolean;
  includes: number;
  /** Something copies composed pages with their own fonts and pictures. */
  paints?: boolean;
}

export interface Context {
  readonly files: ConfigFiles;
  /** The files that include one another down to this one, which is last. */
  readonly chain: readonly string[];
  readonly place: Place;
  readonly path: readonly PathStep[];
  readonly vocabulary: Vocabulary;
  /** The names that have a value before the document is cut into pages. */
  readonly documentVocabulary: Vocabulary;
  readonly variables: ReadonlySet<string>;
  readonly theme: Theme;
  readonly codes?: Codes;
  readonly needs: Needs;
  /** Whether this is the design's own list, outside every condition, loop and group. */
  readonly topLevel: boolean;
  readonly entriesSchema: EntriesSchema;
  compileElements(entries: readonly Entry[], context: Context): Promise<Draw>;
}

/** One kind of element. `children` is the schema of a list of elements, for the kinds that hold one. */
export interface ElementKind<Settings = unknown> {
  schema(children: EntriesSchema): z.ZodType<Settings>;
  /** Throws `ConfigError`. What it returns may throw `Hold`. */
  compile(settings: Settings, context: Context): Draw | Promise<Draw>;
}

export function defineElement<Settings>(
  schema: (children: EntriesSchema) => z.ZodType<Settings>,
  compile: (settings: Settings, context: Context) => Draw | Promise<Draw>,
): ElementKind {
  return { schema, compile };
}

export function within(context: Context, ...steps: PathStep[]): Context {
  return { ...context, place: context.place.at(...steps), path: [...context.path, ...steps] };
}

/** Compiles the `elements` of an element. */
export function compileChildren(entries: readonly Entry[], context: Context): Promise<Draw> {
  return context.compileElements(entries, { ...within(context, 'elements'), topLevel: false });
}

export function originOf({ chain, path, place }: Context): Origin {
  return { file: chain.at(-1) ?? '', path, position: place.describe('').replace(/: $/, '') };
}

/** The vocabulary with more names, each with its properties if it has any. */
export function withNames(
  vocabulary: Vocabulary,
  names: Readonly<Record<string, readonly string[] | undefined>>,
): Vocabulary {
  const added = Object.entries(names).map(([name, properties]): [string, Term] => [
    name,
    { origin: 'spool', perDocument: true, properties },
  ]);
  return new Map([...vocabulary, ...added]);
}
