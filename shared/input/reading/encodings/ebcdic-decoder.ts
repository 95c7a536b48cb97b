import { WIDE_FILLER } from '../../../page/drawing/grid-cells.ts';
import type { Findings } from '../findings.ts';
import type { ReadContext } from '../format-reader.ts';
import { ByteTable } from './byte-table.ts';
import { doubleByteRows, EBCDIC_BLANK, SHIFT_IN, SHIFT_OUT, singleByteCharacters } from './code-page.ts';
import type { Decoder } from './decoder.ts';
import { ebcdic } from './encoding-names.ts';

export async function ebcdicDecoder(
  ccsid: number,
  lineEnds: readonly number[],
  { findings, settings }: ReadContext,
): Promise<Decoder> {
  const table = new ByteTable(singleByteCharacters(ccsid, lineEnds));
  const rows = await doubleByteRows(ccsid);
  const shift = settings.shiftBlanks ? ' ' : '';

  function parts(bytes: Buffer, offset: number): (start: number, end: number) => string {
    const singles = table.decode(bytes);
    if (!rows || !bytes.includes(SHIFT_OUT)) return (start, end) => singles.slice(start, end);
    return (start, end) => {
      const part = singles.slice(start, end);
      let text = '';
      let from = 0;
      for (let out = part.indexOf('\x0e'); out >= 0; out = part.indexOf('\x0e', from)) {
        const doubles = decodeShifted({ bytes, offset, start: start + out + 1, end }, rows, findings);
        text += part.slice(from, out) + shift + doubles + shift;
        from = out + doubles.length + 2;
      }
      return text + part.slice(from);
    };
  }

  return {
    name: () => ebcdic(ccsid).name,
    isEbcdic: true,
    decode: (bytes, offset) => parts(bytes, offset)(0, bytes.length),
    parts,
    byteOf: (character) => (character === ' ' ? EBCDIC_BLANK : table.characters.indexOf(character)),
  };
}

/** The text from `start` to the next shift-in, which must come before `end`: two columns for each two bytes. */
export function decodeShifted(
  { bytes, offset, start, end }: { bytes: Buffer; offset: number; start: number; end: number },
  rows: Readonly<Record<number, string>>,
  findings: Findings,
): string {
  let text = '';
  for (let at = start; at >= end || bytes[at] !== SHIFT_IN; at += 2) {
    const first = at < end ? (bytes[at] as number) : 0;
    const second = at + 1 < end ? (bytes[at + 1] as number) : 0;
    if (first < EBCDIC_BLANK || second < EBCDIC_BLANK) {
      throw findings.faultAt(
        offset + (first < EBCDIC_BLANK ? at : at + 1),
        `the double-byte text that starts at offset ${offset + start - 1} breaks off without a shift-in (X'0F') ` +
          'after a whole character. Check the encoding and the record length, or transfer the file again.',
      );
    }
    const isBlank = first === EBCDIC_BLANK && second === EBCDIC_BLANK;
    text += isBlank ? '  ' : (rows[first]?.[second - EBCDIC_BLANK] ?? '\uFFFD') + WIDE_FILLER;
  }
  return text;
}
