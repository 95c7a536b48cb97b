import { Hold } from '../../../base/faults/hold.ts';
import type { OutputFormat } from '../output-format.ts';

export const original: OutputFormat = {
  extensions: ['spl'],
  contentType: 'application/octet-stream',
  madeFrom: 'original',
  isPrintable: true,
  async *write(content) {
    if (!content.original) {
      throw new Hold(
        'The original holds pages or lines that are not part of this document, so it is not sent. Choose another format, or deliver it from a report that keeps all pages together and excludes nothing.',
        { code: 'format-unsuitable' },
      );
    }
    yield* content.original();
  },
};
