import type { Face } from './face.ts';

/** The tables of a TrueType or OpenType file, by tag. */
export type SfntTables = ReadonlyMap<string, Buffer>;

const SIGNATURES = ['\0\u0001\0\0', 'true', 'OTTO'];
const POSTSCRIPT_NAME = 6;

/** Of a collection, the first font is read. */
export function readTables(bytes: Uint8Array): SfntTables {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const start = file.toString('latin1', 0, 4) === 'ttcf' ? file.readUInt32BE(12) : 0;
  if (!SIGNATURES.includes(file.toString('latin1', start, start + 4)))
    throw new Error('it is another kind of file');
  const tables = new Map<string, Buffer>();
  for (let index = 0; index < file.readUInt16BE(start + 4); index++) {
    const entry = start + 12 + index * 16;
    const offset = file.readUInt32BE(entry + 8);
    const end = offset + file.readUInt32BE(entry + 12);
    if (end > file.length) throw new Error('it is cut short');
    tables.set(file.toString('latin1', entry, entry + 4), file.subarray(offset, end));
  }
  return tables;
}

export function requireTable(tables: SfntTables, tag: string): Buffer {
  const table = tables.get(tag);
  if (!table) throw new Error(`it has no "${tag}" table`);
  return table;
}

/** Where a glyph's advance and left bearing are in `hmtx`: the last glyphs share one advance. */
export function metricsOffsets(glyph: number, fullEntries: number): [advance: number, bearing: number] {
  if (glyph < fullEntries) return [glyph * 4, glyph * 4 + 2];
  return [(fullEntries - 1) * 4, fullEntries * 4 + (glyph - fullEntries) * 2];
}

/** All that both kinds of outline have in common. */
export function readMetrics(tables: SfntTables): Omit<Face, 'outlines' | 'subset'> {
  const head = requireTable(tables, 'head');
  const hhea = requireTable(tables, 'hhea');
  const hmtx = requireTable(tables, 'hmtx');
  const glyphs = readCharacterMap(requireTable(tables, 'cmap'), requireTable(tables, 'maxp').readUInt16BE(4));
  const scale = 1000 / head.readUInt16BE(18);
  const fullEntries = hhea.readUInt16BE(34);
  if (!Number.isFinite(scale) || fullEntries === 0 || hmtx.length < fullEntries * 4) {
    throw new Error('its widths are damaged');
  }
  const advanceOf = (glyph: number): number =>
    Math.round(hmtx.readUInt16BE(metricsOffsets(glyph, fullEntries)[0]) * scale);
  // The flag for this is often wrong, in fonts with some double-width characters.
  const [narrow, wide] = ['i', 'W'].map((letter) => glyphs.get(letter.charCodeAt(0)));
  return {
    fixedPitch: narrow !== undefined && wide !== undefined && advanceOf(narrow) === advanceOf(wide),
    name: readName(tables.get('name')),
    bold: (head.readUInt16BE(44) & 1) === 1,
    italicAngle: (tables.get('post')?.readInt32BE(4) ?? 0) / 0x10000,
    ascent: Math.round(hhea.readInt16BE(4) * scale),
    descent: Math.round(hhea.readInt16BE(6) * scale),
    bounds: [36, 38, 40, 42].map((offset) => Math.round(head.readInt16BE(offset) * scale)),
    glyphOf: (codePoint) => glyphs.get(codePoint) ?? 0,
    advanceOf,
  };
}

function readName(table: Buffer | undefined): string {
  for (let index = 0; table && index < table.readUInt16BE(2); index++) {
    const record = 6 + index * 12;
    if (table.readUInt16BE(record + 6) !== POSTSCRIPT_NAME) continue;
    const start = table.readUInt16BE(4) + table.readUInt16BE(record + 10);
    // The name is ASCII, so dropping the zero bytes decodes UTF-16 too.
    const name = table
      .toString('latin1', start, start + table.readUInt16BE(record + 8))
      .replace(/[^\w-]/g, '');
    if (name) return name.slice(0, 63);
  }
  return 'Font';
}

