import { BEGIN, END, FIELD, KIND } from '../../../shared/input/afp/structure/field-ids.ts';
import { singleByteCharacters } from '../../../shared/input/reading/encodings/code-page.ts';

/** Bytes, hexadecimal digits, or a list of either. */
export type Bytes = Uint8Array | string | Bytes[];
/** Structured fields without their X'5A'. */
export type Fields = Buffer[];

export function bytes(...parts: Bytes[]): Buffer {
  return Buffer.concat(
    parts.map((part) =>
      typeof part === 'string'
        ? Buffer.from(part.replaceAll(' ', ''), 'hex')
        : Array.isArray(part)
          ? bytes(...part)
          : part,
    ),
  );
}

export function int(value: number, size = 2) {
  const buffer = Buffer.alloc(size);
  buffer.writeUIntBE(Math.round(value < 0 ? value + 256 ** size : value), 0, size);
  return buffer;
}

const tables = new Map<number, Map<string, number>>();
export function ebcdic(text: string, ccsid = 500) {
  const table =
    tables.get(ccsid) ?? new Map([...singleByteCharacters(ccsid)].map((one, byte) => [one, byte]));
  tables.set(ccsid, table);
  return Buffer.from([...text].map((character) => table.get(character)!));
}

export const name = (text: string) => ebcdic(text.padEnd(8));
export const utf16 = (text: string) => Buffer.from(text, 'utf16le').swap16();
/** Everything here is in twentieths of a point. */
export const points = (length: number, size = 2) => int(length * 20, size);
export const UNITS = '0000 3840 3840';
export const angle = (degrees: number) => int(degrees * 128);

export function field(id: number, ...data: Bytes[]): Fields {
  const body = bytes(...data);
  return [bytes(int(body.length + 8), 'd3', int(id), '000000', body)];
}

export function bracket(kind: number, title: Bytes, ...parts: Fields[]): Fields {
  return [...field((BEGIN << 8) | kind, title), ...parts.flat(), ...field((END << 8) | kind)];
}

export const triplet = (id: string, ...data: Bytes[]) => bytes(int(bytes(...data).length + 2, 1), id, data);
export const repeating = (...data: Bytes[]) => bytes(int(bytes(...data).length + 2), data);
export const afp = (...parts: Fields[]) => bytes(parts.flat().map((one) => ['5a', one]));
export const document = (...parts: Fields[]) => bracket(KIND.document, name('DOC'), ...parts);
export const group = (title: string, ...parts: Fields[]) => bracket(KIND.pageGroup, name(title), ...parts);
export const tag = (key: string, value: string) =>
  field(FIELD.TLE, triplet('02', '0b00', ebcdic(key)), triplet('36', '0000', ebcdic(value)));

export function resources(named: Record<string, Fields>) {
  const wrapped = Object.entries(named).map(([title, one]) =>
    bracket(KIND.resource, [name(title), '0000'], one),
  );
  return bracket(KIND.resourceGroup, '', ...wrapped);
}

export const font = (localId: number, characterSet: string, codePage = 'T1V10500', ...more: Bytes[]) =>
  field(
    FIELD.MCF,
    repeating(
      triplet('02', '8600', name(characterSet)),
      triplet('02', '8500', name(codePage)),
      triplet('24', '05', int(localId, 1)),
      more,
    ),
  );

/** Font 1 is Courier at 10 points, and font 2 Helvetica at 12. */
export function environment(
  fonts: Fields[] = [font(1, 'C0420000'), font(2, 'C0H200B0')],
  [width, height] = [612, 792],
) {
  const size = [UNITS, points(width, 3), points(height, 3)];
  return bracket(
    KIND.activeEnvironment,
    '',
    ...fonts,
    field(FIELD.PGD, size, '000000'),
    field(FIELD.PTD, size, '0000'),
  );
}

export const barePage = (...parts: Fields[]) => bracket(KIND.page, name('PAGE'), ...parts);
export const page = (...parts: Fields[]) => barePage(environment(), ...parts);
export const overlay = (...parts: Fields[]) =>
  bracket(KIND.overlay, name('OVERLAY'), environment(), ...parts);

/** A chained control, by its odd code. */
export const control = triplet;
export const at = (x: number, y: number) => [control('c7', points(x)), control('d3', points(y))];
export const inFont = (localId: number) => control('f1', int(localId, 1));
export const say = (words: string | Buffer) =>
  control('db', typeof words === 'string' ? ebcdic(words) : words);
export const text = (...controls: Bytes[]) =>
  bracket(KIND.text, '', field(FIELD.PTX, '2bd3', controls, '02f8'));
export const textAt = (x: number, y: number, words: string, localId = 1) =>
  text(inFont(localId), at(x, y), say(words));

