import type { ProgramFace } from './face.ts';
import { metricsOffsets, readMetrics, requireTable, type SfntTables, writeTables } from './sfnt.ts';

/** Some Chinese fonts assemble their strokes with hints. Others print the same without, at half the size. */
const GLYPHS_OF_FONT_THAT_NEEDS_HINTS = 10_000;
const HINT_TABLES = ['cvt ', 'fpgm', 'prep'];
const HEADER = 10;
const COMPONENT = {
  words: 0x1,
  scale: 0x8,
  more: 0x20,
  twoScales: 0x40,
  matrix: 0x80,
  hints: 0x100,
} as const;

interface Outline {
  readonly data: Buffer;
  /** Where `data` names other glyphs. */
  readonly references: readonly number[];
}

/**
 * A face with TrueType outlines. Each document gets a subset, so each glyph is prepared once and a subset
 * is only a copying of bytes.
 */
export function trueTypeFace(tables: SfntTables): ProgramFace {
  const table = (tag: string): Buffer => requireTable(tables, tag);
  const [glyf, loca, hmtx] = [table('glyf'), table('loca'), table('hmtx')];
  const glyphCount = table('maxp').readUInt16BE(4);
  const fullEntries = table('hhea').readUInt16BE(34);
  const longOffsets = table('head').readUInt16BE(50) === 1;
  const keepHints = glyphCount > GLYPHS_OF_FONT_THAT_NEEDS_HINTS;
  const startOf = (glyph: number): number =>
    longOffsets ? loca.readUInt32BE(glyph * 4) : loca.readUInt16BE(glyph * 2) * 2;
  if (startOf(glyphCount) > glyf.length) throw new Error('its outlines are cut short');

  const prepared = new Map<number, Outline>();
  function outlineOf(glyph: number): Outline {
    const outline =
      prepared.get(glyph) ?? prepare(glyf.subarray(startOf(glyph), startOf(glyph + 1)), keepHints);
    prepared.set(glyph, outline);
    return outline;
  }

  function subset(wanted: readonly number[]): Uint8Array {
    const glyphs = [...wanted];
    let length = 0;
    // The list grows as accented letters call for their parts.
    for (const glyph of glyphs) {
      const { data, references } = outlineOf(glyph);
      length += padded(data.length);
      for (const at of references)
        if (!glyphs.includes(data.readUInt16BE(at))) glyphs.push(data.readUInt16BE(at));
    }

    const outlines = Buffer.alloc(length);
    const offsets = Buffer.alloc(glyphs.length * 4 + 4);
    const metrics = Buffer.alloc(glyphs.length * 4);
    let offset = 0;
    glyphs.forEach((glyph, index) => {
      const { data, references } = outlineOf(glyph);
      outlines.set(data, offset);
      for (const at of references) outlines.writeUInt16BE(glyphs.indexOf(data.readUInt16BE(at)), offset + at);
      offset += padded(data.length);
      offsets.writeUInt32BE(offset, index * 4 + 4);
      const [advance, bearing] = metricsOffsets(glyph, fullEntries);
      metrics.writeUInt16BE(hmtx.readUInt16BE(advance), index * 4);
      metrics.writeUInt16BE(bearing < hmtx.length ? hmtx.readUInt16BE(bearing) : 0, index * 4 + 2);
    });

    const kept: [string, Buffer][] = [
      ['glyf', outlines],
      ['head', patched(table('head'), 50, 1).fill(0, 8, 12)],
      ['hhea', patched(table('hhea'), 34, glyphs.length)],
      ['hmtx', metrics],
      ['loca', offsets],
      ['maxp', patched(table('maxp'), 4, glyphs.length)],
    ];
    if (keepHints) kept.push(...[...tables].filter(([tag]) => HINT_TABLES.includes(tag)));
    return writeTables(new Map(kept.sort(([left], [right]) => (left < right ? -1 : 1))));
  }

  return { ...readMetrics(tables), outlines: 'truetype', subset };
}

function padded(length: number): number {
  return length + (length % 2);
}

function patched(table: Buffer, offset: number, value: number): Buffer {
  const copy = Buffer.from(table);
  copy.writeUInt16BE(value, offset);
  return copy;
}

function prepare(data: Buffer, keepHints: boolean): Outline {
  const contours = data.length === 0 ? 0 : data.readInt16BE(0);
  if (contours === 0) return { data: Buffer.alloc(0), references: [] };
  if (contours < 0) return prepareComposite(Buffer.from(data), keepHints);
  if (keepHints) return { data, references: [] };
  const hints = HEADER + contours * 2;
  const points = data.subarray(hints + 2 + data.readUInt16BE(hints));
  return { data: Buffer.concat([data.subarray(0, hints), Buffer.alloc(2), points]), references: [] };
}

function prepareComposite(data: Buffer, keepHints: boolean): Outline {
  const references: number[] = [];
  let at = HEADER;
  let flags: number;
  do {
    flags = data.readUInt16BE(at);
    if (!keepHints) data.writeUInt16BE(flags & ~COMPONENT.hints, at);
    references.push(at + 2);
    at += flags & COMPONENT.words ? 8 : 6;
    if (flags & COMPONENT.scale) at += 2;
    else if (flags & COMPONENT.twoScales) at += 4;
    else if (flags & COMPONENT.matrix) at += 8;
  } while (flags & COMPONENT.more);
  return { data: keepHints ? data : data.subarray(0, at), references };
}
