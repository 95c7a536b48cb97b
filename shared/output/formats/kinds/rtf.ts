import type { OutputFormat } from '../output-format.ts';

export const rtf: OutputFormat = {
  extensions: ['rtf'],
  contentType: 'application/rtf',
  madeFrom: 'pages',
  async *write(content) {
    const { writeRtf } = await import('../../exports/rtf.ts');
    yield* writeRtf(content.pages(), content.title ?? 'Report');
  },
};
