import type { GlyphShape } from '../../../page/drawing/face.ts';
import { FIELD } from '../structure/field-ids.ts';
import { ebcdicText, entriesOf } from '../structure/parameters.ts';
import { allData, fieldsIn, firstData, joinedData, type Structure } from '../structure/structures.ts';
import { readType1 } from './type1-font.ts';

/** A font character set. Lengths are in thousandths of the size. */
export interface CharacterSet {
  readonly typeface: string;
  readonly bold: boolean;
  readonly italic: boolean;
  /** In points. An outline font has none of its own. */
  readonly size?: number;
  /** By character id. */
  readonly advances: ReadonlyMap<string, number>;
  /** Absent if it has only widths, or outlines of a kind that is not read. */
  shapeOf?(id: string): GlyphShape | undefined;
}

const TECHNOLOGY = { raster: 0x05, type1: 0x1f } as const;
const RELATIVE_METRICS = 2;
const SEMIBOLD = 6;
const ITALIC = 0x80;
const FULL_INDEX_ENTRY = 28;
const SEGMENT_MARK = 0x80;

/** Throws `RangeError` if it is damaged. */
export function readCharacterSet(structure: Structure): CharacterSet {
  const fields = fieldsIn(structure);
  const descriptor = firstData(fields, FIELD.FND) ?? Buffer.alloc(0);
  const control = firstData(fields, FIELD.FNC) ?? Buffer.alloc(0);
  const isRaster = control.readUInt8(1) === TECHNOLOGY.raster;
  const isRelative = control[4] === RELATIVE_METRICS;
  const nominal = descriptor.readUInt16BE(36) / 10;
  const size = isRaster || !isRelative ? nominal || 10 : undefined;
  const perPel = (resolution: number): number => 720_000 / (resolution || 2400) / (size ?? 1);
  const unit = isRelative ? 1000 / (control.readUInt16BE(6) || 1000) : perPel(control.readUInt16BE(6));

  // There is an index for each rotation, and the upright one comes first.
  const index = new Map<string, Buffer>();
  for (const entry of allData(fields, FIELD.FNI).flatMap((data) => entriesOf(data, control.readUInt8(15)))) {
    const id = ebcdicText(entry.subarray(0, 8));
    if (!index.has(id)) index.set(id, entry);
  }
  const patterns = joinedData(fields, FIELD.FNG);
  let shapeOf: CharacterSet['shapeOf'];
  if (patterns.length > 0 && isRaster) {
    const pel = isRelative ? perPel(control.length >= 26 ? control.readUInt16BE(24) : 0) : unit;
    const boxes = entriesOf(joinedData(fields, FIELD.FNM), 8);
    const alignment = control[16] ? 2 ** control.readUInt8(16) : 1;
    shapeOf = (id) => {
      const entry = index.get(id);
      const box = entry?.length === FULL_INDEX_ENTRY ? boxes[entry.readUInt16BE(16)] : undefined;
      if (!entry || !box) return undefined;
      const [columns, rows] = [box.readUInt16BE(0) + 1, box.readUInt16BE(2) + 1];
      const start = box.readUInt32BE(4) * alignment;
      const end = start + Math.ceil(columns / 8) * rows;
      if (end > patterns.length) throw new RangeError('a pattern is cut off');
      const [left, top] = [entry.readInt16BE(18) * unit, entry.readInt16BE(26) * unit];
      return { left, top, pel, columns, rows, bits: patterns.toString('hex', start, end) };
    };
  } else if (patterns.length > 0 && control[1] === TECHNOLOGY.type1) {
    const names = glyphNames(joinedData(fields, FIELD.FNN), control.readUInt16BE(40));
    const outlineOf = readType1(type1Program(patterns));
    shapeOf = (id) => outlineOf(names.get(id) ?? '');
  }
  return {
    typeface: ebcdicText(descriptor.subarray(0, 32)).trim(),
    bold: descriptor.readUInt8(32) >= SEMIBOLD,
    italic: ((descriptor[64] ?? 0) & ITALIC) !== 0,
    size,
    advances: new Map([...index].map(([id, entry]) => [id, entry.readUInt16BE(8) * unit])),
    shapeOf,
  };
}

function glyphNames(map: Buffer, count: number): Map<string, string> {
  return new Map(
    entriesOf(map.subarray(0, 2 + 12 * count), 12, 2).map((entry) => {
      const at = entry.readUInt32BE(8);
      return [ebcdicText(entry.subarray(0, 8)), map.toString('latin1', at + 1, at + map.readUInt8(at))];
    }),
  );
}

/** It follows the file's name, and in some fonts a descriptor. */
function type1Program(patterns: Buffer): Buffer {
  const afterName = 8 + patterns.readUInt16BE(8);
  const isDescribed = patterns[afterName] !== SEGMENT_MARK;
  return patterns.subarray(afterName + (isDescribed ? patterns.readUInt16BE(afterName) : 0));
}
