import { ByteTable } from '../../reading/encodings/byte-table.ts';
import { doubleByteRows, EBCDIC_BLANK, singleByteCharacters } from '../../reading/encodings/code-page.ts';
import { encodingNamed } from '../../reading/encodings/encoding-names.ts';

/** By default, all of the bytes. */
export type Decode = (bytes: Buffer, start?: number, end?: number) => string;

/** An encoding's name, or the characters of a single-byte code page of the host's own. */
export type EncodingChoice = string | { readonly characters: string };

/** Each is the double-byte half of a mixed CCSID. */
export const DOUBLE_BYTE_CODE_PAGES: ReadonlyMap<number, number> = new Map([
  [300, 930],
  [834, 933],
  [835, 937],
  [837, 935],
]);
/** Code pages whose letters, digits and common punctuation are those of a CCSID that Fanfold has. */
const NEAR_ENOUGH: Readonly<Record<string, string>> = {
  T1D0BASE: '37',
  T1DCDCFS: '37',
  361: '500',
  256: '500',
  290: '930',
  1027: '939',
  833: '933',
  836: '935',
};
const MULTI_BYTE = /^cp9/;
const BYTES = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
const SCRATCH = Buffer.alloc(256);
const UNSEEN = /[\p{Cc}\p{Cs}\u2028\u2029\uffff]/gu;

/** A printer prints a blank for a control code, and a hyphen for a soft one. */
export function printable(text: string): string {
  return text.replace(UNSEEN, ' ').replaceAll('\xad', '-');
}

export function encodingOfNumber(number: number): string | undefined {
  if (DOUBLE_BYTE_CODE_PAGES.has(number) || encodingNamed(number)) return String(number);
  return NEAR_ENOUGH[number];
}

/** IBM's code pages end in their number: T1V10500, T1001252, T10300, T11200. */
export function encodingOfName(name: string): string | undefined {
  const digits = /^T1(?:V1|GI)?(\d{3,6})$/.exec(name)?.[1];
  return digits ? encodingOfNumber(Number(digits)) : name.startsWith('T1') ? NEAR_ENOUGH[name] : undefined;
}

export async function loadEncoding(choice: EncodingChoice): Promise<Decode> {
  if (typeof choice !== 'string') return byTable(choice.characters);
  const mixed = DOUBLE_BYTE_CODE_PAGES.get(Number(choice));
  if (mixed) return byRows((await doubleByteRows(mixed)) ?? {});
  const { name = 'utf-8', ccsid } = encodingNamed(choice) ?? {};
  if (ccsid) return byTable(singleByteCharacters(ccsid));
  if (name.startsWith('utf')) {
    const decoder = new TextDecoder(name === 'utf-16' ? 'utf-16be' : name);
    return (bytes, start, end) => printable(decoder.decode(bytes.subarray(start, end)));
  }
  const { default: iconv } = await import('iconv-lite');
  if (MULTI_BYTE.test(name))
    return (bytes, start, end) => printable(iconv.decode(bytes.subarray(start, end), name));
  return byTable(iconv.decode(BYTES, name).replaceAll('\ufffd', ' '));
}

function byTable(characters: string): Decode {
  const table = new ByteTable(printable(characters));
  const codes = Uint16Array.from(table.characters.split(''), (character) => character.charCodeAt(0));
  // A page is hundreds of short strings, for which the table's way with whole chunks costs more than it saves.
  return (bytes, start = 0, end = bytes.length) => {
    let seen = 0;
    for (let at = start; at < end; at++) {
      const code = codes[bytes[at] as number] as number;
      seen |= code;
      SCRATCH[at - start] = code;
    }
    const fits = seen <= 0xff && end - start <= SCRATCH.length;
    return fits ? SCRATCH.toString('latin1', 0, end - start) : table.decode(bytes.subarray(start, end));
  };
}

export function byPairs(characterOf: (code: number) => string): Decode {
  return (bytes, start = 0, end = bytes.length) => {
    let text = '';
    for (let at = start; at + 1 < end; at += 2) text += characterOf(bytes.readUInt16BE(at));
    return text;
  };
}

function byRows(rows: Readonly<Record<number, string>>): Decode {
  return byPairs((code) =>
    code === 0x4040 ? '\u3000' : (rows[code >> 8]?.[(code & 0xff) - EBCDIC_BLANK] ?? '\ufffd'),
  );
}
