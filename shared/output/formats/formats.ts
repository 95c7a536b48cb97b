import { z } from 'zod';
import { Hold } from '../../base/faults/hold.ts';
import type { Page } from '../../page/model/page.ts';
import { type CsvSettings, writeCsv } from '../exports/csv.ts';
import { encodeText, textFileShape } from '../exports/encode-text.ts';
import { compileExtract } from '../exports/extract-rows.ts';
import { writeHtml } from '../exports/html.ts';
import { writeJson } from '../exports/json.ts';
import { writeRtf } from '../exports/rtf.ts';
import type { Table } from '../exports/table.ts';
import { writeText } from '../exports/text.ts';
import { writeXlsx } from '../exports/xlsx.ts';
import { writeXml } from '../exports/xml.ts';
import type { OutputContext, OutputSource, Writer } from './output.ts';

export const textOutputSchema = z.strictObject({
  ...textFileShape,
  pageBreak: z
    .enum(['formFeed', 'pad', 'none'])
    .optional()
    .describe("pad: blank lines to the form's length."),
  blankLines: z.boolean().optional().describe('Keep blank lines. Default true.'),
});

type TextSettings = z.output<typeof textOutputSchema>;

interface FormatSettings {
  readonly text?: TextSettings | undefined;
  readonly csv?: CsvSettings | undefined;
}

interface Format {
  readonly extension: string;
  readonly contentType: string;
  compile(settings: FormatSettings, context: OutputContext): Writer;
}

const DEFAULT_FORM_LINES = 66;

function ofRows(
  write: (table: Table, settings: FormatSettings) => AsyncIterable<Uint8Array>,
): Format['compile'] {
  return (settings, { report, vocabulary, place }) => {
    if (!report.extract)
      throw place
        .at('format')
        .error('This format is a table. Describe its rows with "extract" in the report.');
    const { extract } = compileExtract(report.extract, vocabulary, report.place?.at('extract') ?? place);
    return (source) => {
      const about = { name: report.name, values: source.values, warn: source.warn };
      // Each document of a group has its own values, and its headings end with it.
      async function* batches(): Table['batches'] {
        for (const part of source.parts ?? [source])
          yield* extract({ ...about, values: { ...source.values, ...part.values }, pages: part.pages() })
            .batches;
      }
      return write({ ...extract({ ...about, pages: [] }), batches: batches() }, settings);
    };
  };
}

async function* textOf(
  pages: AsyncIterable<Page>,
  { pageBreak = 'formFeed', blankLines = true }: TextSettings,
): AsyncIterable<string> {
  async function* adjusted(): AsyncIterable<Page> {
    for await (const page of pages) {
      const lines = blankLines ? page.lines : page.lines.filter(Boolean);
      const lacking = pageBreak === 'pad' ? (page.form?.lines ?? DEFAULT_FORM_LINES) - lines.length : 0;
      yield { lines: [...lines, ...Array<string>(Math.max(0, lacking)).fill('')] };
    }
  }
  for await (const piece of writeText(adjusted())) {
    const text = Buffer.from(piece).toString();
    yield pageBreak === 'formFeed' ? text : text.replaceAll('\f', '');
  }
}

async function* originalOf({ original }: OutputSource): AsyncIterable<Uint8Array> {
  if (!original) {
    throw new Hold(
      'The original holds pages that are not part of this document, so it is not sent. Choose another format, or deliver it from a report that keeps all pages together.',
      { code: 'format-unsuitable' },
    );
  }
  yield* original();
}

/** Every format but PDF. */
export const FORMATS = {
  text: {
    extension: 'txt',
    contentType: 'text/plain',
    compile:
      ({ text = {} }) =>
      (source) =>
        encodeText(textOf(source.pages(), text), text),
  },
  html: {
    extension: 'html',
    contentType: 'text/html',
    compile: () => (source) => writeHtml(source.pages(), source.title),
  },
  rtf: {
    extension: 'rtf',
    contentType: 'application/rtf',
    compile: () => (source) => writeRtf(source.pages(), source.title),
  },
  original: { extension: 'spl', contentType: 'application/octet-stream', compile: () => originalOf },
  csv: {
    extension: 'csv',
    contentType: 'text/csv',
    compile: ofRows((table, { csv }) => writeCsv(table, csv)),
  },
  xlsx: {
    extension: 'xlsx',
    contentType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
    compile: ofRows((table) => writeXlsx(table)),
  },
  json: { extension: 'json', contentType: 'application/json', compile: ofRows(writeJson) },
  xml: { extension: 'xml', contentType: 'application/xml', compile: ofRows(writeXml) },
} satisfies Record<string, Format>;

export const PLAIN_FORMATS = Object.keys(FORMATS) as (keyof typeof FORMATS)[];
