import type { TextSettings } from '../../exports/text-file.ts';
import type { OutputFormat } from '../output-format.ts';

export const text: OutputFormat<TextSettings> = {
  extensions: ['txt', 'text'],
  contentType: 'text/plain',
  madeFrom: 'pages',
  isText: true,
  isShown: true,
  isPrintable: true,
  isFaxable: true,
  canBeMailBody: true,
  appendsAs: 'pages',
  settings: ({ z, textFileShape }) =>
    z.strictObject({
      ...textFileShape,
      pageBreak: z
        .enum(['formFeed', 'pad', 'none'])
        .optional()
        .describe("pad: blank lines to the form's length."),
      blankLines: z.boolean().optional().describe('Keep blank lines. Default true.'),
    }),
  charset: ({ encoding }) => encoding,
  async *write({ pages }, settings) {
    if (settings) yield* (await import('../../exports/text-file.ts')).writeTextFile(pages(), settings);
    else yield* (await import('../../exports/text.ts')).writeText(pages());
  },
};
