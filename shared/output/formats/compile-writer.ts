import { compileExtract } from '../exports/extract-rows.ts';
import type { Table } from '../exports/table.ts';
import { formatNamed, type OutputFormatName } from './formats.ts';
import type { OutputContext, OutputSource, Writer } from './output.ts';
import type { FormatContext, OutputFormat } from './output-format.ts';

/** `settings` is the format's own block. Throws `ConfigError`. */
export async function compileWriter(
  format: OutputFormat,
  settings: unknown,
  context: OutputContext,
): Promise<Writer> {
  if (format.compile) return format.compile(settings, { ...context, compileFormat });
  // Early, so that a report without rows is refused when it is checked.
  const rowsOf = format.madeFrom === 'rows' ? compileRows(context) : undefined;
  return (source) =>
    format.write(
      {
        title: source.title,
        sheets: () => source.sheets(),
        pages: () => source.pages(),
        rows: async () => (rowsOf ?? compileRows(context))(source),
        original: source.original,
        warn: source.warn,
      },
      settings,
    );
}

const compileFormat: FormatContext['compileFormat'] = async (name, context) => {
  const format = formatNamed(name as OutputFormatName);
  return { format, write: await compileWriter(format, undefined, context) };
};

function compileRows({ report, vocabulary, place }: OutputContext): (source: OutputSource) => Table {
  if (!report.extract)
    throw place.at('format').error('This format is a table. Describe its rows with "extract" in the report.');
  const { extract } = compileExtract(report.extract, vocabulary, report.place?.at('extract') ?? place);
  return (source) => {
    const about = { name: report.name, values: source.values, warn: source.warn };
    // Each document of a group has its own values, and its headings end with it.
    async function* batches(): Table['batches'] {
      for (const part of source.parts ?? [source])
        yield* extract({ ...about, values: { ...source.values, ...part.values }, pages: part.pages() })
          .batches;
    }
    return { ...extract({ ...about, pages: [] }), batches: batches() };
  };
}
