import { Undrawable } from '../picture.ts';

const TAG = {
  columns: 256,
  rows: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  samples: 277,
  stripRows: 278,
  stripSizes: 279,
  across: 282,
  down: 283,
  planar: 284,
  faxOptions: 292,
  unit: 296,
  predictor: 317,
  palette: 320,
  tileColumns: 322,
  tileRows: 323,
  tileOffsets: 324,
  tileSizes: 325,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
} as const;

export interface TiffDirectory {
  readonly littleEndian: boolean;
  /** Empty if the tag is absent. */
  all(tag: keyof typeof TAG): number[];
  one(tag: keyof typeof TAG, otherwise: number): number;
}

/** By TIFF's code for the type. */
const VALUE_BYTES: Readonly<Record<number, number>> = { 1: 1, 3: 2, 4: 4, 5: 8, 7: 1 };
const ENTRY_BYTES = 12;
const MAX_VALUES = 200_000;
const MAX_PAGES = 65_535;

export function isTiff(file: Buffer): boolean {
  return ['II*\0', 'MM\0*'].includes(file.toString('latin1', 0, 4));
}

/** The tags of one page, counted from 1. */
export function readTiffDirectory(file: Buffer, page: number): TiffDirectory {
  const littleEndian = file[0] === 0x49;
  const read = (at: number, size: number): number =>
    file[littleEndian ? 'readUIntLE' : 'readUIntBE'](at, size);
  let start = read(4, 4);
  for (let passed = 1; passed < page; passed++) {
    start = read(start + 2 + read(start, 2) * ENTRY_BYTES, 4);
    if (start === 0 || page > MAX_PAGES) throw new Undrawable(`its TIFF file has no page ${page}`);
  }
  const entries = new Map<number, number>();
  for (let index = 0; index < read(start, 2); index++) {
    const entry = start + 2 + index * ENTRY_BYTES;
    entries.set(read(entry, 2), entry);
  }
  const all = (tag: keyof typeof TAG): number[] => {
    const entry = entries.get(TAG[tag]);
    if (entry === undefined) return [];
    const [size, count] = [VALUE_BYTES[read(entry + 2, 2)], read(entry + 4, 4)];
    if (!size || count > MAX_VALUES) throw new Undrawable(`tag ${TAG[tag]} of its TIFF file is damaged`);
    const first = size * count > 4 ? read(entry + 8, 4) : entry + 8;
    return Array.from({ length: count }, (_, index) => {
      const at = first + index * size;
      return size === 8 ? read(at, 4) / (read(at + 4, 4) || 1) : read(at, size);
    });
  };
  return { littleEndian, all, one: (tag, otherwise) => all(tag)[0] ?? otherwise };
}
