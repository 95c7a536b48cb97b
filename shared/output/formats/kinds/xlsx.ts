import type { OutputFormat } from '../output-format.ts';

export const xlsx: OutputFormat = {
  extensions: ['xlsx'],
  contentType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  madeFrom: 'rows',
  async *write(content) {
    const { writeXlsx } = await import('../../exports/xlsx.ts');
    yield* writeXlsx(await content.rows());
  },
};