export const includeOverlay = (title: string, x = 0, y = 0, degrees = 0) =>
  field(FIELD.IPO, name(title), points(x, 3), points(y, 3), angle(degrees));
export const includeSegment = (title: string, x: number, y: number) =>
  field(FIELD.IPS, name(title), points(x, 3), points(y, 3));

const areaSize = (width: number, height: number) => [
  triplet('4b', UNITS),
  triplet('4c', '02', points(width, 3), points(height, 3)),
];

export const includeObject = (
  title: string,
  kind: string,
  [x, y, width, height]: [number, number, number, number],
  mapping = '20',
  degrees = 0,
) =>
  field(
    FIELD.IOB,
    name(title),
    '00',
    kind,
    points(x, 3),
    points(y, 3),
    angle(degrees),
    angle((degrees + 90) % 360),
    'ffffff ffffff 01',
    areaSize(width, height),
    triplet('04', mapping),
  );

export function container(content: Uint8Array) {
  const pieces = Array.from({ length: Math.ceil(content.length / 30_000) }, (_, n) =>
    field(FIELD.OCD, content.subarray(n * 30_000, (n + 1) * 30_000)),
  );
  return bracket(KIND.container, name('OBJECT'), ...pieces);
}

/** An uncompressed bilevel image, at one dot to the point. */
export function image(
  columns: number,
  rows: number,
  bits: Bytes,
  [x, y, width, height] = [0, 0, columns, rows],
  mapping = '20',
) {
  const size = ['00 02d0 02d0', int(columns), int(rows)];
  const surroundings = bracket(
    KIND.objectEnvironment,
    '',
    field(FIELD.OBD, triplet('43', '01'), areaSize(width, height)),
    field(FIELD.OBP, '0117', points(x, 3), points(y, 3), '0000 2d00 00 000000 000000 0000 2d00 00'),
    field(FIELD.MIO, repeating(triplet('04', mapping))),
    field(FIELD.IDD, size),
  );
  const data = field(
    FIELD.IPD,
    '7000 9101ff 9409',
    size,
    '95020301 960101 fe92',
    int(bytes(bits).length),
    bits,
    '9300 7100',
  );
  return bracket(KIND.image, name('IMAGE'), surroundings, data);
}

interface MapOptions {
  offset?: [number, number];
  /** For each side: keywords, where F2 takes the place of an overlay in `overlays`, from 1. */
  sides?: string[];
  overlays?: string[];
}

export function mediumMap(
  title: string,
  { offset: [x, y] = [0, 0], sides = [''], overlays = [] }: MapOptions,
) {
  return bracket(
    KIND.mediumMap,
    name(title),
    field(
      FIELD.MMO,
      '0c000000',
      overlays.map((one, n) => [int(n + 1, 1), '000000', name(one)]),
    ),
    field(FIELD.PGP, '010a', points(x, 3), points(y, 3), '0000 00'),
    field(FIELD.MDD, UNITS, '000000 000000 00'),
    field(
      FIELD.MCC,
      sides.map((_, n) => [int(n + 1), int(n + 1), '00', int(n + 1, 1)]),
    ),
    ...sides.map((keywords, n) =>
      field(FIELD.MMC, int(n + 1, 1), 'ff', keywords, sides.length > 1 ? 'f402' : 'f401'),
    ),
  );
}

export const formDefinition = (...maps: Fields[]) => bracket(KIND.formDefinition, '', ...maps);
export const invoke = (title: string) => field(FIELD.IMM, name(title));

/** A 240-pel font of 12 points, whose glyphs are blocks 16 pels square on an advance of 40: 4.8 and 12 points. */
export function blockFont(ids: string[], hasPatterns = true) {
  return bracket(
    KIND.characterSet,
    '',
    field(FIELD.FND, ebcdic('BLOCKS'.padEnd(32)), '0505 0078 0078 0078', Buffer.alloc(40)),
    field(FIELD.FNC, '01 05 00 00 0000 0960 0960 000f 000f 1a 1c 00 000020 16 08'),
    field(FIELD.FNM, '000f 000f 00000000'),
    field(
      FIELD.FNI,
      ids.map((id) => [ebcdic(id), '0028 0010 0000 0000 0000 0000 0010 0018 0000 0010']),
    ),
    hasPatterns ? field(FIELD.FNG, Buffer.alloc(32, 0xff)) : [],
  );
}

export const codePage = (codes: Record<string, string>) =>
  bracket(
    KIND.codePage,
    '',
    field(FIELD.CPC, ebcdic('SP010000'), '80 0a 40 40 08'),
    field(
      FIELD.CPI,
      Object.entries(codes).map(([id, code]) => [ebcdic(id), '00', code]),
    ),
  );
