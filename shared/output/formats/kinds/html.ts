import type { OutputFormat } from '../output-format.ts';

export const html: OutputFormat = {
  extensions: ['html', 'htm'],
  contentType: 'text/html',
  madeFrom: 'pages',
  isText: true,
  canBeMailBody: true,
  async *write(content) {
    const { writeHtml } = await import('../../exports/html.ts');
    yield* writeHtml(content.pages(), content.title ?? 'Report');
  },
};
