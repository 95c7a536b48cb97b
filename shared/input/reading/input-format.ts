import type { z } from 'zod';
import type { FormatOpener } from './format-reader.ts';

/** A command-line flag. It gives the setting of the same name, in camel case. */
export interface InputFlag {
  /** Such as `--element <name>`. */
  readonly syntax: string;
  readonly help: string;
  /** Throws `UsageError`. Default: the text as it was typed. */
  parse?(text: string): unknown;
}

/** A format's file is loaded by every command. It loads its reader with `import()`, when it is used. */
export interface InputFormat {
  /** What `--format` and a report's `input.format` call it. */
  readonly names: readonly string[];
  /** It is asked under these names too, since its data may stand among theirs. */
  readonly mixesWith?: readonly string[];
  /** Where the first bytes, read as Latin-1, always give it away. Such a file is never refused as foreign. */
  readonly signature?: RegExp;
  /** What it adds to a report's `input:`. Its reader finds them in `context.settings`. */
  settings?(zod: typeof z): z.ZodRawShape;
  readonly flags?: readonly InputFlag[];
  /** Called if the format is set to one of its names, or is left open and its signature, if it has one, fits. */
  readonly open: FormatOpener;
}
