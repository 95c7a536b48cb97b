import { SINGLE_BYTE } from './tables/single-byte.ts';

export const SHIFT_OUT = 0x0e;
export const SHIFT_IN = 0x0f;
export const EBCDIC_BLANK = 0x40;

/**
 * X'00' to X'3F' as the control characters that IBM maps them to, each its own so that it can be named later.
 * NUL is padding, so it is a blank.
 */
const CONTROLS =
  ' \x01\x02\x03\x9c\t\x86\x7f\x97\x8d\x8e\v\f\r\x0e\x0f' +
  '\x10\x11\x12\x13\x9d\x85\b\x87\x18\x19\x92\x8f\x1c\x1d\x1e\x1f' +
  '\x80\x81\x82\x83\x84\n\x17\x1b\x88\x89\x8a\x8b\x8c\x05\x06\x07' +
  '\x90\x91\x16\x93\x94\x95\x96\x04\x98\x99\x9a\x9b\x14\x15\x9e\x1a';

/** The 256 characters of a CCSID's single bytes, with `lineEnds` as line feeds. */
export function singleByteCharacters(ccsid: number, lineEnds: readonly number[] = []): string {
  const controls = [...CONTROLS].map((control, byte) => (lineEnds.includes(byte) ? '\n' : control));
  return `${controls.join('')}${SINGLE_BYTE[ccsid]}\x9f`;
}

const DOUBLE_BYTE_TABLES: Readonly<Record<number, () => Promise<{ DOUBLE_BYTE: Record<number, string> }>>> = {
  930: () => import('./tables/japanese.ts'),
  933: () => import('./tables/korean.ts'),
  935: () => import('./tables/simplified-chinese.ts'),
  937: () => import('./tables/traditional-chinese.ts'),
  939: () => import('./tables/japanese.ts'),
};

/** For a mixed CCSID: by first byte, the characters of second bytes from X'40'. */
export async function doubleByteRows(ccsid: number): Promise<Readonly<Record<number, string>> | undefined> {
  return (await DOUBLE_BYTE_TABLES[ccsid]?.())?.DOUBLE_BYTE;
}
