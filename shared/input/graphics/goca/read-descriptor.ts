import type { Color } from '../../../page/drawing/sheet.ts';
import { frameOf } from '../gdf/frame.ts';
import { pointsPerUnit } from '../measure.ts';
import { type Attributes, changed, SETTERS, STANDARD, type Window } from '../orders/attributes.ts';
import { Operands, ordersOf } from '../orders/orders.ts';
import { NORMAL_LINE_WIDTH, type Surface } from '../orders/surface.ts';
import { type PictureDraft, Undrawable } from '../picture.ts';

const WINDOW = 0xf6;
const FLOATING_POINT = 1;
const SET_DEFAULTS = 0x21;
const FLAG = { imageResolution: 0x10, image120By144: 0x08, valuesFollow: 0x80 };
const NORMAL_WIDTH_SET = 0x11;
/** In points: the commonest AFP printer's. */
const USUAL_PIXEL = 72 / 240;
const REST = -1;

/** For each set of defaults, by the bit of its mask: the order that sets the same, and the length of the value. */
const DEFAULTS: Readonly<Record<number, Readonly<Record<number, readonly [code: number, length: number]>>>> =
  {
    0: { 0: [0x26, 2], 2: [0x0c, 1], 3: [0x0d, 1] },
    1: { 0: [0x18, 1], 1: [0x19, 1], 2: [0x1a, 1], 3: [0x1b, 1] },
    2: { 0: [0x34, 4], 1: [0x33, 4], 2: [0x3a, 1], 3: [0x39, 1], 4: [0x38, 1], 5: [0x35, 4] },
    3: { 1: [0x37, 4], 3: [0x3b, 1], 4: [0x3c, 1], 7: [0x29, 1] },
    4: { 4: [0x08, 1], 7: [0x28, 1], 11: [0xa0, 4] },
    16: { 0: [0x0c, 1], 1: [0x0d, 1], 2: [0xb2, REST] },
  };
const ARC_SET = 0x0b;

type Space = Pick<Surface, 'dialect' | 'coordinateSize' | 'toPage' | 'pixel' | 'defaults'>;
type Described = Space & Pick<Surface, 'normalLineWidth'>;

/** The Graphics Data Descriptor. It gives the draft its size. */
export function readDescriptor(descriptor: Buffer, draft: PictureDraft, color: Color | undefined): Described {
  let space: Space | undefined;
  let defaults = STANDARD;
  let normalLineWidth = NORMAL_LINE_WIDTH;
  for (const { code, body } of ordersOf(descriptor)) {
    if (code === WINDOW) space = readSpace(body, draft);
    if (code !== SET_DEFAULTS || !(body.readUInt8(3) & FLAG.valuesFollow)) continue;
    if (body[0] === NORMAL_WIDTH_SET) normalLineWidth = body.readUInt16BE(4) / 20 || NORMAL_LINE_WIDTH;
    else defaults = withDefaults(defaults, body);
  }
  if (!space) throw new Undrawable('its descriptor has no window');
  const cell = defaults.cell ?? space.defaults.cell;
  return { ...space, normalLineWidth, defaults: { ...defaults, cell, color: color ?? defaults.color } };
}

function readSpace(body: Buffer, draft: PictureDraft): Space {
  if (body[2] === FLOATING_POINT || body.readUInt16BE(4) === 0) return readGddmSpace(body, draft);
  const [flags, base, resolution] = [body.readUInt8(0), body.readUInt8(3), body.readUInt16BE(8)];
  if (body[2] !== 0) throw new Undrawable('its coordinates are not 16-bit integers');
  const [across, up] = [pointsPerUnit(base, body.readUInt16BE(4)), pointsPerUnit(base, body.readUInt16BE(6))];
  const edges = new Operands(body.subarray(10));
  const [left, right, bottom, top]: Window = [...edges.point(), ...edges.point()];
  if (right <= left || top <= bottom) throw new Undrawable('its window is empty');
  [draft.width, draft.height] = [(right - left) * across, (top - bottom) * up];
  const stated = flags & FLAG.imageResolution && resolution ? pointsPerUnit(base, resolution) : undefined;
  const isUneven = !stated && flags & FLAG.image120By144;
  return {
    dialect: 'goca',
    coordinateSize: 2,
    defaults: STANDARD,
    toPage: [across, 0, 0, -up, -left * across, top * up],
    pixel: isUneven ? [72 / 120, 72 / 144] : [stated ?? USUAL_PIXEL, stated ?? USUAL_PIXEL],
  };
}

/** In GDDM's composite documents the orders are GDF, and the window has no size until it fills its area. */
function readGddmSpace(body: Buffer, draft: PictureDraft): Space {
  const coordinateSize = body[2] === FLOATING_POINT ? 4 : 2;
  const edges = new Operands(body.subarray(4 + 3 * coordinateSize), coordinateSize);
  draft.fillsArea = true;
  return {
    dialect: 'gdf',
    coordinateSize,
    ...frameOf([...edges.point(), ...edges.point()], undefined, STANDARD, draft),
  };
}

function withDefaults(before: Attributes, body: Buffer): Attributes {
  const [set, mask, values] = [body.readUInt8(0), body.readUInt16BE(1), new Operands(body.subarray(4))];
  const has = (bit: number): boolean => (mask & (0x8000 >> bit)) !== 0;
  if (set === ARC_SET) {
    const [p = 1, q = 1, r = 0, s = 0] = [0, 1, 2, 3].map((bit) => (has(bit) ? values.signed(2) : undefined));
    return { ...before, arc: [p, s, r, q, 0, 0] };
  }
  let defaults = before;
  for (const [bit, [code, length]] of Object.entries(DEFAULTS[set] ?? {})) {
    if (!has(Number(bit))) continue;
    const value = values.bytes(length === REST ? undefined : length);
    // As an order, the pattern's reference point has flags before it.
    const operands = new Operands(code === 0xa0 ? Buffer.concat([Buffer.alloc(2), value]) : value);
    defaults = changed(defaults, SETTERS[code]?.(operands, defaults) ?? {}, STANDARD);
  }
  return defaults;
}
