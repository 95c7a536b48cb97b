import { type Matrix, transformPoint } from '../../../page/drawing/matrix.ts';
import type { Box, Color, ImageOperation } from '../../../page/drawing/sheet.ts';
import { BLACK, specifiedColor } from '../colors.ts';
import { deflated, imageOf, type PixelBudget } from '../raster/pixels.ts';
import { inverse } from './curves.ts';
import type { Operands, Point } from './orders.ts';

export interface Gradient {
  /** From 0 at its start to 1 at its end, and beyond; NaN where it does not reach. */
  offsetAt(point: Point): number;
  /** Colours at even steps from start to end. */
  readonly ramp: readonly Color[];
  /** What lies before the start, and after the end. */
  readonly outside: readonly [number, number];
}

const OUTSIDE = { none: 0, pad: 1, repeat: 2, reflect: 3 } as const;
const RAMP_STEPS = 255;
const MAX_SAMPLES = 256;
const SPECIFICATION_HEAD = 10;

export function readLinearGradient(operands: Operands): Gradient {
  const [[x0, y0], [x1, y1]] = [operands.point(), operands.point()];
  const [dx, dy] = [x1 - x0, y1 - y0];
  return {
    offsetAt: ([x, y]) => ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy),
    ...readColors(operands),
  };
}

/** The offset of a point is that of the last ellipse, on the way from the first to the second, that it lies on. */
export function readRadialGradient(operands: Operands, arc: Matrix): Gradient {
  const toCircle = inverse(arc);
  const centre = (): Point => transformPoint(toCircle, ...operands.point());
  const [[x0, y0], r0, [x1, y1], r1] = [centre(), operands.multiplier(), centre(), operands.multiplier()];
  const [dx, dy, dr] = [x1 - x0, y1 - y0, r1 - r0];
  const a = dx * dx + dy * dy - dr * dr;
  const colors = readColors(operands);
  const isDrawn = (t: number): boolean => r0 + t * dr >= 0 && !Number.isNaN(within(t, colors.outside));
  const offsetAt = (point: Point): number => {
    const [x, y] = transformPoint(toCircle, ...point);
    const [b, c] = [(x - x0) * dx + (y - y0) * dy + r0 * dr, (x - x0) ** 2 + (y - y0) ** 2 - r0 * r0];
    const root = Math.sqrt(b * b - a * c) * Math.sign(a);
    return (a === 0 ? [c / (2 * b)] : [(b + root) / a, (b - root) / a]).find(isDrawn) ?? Number.NaN;
  };
  return { offsetAt, ...colors };
}

function readColors(operands: Operands): Omit<Gradient, 'offsetAt'> {
  const first = operands.bytes(operands.unsigned(1));
  const head = first.subarray(0, SPECIFICATION_HEAD);
  const next = (): Color =>
    specifiedColor(Buffer.concat([head, operands.bytes(first.length - head.length)])) ?? BLACK;
  const [start, end] = [specifiedColor(first) ?? BLACK, next()];
  const outside = [operands.unsigned(1), operands.unsigned(1)] as const;
  const stops: [number, Color][] = [[0, start]];
  while (operands.left > 0) stops.push([operands.unsigned(2) / 10_000, next()]);
  stops.push([1, end]);
  let stop = 0;
  const ramp = Array.from({ length: RAMP_STEPS + 1 }, (_, step) => {
    while ((stops[stop + 1]?.[0] ?? 1) < step / RAMP_STEPS) stop++;
    const [[from, one], [to, other]] = [stops[stop] ?? [0, start], stops[stop + 1] ?? [1, end]];
    const part = to > from ? (step / RAMP_STEPS - from) / (to - from) : 0;
    return one.map((value, index) => value + ((other[index] ?? 0) - value) * part) as unknown as Color;
  });
  return { ramp, outside };
}

function within(offset: number, outside: Gradient['outside']): number {
  if (offset >= 0 && offset <= 1) return offset;
  const way = outside[offset < 0 ? 0 : 1];
  if (way === OUTSIDE.pad) return Math.min(1, Math.max(0, offset));
  if (way === OUTSIDE.repeat) return offset - Math.floor(offset);
  return way === OUTSIDE.reflect ? Math.abs(offset - 2 * Math.round(offset / 2)) : Number.NaN;
}

/** Sampled as an image over the box, which is in points. */
export function paintGradient(
  gradient: Gradient,
  box: Box,
  toPage: Matrix,
  budget: PixelBudget,
): ImageOperation {
  const samplesIn = (length: number): number => Math.min(MAX_SAMPLES, Math.ceil(length * 2));
  const [columns, rows] = [samplesIn(box.width), samplesIn(box.height)];
  // A sample costs several times what a stored pixel does.
  budget.spend(columns * 4, rows);
  const fromPage = inverse(toPage);
  const parts = gradient.ramp[0]?.length ?? 3;
  const [samples, alpha] = [new Uint8Array(columns * rows * parts), new Uint8Array(columns * rows)];
  for (let pixel = 0; pixel < alpha.length; pixel++) {
    const x = box.x + (((pixel % columns) + 0.5) * box.width) / columns;
    const y = box.y + ((Math.floor(pixel / columns) + 0.5) * box.height) / rows;
    const offset = within(gradient.offsetAt(transformPoint(fromPage, x, y)), gradient.outside);
    const color = gradient.ramp[Math.round(offset * RAMP_STEPS)];
    if (!color) continue;
    alpha[pixel] = 0xff;
    for (let part = 0; part < parts; part++) samples[pixel * parts + part] = (color[part] ?? 0) * 255 + 0.5;
  }
  const frame = { columns, rows, alpha: alpha.includes(0) ? deflated(alpha) : undefined };
  return {
    kind: 'image',
    ...box,
    image: imageOf({ ...frame, colors: parts === 4 ? 'cmyk' : 'rgb' }, samples),
  };
}
