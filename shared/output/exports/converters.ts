import type { Page } from '../../page/model/page.ts';
import type { Table } from './table.ts';

export interface Converter {
  /** The first is for the default name. */
  readonly extensions: readonly string[];
  /** Whether it can be shown on a terminal. */
  readonly readable: boolean;
  write(pages: AsyncIterable<Page>, about: Conversion): AsyncIterable<Uint8Array>;
}

interface Conversion {
  readonly title: string | undefined;
  warn(message: string): void;
}

function ofPages(
  extensions: readonly string[],
  load: () => Promise<(pages: AsyncIterable<Page>, title: string) => AsyncIterable<Uint8Array>>,
): Converter {
  return {
    extensions,
    readable: false,
    async *write(pages, { title }) {
      yield* (await load())(pages, title ?? 'Report');
    },
  };
}

function ofRows(
  extension: string,
  load: () => Promise<(table: Table) => AsyncIterable<Uint8Array>>,
): Converter {
  return {
    extensions: [extension],
    readable: extension !== '.xlsx',
    async *write(pages, { title, warn }) {
      const [write, { guessTable }] = await Promise.all([load(), import('./guess-table.ts')]);
      yield* write(await guessTable(pages, title ?? 'Rows', warn));
    },
  };
}

/** The formats of `fanfold convert` besides PDF and text. Each loads its code when it is used. */
export const CONVERTERS = {
  html: ofPages(['.html', '.htm'], async () => (await import('./html.ts')).writeHtml),
  rtf: ofPages(['.rtf'], async () => (await import('./rtf.ts')).writeRtf),
  csv: ofRows('.csv', async () => (await import('./csv.ts')).writeCsv),
  xlsx: ofRows('.xlsx', async () => (await import('./xlsx.ts')).writeXlsx),
  json: ofRows('.json', async () => (await import('./json.ts')).writeJson),
  xml: ofRows('.xml', async () => (await import('./xml.ts')).writeXml),
};
