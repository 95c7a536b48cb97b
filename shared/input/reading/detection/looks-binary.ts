import { EBCDIC_BLANK } from '../encodings/code-page.ts';
import type { Encoding } from '../encodings/encoding-names.ts';
import { ByteCensus } from './byte-census.ts';
import { ebcdicAlphanumerics } from './choose-encoding.ts';

/** Layout, padding and end-of-file bytes, and the machine codes. */
const EBCDIC_LAYOUT = [
  0, 1, 3, 5, 9, 0x0b, 0x0c, 0x0d, 0x0e, 0x0f, 0x11, 0x13, 0x15, 0x16, 0x19, 0x1b, 0x1e, 0x25, 0x3f,
];
const ASCII_LAYOUT = [0, 8, 9, 0x0a, 0x0b, 0x0c, 0x0d, 0x11, 0x13, 0x19, 0x1a, 0x1b];

/** Random bytes are 18% other controls as EBCDIC and 8% as ASCII. EBCDIC records may hold packed numbers. */
const MOST_EBCDIC_CONTROLS = 0.12;
const MOST_ASCII_CONTROLS = 0.03;
const STRAY_CONTROLS = 3;

export function looksBinary(bytes: Buffer, encoding: Encoding | undefined, isStated: boolean): boolean {
  if (encoding?.name.startsWith('utf-16')) return false;
  const census = new ByteCensus(bytes);
  const size = bytes.length - census.of(0);
  if (size === 0) return true;
  if (encoding?.ccsid) {
    const controls = census.between(0, 0x3f) - census.of(...EBCDIC_LAYOUT);
    const blanks = census.of(EBCDIC_BLANK, 0x0e, 0x15, 0x25);
    const isText = isStated || blanks > size / 20 || ebcdicAlphanumerics(census) > size / 2;
    return !isText || controls > STRAY_CONTROLS + size * MOST_EBCDIC_CONTROLS;
  }
  const controls = census.between(0, 0x1f) - census.of(...ASCII_LAYOUT);
  const isNoise =
    !isStated &&
    encoding?.name === 'windows-1252' &&
    controls + census.of(0) > 0 &&
    census.between(0x80, 0xff) > size / 4;
  return isNoise || controls > STRAY_CONTROLS + size * MOST_ASCII_CONTROLS;
}
