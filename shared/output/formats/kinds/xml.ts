import type { OutputFormat } from '../output-format.ts';

export const xml: OutputFormat = {
  extensions: ['xml'],
  contentType: 'application/xml',
  madeFrom: 'rows',
  isText: true,
  isShown: true,
  isPrintable: true,
  async *write(content) {
    const { writeXml } = await import('../../exports/xml.ts');
    yield* writeXml(await content.rows());
  },
};
