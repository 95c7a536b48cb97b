import type { z } from 'zod';
import type { Sheet } from '../../page/drawing/sheet.ts';
import type { Page } from '../../page/model/page.ts';
import type { textFileShape } from '../exports/encode-text.ts';
import type { Table } from '../exports/table.ts';
import type { OutputContext, Writer } from './output.ts';

/** What channels and the archive need to know of a file. A trait that is left out is false. */
export interface FileTraits {
  /** Without the dot. The first is given to new files. */
  readonly extensions: readonly [string, ...string[]];
  /** Without a character set. */
  readonly contentType: string;
  /** Its bytes are text, which the archive can search as it is. */
  readonly isText?: boolean;
  /** `convert` shows it on the terminal, unless it is given a file name. */
  readonly isShown?: boolean;
  readonly isPrintable?: boolean;
  /** The PJL name of the printer language that it is written in. */
  readonly printerLanguage?: string;
  readonly isFaxable?: boolean;
  readonly canBeMailBody?: boolean;
  /** How one such file is put after another: as a PDF, as pages of text, or as rows of text. */
  readonly appendsAs?: 'pdf' | 'pages' | 'rows';
}

/** One document, or a group of them. A format reads only the part that its `madeFrom` names. */
export interface Content {
  readonly title: string | undefined;
  sheets(): AsyncIterable<Sheet>;
  pages(): AsyncIterable<Page>;
  rows(): Promise<Table>;
  /** Absent unless the document is the whole spool. */
  readonly original?: (() => AsyncIterable<Uint8Array>) | undefined;
  warn(message: string): void;
}

/** Handed to a format and not imported by it, so that `fanfold convert` starts without them. */
export interface SchemaParts {
  readonly z: typeof z;
  readonly textFileShape: typeof textFileShape;
}

export interface FormatContext extends OutputContext {
  /** For a format that carries the document in another one too. `name` is one of `ATTACHABLE_FORMATS`. */
  compileFormat(name: string, context: OutputContext): Promise<{ format: FileTraits; write: Writer }>;
}

/** A format's file is loaded by every command. It loads its writer with `import()`, when it is used. */
export interface OutputFormat<Settings = unknown> extends FileTraits {
  readonly madeFrom: 'sheets' | 'pages' | 'rows' | 'original';
  /** Its own block in a `deliver` entry, which has the format's name. */
  settings?(parts: SchemaParts): z.ZodType<Settings>;
  /** Its settings are the `pdf:` block. */
  readonly takesPdfSettings?: boolean;
  /** Default: utf-8. It is named in a content type that starts with `text/`. */
  charset?(settings: Settings): string | undefined;
  /** It may throw `Hold`. */
  write(content: Content, settings?: Settings): AsyncIterable<Uint8Array>;
  /** Takes the place of `write` in a delivery, where settings hold templates or name files. Throws `ConfigError`. */
  compile?(settings: Settings | undefined, context: FormatContext): Promise<Writer>;
}

/** Pages of different reports fit into one file. Their rows and original bytes do not. */
export function isJoinable({ madeFrom }: OutputFormat): boolean {
  return madeFrom === 'sheets' || madeFrom === 'pages';
}

/** Whether several documents can go out as one file, in a group or bundle. */
export function canBeGrouped({ madeFrom }: OutputFormat): boolean {
  return madeFrom !== 'original';
}
