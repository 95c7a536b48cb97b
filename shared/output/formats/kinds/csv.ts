import type { CsvSettings } from '../../exports/csv.ts';
import type { OutputFormat } from '../output-format.ts';

export const csv: OutputFormat<CsvSettings> = {
  extensions: ['csv'],
  contentType: 'text/csv',
  madeFrom: 'rows',
  isText: true,
  isShown: true,
  isPrintable: true,
  appendsAs: 'rows',
  settings: ({ z, textFileShape }) =>
    z.strictObject({
      ...textFileShape,
      delimiter: z
        .string()
        .regex(/^[^"\r\n\d]$/, 'Give one character, such as ";" or "\\t".')
        .optional()
        .describe('Default: a comma.'),
      decimalMark: z.enum(['.', ',']).optional().describe('In the numbers written. Default: a point.'),
      header: z.boolean().optional().describe('Start with the titles. Default true.'),
      quoteText: z.boolean().optional().describe('Quote all text. Default: only where it is needed.'),
    }),
  charset: ({ encoding }) => encoding,
  async *write(content, settings) {
    const { writeCsv } = await import('../../exports/csv.ts');
    yield* writeCsv(await content.rows(), settings);
  },
};
