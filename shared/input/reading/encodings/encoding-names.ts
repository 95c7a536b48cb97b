export const SINGLE_BYTE_CCSIDS: readonly number[] = [
  37, 273, 277, 278, 280, 284, 285, 297, 500, 870, 871, 875, 1025, 1026, 1047, 1140, 1141, 1142, 1143, 1144,
  1145, 1146, 1147, 1148, 1149,
];
export const MIXED_CCSIDS: readonly number[] = [930, 933, 935, 937, 939];

export const ENCODING_ADVICE =
  'Give an EBCDIC CCSID such as 37, 273, 500 or 1047, or a name such as utf-8, utf-16 or cp1252.';

export interface Encoding {
  /** As `inspect` shows it. `utf-16` leaves the byte order open. */
  readonly name: string;
  /** Present for EBCDIC alone. */
  readonly ccsid?: number;
  /** Chosen only because nothing else fits. */
  readonly isGuess?: boolean;
}

const PC_CODE_PAGES = [437, 737, 850, 852, 855, 857, 858, 860, 863, 865, 866, 932, 936, 949, 950];
const ALIASES: Readonly<Record<string, string>> = {
  utf8: 'utf-8',
  ascii: 'utf-8',
  usascii: 'utf-8',
  367: 'utf-8',
  1208: 'utf-8',
  65001: 'utf-8',
  utf16: 'utf-16',
  ucs2: 'utf-16',
  1200: 'utf-16',
  13488: 'utf-16',
  utf16le: 'utf-16le',
  1202: 'utf-16le',
  utf16be: 'utf-16be',
  latin1: 'iso-8859-1',
  819: 'iso-8859-1',
  923: 'iso-8859-15',
  shiftjis: 'cp932',
  gbk: 'cp936',
  euckr: 'cp949',
  big5: 'cp950',
};

export function ebcdic(ccsid: number): Encoding {
  return { name: `IBM-${String(ccsid).padStart(3, '0')}`, ccsid };
}

/** The encoding that a user means, however it is spelled. */
export function encodingNamed(spelling: string | number): Encoding | undefined {
  const key = String(spelling)
    .toLowerCase()
    .replace(/[\s_-]/g, '')
    .replace(/^(?:ccsid|cp|ibm|windows|ebcdic)?0*(?=\d)/, '');
  const number = /^\d+$/.test(key) ? Number(key) : 0;
  if (key === 'ebcdic') return ebcdic(37);
  if (SINGLE_BYTE_CCSIDS.includes(number) || MIXED_CCSIDS.includes(number)) return ebcdic(number);
  if (number >= 1250 && number <= 1258) return { name: `windows-${number}` };
  if (PC_CODE_PAGES.includes(number)) return { name: `cp${number}` };
  if (/^iso8859([1-9]|1[013-6])$/.test(key)) return { name: `iso-8859-${key.slice(7)}` };
  return Object.hasOwn(ALIASES, key) ? { name: ALIASES[key] as string } : undefined;
}

export function isKnownEncoding(spelling: string | number): boolean {
  return encodingNamed(spelling) !== undefined;
}
