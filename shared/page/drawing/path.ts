export type PathSegment =
  | readonly ['move', x: number, y: number]
  | readonly ['line', x: number, y: number]
  | readonly ['curve', x1: number, y1: number, x2: number, y2: number, x: number, y: number]
  | readonly ['rectangle', x: number, y: number, width: number, height: number]
  | readonly ['close'];

/** It starts with `move` or `rectangle`. Many shapes in one path, such as a barcode's bars, are cheap. */
export type Path = readonly PathSegment[];

/** How far from its corner a control point lies, in radii, for a Bézier curve closest to a quarter circle. */
const CORNER_INSET = 1 - (4 / 3) * (Math.SQRT2 - 1);

/** A rectangle, with round corners if it has a radius. */
export function rectangle(x: number, y: number, width: number, height: number, radius = 0): Path {
  const round = Math.min(radius, width / 2, height / 2);
  if (round <= 0) return [['rectangle', x, y, width, height]];
  const inset = round * CORNER_INSET;
  const right = x + width;
  const bottom = y + height;
  return [
    ['move', x + round, y],
    ['line', right - round, y],
    ['curve', right - inset, y, right, y + inset, right, y + round],
    ['line', right, bottom - round],
    ['curve', right, bottom - inset, right - inset, bottom, right - round, bottom],
    ['line', x + round, bottom],
    ['curve', x + inset, bottom, x, bottom - inset, x, bottom - round],
    ['line', x, y + round],
    ['curve', x, y + inset, x + inset, y, x + round, y],
    ['close'],
  ];
}
