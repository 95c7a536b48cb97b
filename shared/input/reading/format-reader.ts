import type { ConfigFiles } from '../../base/settings/config-files.ts';
import type { Page } from '../../page/model/page.ts';
import type { Findings } from './findings.ts';
import type { InputSettings } from './input-settings.ts';

/** The first bytes of a spool. */
export interface Sample {
  readonly bytes: Buffer;
  /** Whether they are all of it. */
  readonly whole: boolean;
}

export interface ReadContext {
  readonly sample: Sample;
  readonly settings: InputSettings;
  readonly findings: Findings;
  /** The configuration that the settings come from. Without one, the folders that they name are on disk. */
  readonly files?: ConfigFiles;
  emit(page: Page): void;
}

/** Synchronous, so that a spool costs a promise for each chunk and page, not for each line. */
export interface ChunkParser {
  /**
   * Takes what is complete in `bytes`, which start at `offset` in the spool, and says how many it took.
   * The rest come again with the next chunk. When they are the `last`, it takes them all or throws.
   */
  parse(bytes: Buffer, offset: number, last: boolean): number;
}

export interface FormatReader extends ChunkParser {
  readonly format: string;
  /** Asked again later: a spool that starts as ASCII shows its encoding at its first other byte. */
  encoding(): string;
  /** Emits the last page. */
  finish(): void;
}

/** For a format that must wait for resources, and in which a few bytes can make a large page. */
export interface StreamReader extends Pick<FormatReader, 'format' | 'encoding'> {
  read(bytes: AsyncIterable<Uint8Array>): AsyncIterable<Page>;
}

/** Gives a reader if the spool is in its format, by the settings or by the sample. */
export type FormatOpener = (context: ReadContext) => Promise<FormatReader | StreamReader | undefined>;