function readCharacterMap(cmap: Buffer, glyphCount: number): Map<number, number> {
  const subtables = Array.from({ length: cmap.readUInt16BE(2) }, (_, index) => {
    const table = cmap.subarray(cmap.readUInt32BE(8 + index * 8));
    const platform = cmap.readUInt16BE(4 + index * 8);
    const symbol = platform === 3 && cmap.readUInt16BE(6 + index * 8) === 0;
    return { table, symbol, format: platform === 0 || platform === 3 ? table.readUInt16BE(0) : 0 };
  });
  const best = subtables.find(({ format }) => format === 12) ?? subtables.find(({ format }) => format === 4);
  if (!best) throw new Error('it has no Unicode character map');

  const glyphs = new Map<number, number>();
  const add = (codePoint: number, glyph: number): void => {
    if (glyph === 0 || glyph >= glyphCount) return;
    glyphs.set(codePoint, glyph);
    // Symbol fonts, such as cheque and barcode fonts, keep their characters at U+F000 and up.
    if (best.symbol && codePoint >> 8 === 0xf0) glyphs.set(codePoint & 0xff, glyph);
  };
  (best.format === 12 ? readGroups : readSegments)(best.table, add);
  return glyphs;
}

type AddGlyph = (codePoint: number, glyph: number) => void;

function readGroups(table: Buffer, add: AddGlyph): void {
  let next = 0;
  for (let index = 0; index < table.readUInt32BE(12); index++) {
    const first = table.readUInt32BE(16 + index * 12);
    const last = Math.min(table.readUInt32BE(20 + index * 12), 0x10ffff);
    const firstGlyph = table.readUInt32BE(24 + index * 12);
    for (next = Math.max(next, first); next <= last; next++) add(next, firstGlyph + next - first);
  }
}

function readSegments(table: Buffer, add: AddGlyph): void {
  const stride = table.readUInt16BE(6);
  let next = 0;
  for (let at = 0; at < stride; at += 2) {
    const last = Math.min(table.readUInt16BE(14 + at), 0xfffe);
    const first = table.readUInt16BE(16 + stride + at);
    const delta = table.readUInt16BE(16 + stride * 2 + at);
    const pointer = 16 + stride * 3 + at;
    const distance = table.readUInt16BE(pointer);
    for (next = Math.max(next, first); next <= last; next++) {
      const base = distance === 0 ? next : table.readUInt16BE(pointer + distance + (next - first) * 2);
      if (distance === 0 || base !== 0) add(next, (base + delta) & 0xffff);
    }
  }
}

function checksum(padded: Buffer): number {
  let sum = 0;
  for (let at = 0; at < padded.length; at += 4) sum = (sum + padded.readInt32BE(at)) | 0;
  return sum;
}

function paddedToFour(length: number): number {
  return (length + 3) & ~3;
}

/** A TrueType file of these tables, which must be in the order of their tags. */
export function writeTables(tables: SfntTables): Buffer {
  let offset = 12 + tables.size * 16;
  const file = Buffer.alloc(
    [...tables.values()].reduce((sum, table) => sum + paddedToFour(table.length), offset),
  );
  const power = Math.floor(Math.log2(tables.size));
  file.writeUInt32BE(0x10000);
  for (const [index, value] of [
    tables.size,
    16 << power,
    power,
    tables.size * 16 - (16 << power),
  ].entries()) {
    file.writeUInt16BE(value, 4 + index * 2);
  }
  let entry = 12;
  for (const [tag, table] of tables) {
    const end = offset + paddedToFour(table.length);
    file.set(table, offset);
    file.write(tag, entry, 'latin1');
    file.writeInt32BE(checksum(file.subarray(offset, end)), entry + 4);
    file.writeUInt32BE(offset, entry + 8);
    file.writeUInt32BE(table.length, entry + 12);
    entry += 16;
    offset = end;
  }
  return file;
}
