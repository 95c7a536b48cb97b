import iconv from 'iconv-lite';
import { z } from 'zod';
import { Hold } from '../../base/faults/hold.ts';

export const textFileShape = {
  encoding: z
    .string()
    .refine(
      (name): boolean => iconv.encodingExists(name),
      'Name an encoding such as utf-8, utf-16le or cp1252.',
    )
    .optional()
    .describe('Default utf-8.'),
  bom: z.boolean().optional().describe('Start with a byte-order mark, by which Excel knows UTF-8.'),
  lineEnd: z.enum(['lf', 'crlf', 'cr']).optional().describe('Default: lf for text, crlf for CSV.'),
};

export type TextFileSettings = z.output<z.ZodObject<typeof textFileShape>>;

const LINE_ENDS = { lf: '\n', crlf: '\r\n', cr: '\r' };

/** Text whose lines end in LF, as the bytes of a file. Throws `Hold` for a character that the encoding lacks. */
export async function* encodeText(
  pieces: AsyncIterable<string>,
  { encoding = 'utf-8', bom = false, lineEnd = 'lf' }: TextFileSettings = {},
): AsyncIterable<Uint8Array> {
  const isUnicode = /^(utf|ucs)/i.test(encoding);
  const survives = (text: string): boolean => iconv.decode(iconv.encode(text, encoding), encoding) === text;
  if (isUnicode && (bom || /^utf-?(16|32)$/i.test(encoding)))
    yield iconv.encode('\ufeff', encoding, { addBOM: false });
  for await (const piece of pieces) {
    if (!isUnicode && !survives(piece)) {
      const lost = [...piece].find((character) => !survives(character));
      throw new Hold(`The encoding ${encoding} has no "${lost}". Choose one that has, such as utf-8.`, {
        code: 'format-unsuitable',
      });
    }
    const text = lineEnd === 'lf' ? piece : piece.replaceAll('\n', LINE_ENDS[lineEnd]);
    if (text) yield iconv.encode(text, encoding, { addBOM: false });
  }
}
