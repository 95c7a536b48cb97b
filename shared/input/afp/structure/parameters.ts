import { ByteTable } from '../../reading/encodings/byte-table.ts';
import { singleByteCharacters } from '../../reading/encodings/code-page.ts';

export interface Triplet {
  readonly id: number;
  /** What follows its length and id. */
  readonly data: Buffer;
}

export const TRIPLET = {
  encoding: 0x01,
  name: 0x02,
  mapping: 0x04,
  classification: 0x10,
  fontDescriptor: 0x1f,
  fontCodePage: 0x20,
  localId: 0x24,
  section: 0x25,
  characterRotation: 0x26,
  attributeValue: 0x36,
  units: 0x4b,
  areaSize: 0x4c,
  color: 0x4e,
  encodingScheme: 0x50,
  objectOffset: 0x5a,
  include: 0x6c,
  dataObjectFont: 0x8b,
} as const;

/** What a name triplet names. */
export const NAME = {
  replacement: 0x01,
  attribute: 0x0b,
  resource: 0x84,
  codePage: 0x85,
  characterSet: 0x86,
  codedFont: 0x8e,
  localId: 0xbe,
  dataObject: 0xde,
} as const;

const NAME_LENGTH = 8;
const UNICODE_CCSIDS = [1200, 13488, 17584];
const POINTS_PER_BASE = [720, 720 / 2.54];
/** 24 to the inch. Real files have 240 or more. */
const LEAST_UNITS = 240;
const EBCDIC = new ByteTable(singleByteCharacters(500));

/** Producers pad with zeros, so a length that makes no sense ends the list. */
export function tripletsOf(data: Buffer, start: number): Triplet[] {
  const triplets: Triplet[] = [];
  for (let at = start, length = data[at] ?? 0; length >= 2; at += length, length = data[at] ?? 0) {
    triplets.push({ id: data[at + 1] ?? 0, data: data.subarray(at + 2, at + length) });
  }
  return triplets;
}

export function findTriplet(triplets: readonly Triplet[], id: number): Buffer | undefined {
  return triplets.find((triplet) => triplet.id === id)?.data;
}

/** The repeating groups of a map field, each of which starts with its length in two bytes. */
export function groupsOf(data: Buffer): Buffer[] {
  const groups: Buffer[] = [];
  for (let at = 0; at + 2 < data.length; ) {
    const length = data.readUInt16BE(at);
    if (length < 2) break;
    groups.push(data.subarray(at + 2, at + length));
    at += length;
  }
  return groups;
}

/** Entries of one length, from `start`. */
export function entriesOf(data: Buffer, length: number, start = 0): Buffer[] {
  const count = length > 0 ? Math.max(0, Math.floor((data.length - start) / length)) : 0;
  return Array.from({ length: count }, (_, n) => data.subarray(start + n * length, start + (n + 1) * length));
}

export function ebcdicText(bytes: Buffer): string {
  return EBCDIC.decode(bytes);
}

/** The code page or CCSID that an encoding triplet gives. */
export function ccsidIn(triplets: readonly Triplet[]): number | undefined {
  const data = findTriplet(triplets, TRIPLET.encoding);
  return data?.length === 4 ? data.readUInt16BE(2) : undefined;
}

/** Names should be EBCDIC unless a triplet says otherwise, but producers on other systems write ASCII too. */
export function nameText(bytes: Buffer, ccsid?: number): string {
  if (bytes[0] === 0xff && bytes[1] === 0xff) return '';
  const isUnicode = UNICODE_CCSIDS.includes(ccsid ?? 0) || (bytes[0] === 0 && bytes[1] !== 0);
  let text: string;
  if (isUnicode)
    text = Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString('utf16le');
  else text = looksAscii(bytes) ? bytes.toString('latin1') : ebcdicText(bytes);
  return text.replace(/\p{Cc}/gu, ' ').trim();
}

/** EBCDIC letters and digits are all past X'7F', and its punctuation is at X'40' or above. */
export function looksAscii(bytes: Buffer): boolean {
  return bytes.every((byte) => byte < 0x80) && bytes.some((byte) => byte !== 0x40 && byte !== 0);
}

export function nameBytes(triplets: readonly Triplet[], type: number): Buffer | undefined {
  return triplets.find(({ id, data }) => id === TRIPLET.name && data[0] === type)?.data.subarray(2);
}

export function nameIn(triplets: readonly Triplet[], type: number): string | undefined {
  const bytes = nameBytes(triplets, type);
  return bytes && nameText(bytes, ccsidIn(triplets));
}

/** The name in a field's first eight bytes, unless one of its triplets replaces it. */
export function nameOf(data: Buffer, tripletsStart = NAME_LENGTH): string {
  return nameIn(tripletsOf(data, tripletsStart), NAME.replacement) ?? nameText(data.subarray(0, NAME_LENGTH));
}

/** Points in one unit, across and down. */
export type Units = readonly [x: number, y: number];

export const DEFAULT_UNITS: Units = [72 / 240, 72 / 240];

/** From the six bytes that start each descriptor. */
export function unitsOf(data: Buffer): Units {
  const [x, y] = [data.readUInt16BE(2), data.readUInt16BE(4)];
  const base = POINTS_PER_BASE[data[0] ?? 0];
  if (!base || x < LEAST_UNITS || y < LEAST_UNITS) throw new RangeError('no such units');
  return [base / x, base / y];
}

/** The width and height in points that follow a descriptor's units. Zero where it leaves them open. */
export function sizeOf(data: Buffer, bytes = 3): [width: number, height: number] {
  const [x, y] = unitsOf(data);
  const extent = (at: number): number =>
    at + bytes > data.length ? 0 : Math.max(0, data.readIntBE(at, bytes));
  return [extent(6) * x, extent(6 + bytes) * y];
}

/** Nine bits of degrees, then six of minutes. */
export function degreesAt(data: Buffer, at: number): number {
  const value = at + 2 > data.length ? 0 : data.readUInt16BE(at);
  return ((value >> 7) % 360) + ((value >> 1) & 0x3f) / 60;
}

/** For text, overlays and pages, which turn only by quarters. */
export function quarterTurnAt(data: Buffer, at: number): number {
  return (Math.round(degreesAt(data, at) / 90) % 4) * 90;
}
