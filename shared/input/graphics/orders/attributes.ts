import { compose, IDENTITY, type Matrix } from '../../../page/drawing/matrix.ts';
import type { Color, Stroke } from '../../../page/drawing/sheet.ts';
import { BLACK, namedColor, specifiedColor } from '../colors.ts';
import type { Operands, Point } from './orders.ts';

export type Window = readonly [left: number, right: number, bottom: number, top: number];

/** Lengths are in the picture's own coordinates, in which y grows upwards. */
export interface Attributes {
  readonly color: Color;
  readonly mix: number;
  readonly backgroundMix: number;
  /** In line widths. */
  readonly dash: readonly number[] | 'invisible';
  /** In normal widths. */
  readonly lineWidth: number;
  readonly cap: NonNullable<Stroke['cap']>;
  readonly join: NonNullable<Stroke['join']>;
  /** From the unit circle to the shape of arcs. */
  readonly arc: Matrix;
  readonly patternSet: number;
  readonly pattern: number;
  readonly patternOrigin: Point;
  readonly marker: number;
  readonly markerCell: Point | undefined;
  readonly markerScale: number;
  readonly font: number;
  readonly cell: Point | undefined;
  readonly spacing: Point;
  readonly angle: Point;
  readonly shear: Point;
  readonly direction: number;
  readonly alignment: readonly [across: number, down: number];
  readonly transform: Matrix;
  readonly window: Window | undefined;
}

export const MIX = { or: 1, overpaint: 2, underpaint: 3, exclusiveOr: 4, leaveAlone: 5 } as const;

export const STANDARD: Attributes = {
  ...{ color: BLACK, mix: MIX.overpaint, backgroundMix: MIX.leaveAlone },
  ...{ dash: [], lineWidth: 1, cap: 'round', join: 'round', arc: IDENTITY },
  ...{
    patternSet: 0,
    pattern: 0x10,
    patternOrigin: [0, 0],
    marker: 1,
    markerCell: undefined,
    markerScale: 1,
  },
  ...{
    font: 0,
    cell: undefined,
    spacing: [0, 0],
    angle: [1, 0],
    shear: [0, 1],
    direction: 1,
    alignment: [0, 0],
  },
  ...{ transform: IDENTITY, window: undefined },
};

/** Line types 1 to 8, as GOCA recommends them. */
const DASHES: readonly Attributes['dash'][] = [
  [0, 2],
  [3, 3],
  [6, 4, 0, 4],
  [0, 3, 0, 7],
  [8, 3],
  [6, 3, 0, 3, 0, 3],
  [],
  'invisible',
];
const CAPS = ['butt', 'square', 'round'] as const;
const JOINS = ['bevel', 'round', 'miter'] as const;
/** Wider than any picture. */
const UNBOUNDED: Window = [-Infinity, Infinity, -Infinity, Infinity];

/** A value left undefined goes back to the picture's default. */
type Change = { -readonly [Name in keyof Attributes]?: Attributes[Name] | undefined };
type Setter = (operands: Operands, current: Attributes) => Change;

const byte = (operands: Operands): number | undefined => operands.unsigned(1) || undefined;
const vector = (operands: Operands): Point | undefined => {
  const point = operands.point();
  return point[0] || point[1] ? point : undefined;
};
const oneOf = <T>(values: readonly T[], operands: Operands): T | undefined =>
  values[operands.unsigned(1) - 1];
/** X'FF07' is the device's own ink, whatever default the picture has. */
const colorOf = (value: number): Change => ({ color: value === 0xff07 ? BLACK : namedColor(value) });

export const SETTERS: Readonly<Record<number, Setter>> = {
  8: (operands) => ({ patternSet: operands.unsigned(1) }),
  10: (operands) => {
    const value = operands.unsigned(1);
    return colorOf(value > 8 ? value : 0xff00 | value);
  },
  12: (operands) => ({ mix: byte(operands) }),
  13: (operands) => ({ backgroundMix: byte(operands) }),
  16: (operands) => ({ alignment: [operands.unsigned(1), operands.unsigned(1)] }),
  17: (operands) => ({ lineWidth: operands.multiplier() || undefined }),
  24: (operands) => ({ dash: oneOf(DASHES, operands) }),
  25: (operands) => ({ lineWidth: byte(operands) }),
  26: (operands) => ({ cap: oneOf(CAPS, operands) }),
  27: (operands) => ({ join: oneOf(JOINS, operands) }),
  32: (operands) => ({ dash: Array.from({ length: operands.left >> 1 }, () => operands.multiplier()) }),
  34: (operands) => {
    const [[p, q], [r, s]] = [operands.point(), operands.point()];
    return { arc: [p, s, r, q, 0, 0] };
  },
  36: (operands, { transform }) => ({ transform: readTransform(operands, transform) }),
  38: (operands) => colorOf(operands.unsigned(2)),
  39: (operands) => ({ window: readWindow(operands) }),
  40: (operands) => {
    const pattern = byte(operands);
    return pattern ? { pattern } : { pattern, patternSet: undefined };
  },
  41: (operands) => ({ marker: byte(operands) }),
  51: (operands) => {
    const [width, height] = operands.point();
    const fraction = (): number =>
      operands.coordinateSize === 2 && operands.left ? operands.unsigned(2) / 65536 : 0;
    const cell: Point = [width + fraction(), height + fraction()];
    return { cell: cell[0] && cell[1] ? cell : undefined };
  },
  52: (operands) => ({ angle: vector(operands) }),
  53: (operands) => ({ shear: vector(operands) }),
  54: (operands) => ({ spacing: operands.unsigned(2) & 0x8000 ? undefined : operands.point() }),
  55: (operands) => {
    const cell = operands.point();
    const zeroIsMeant = operands.left > 0 && operands.unsigned(1) >= 0x80;
    return { markerCell: zeroIsMeant || (cell[0] && cell[1]) ? cell : undefined };
  },
  56: (operands) => ({ font: byte(operands) }),
  58: (operands) => ({ direction: byte(operands) }),
  65: (operands) => ({ markerScale: operands.float() || undefined }),
  160: (operands) => ({ patternOrigin: operands.unsigned(2) & 0x8000 ? undefined : operands.point() }),
  178: (operands) => ({ color: specifiedColor(operands.bytes()) }),
};

export function changed(current: Attributes, change: Change, defaults: Attributes): Attributes {
  const names = Object.keys(change) as (keyof Attributes)[];
  return { ...current, ...Object.fromEntries(names.map((name) => [name, change[name] ?? defaults[name]])) };
}

/** A mask says which of its edges follow. */
export function readWindow(operands: Operands): Window {
  const mask = operands.unsigned(2);
  const edge = (index: 0 | 1 | 2 | 3): number =>
    mask & (0x20 >> index) ? operands.coordinate() : UNBOUNDED[index];
  return [edge(0), edge(1), edge(2), edge(3)];
}

/** A mask says which elements of a matrix of four by four follow. */
function readTransform(operands: Operands, current: Matrix): Matrix {
  const [way, mask] = [operands.unsigned(2) & 3, operands.unsigned(2)];
  const elements = Array.from({ length: 16 }, (_, index) => {
    if (!(mask & (0x8000 >> index))) return index % 5 === 0 ? 1 : 0;
    return operands.coordinate() / (operands.coordinateSize === 2 && index < 12 ? 2 ** 14 : 1);
  });
  const [a = 1, b = 0, , , c = 0, d = 1, , , , , , , e = 0, f = 0] = elements;
  const given: Matrix = [a, b, c, d, e, f];
  return way === 0 ? given : way === 1 ? compose(current, given) : compose(given, current);
}
