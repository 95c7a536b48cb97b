import type { OutputFormat } from '../output-format.ts';

export const json: OutputFormat = {
  extensions: ['json'],
  contentType: 'application/json',
  madeFrom: 'rows',
  isText: true,
  isShown: true,
  isPrintable: true,
  async *write(content) {
    const { writeJson } = await import('../../exports/json.ts');
    yield* writeJson(await content.rows());
  },
};
