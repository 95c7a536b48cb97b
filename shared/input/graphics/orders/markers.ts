import { IDENTITY, transformPoint } from '../../../page/drawing/matrix.ts';
import type { Path } from '../../../page/drawing/path.ts';
import { ellipse, fullArc, lines } from './curves.ts';
import type { Point } from './orders.ts';
import type { Pen } from './pen.ts';
import { transformed } from './surface.ts';

/** GOCA's recommendation, in points. */
const MARKER_SIZE = (7 * 72) / 120;
const BLANK = 0x40;

const spokes = (...ends: Point[]): Path =>
  ends.flatMap(
    ([x, y]): Path => [
      ['move', -x, -y],
      ['line', x, y],
    ],
  );
const polygon = (first: Point, ...rest: Point[]): Path => [['move', ...first], ...lines(rest), ['close']];
const DIAMOND = polygon([1, 0], [0, 1], [-1, 0], [0, -1]);
const SQUARE = polygon([1, 1], [-1, 1], [-1, -1], [1, -1]);
/** Symbols 1 to 10, reaching from -1 to 1, and whether each is filled. */
const MARKERS: readonly (readonly [Path, boolean])[] = [
  [spokes([1, 1], [1, -1]), false],
  [spokes([1, 0], [0, 1]), false],
  [DIAMOND, false],
  [SQUARE, false],
  [spokes([0, 1], [0.87, 0.5], [0.87, -0.5]), false],
  [spokes([1, 0], [0, 1], [0.71, 0.71], [0.71, -0.71]), false],
  [DIAMOND, true],
  [SQUARE, true],
  [fullArc(ellipse(IDENTITY, 0.35, [0, 0])), true],
  [fullArc(ellipse(IDENTITY, 0.7, [0, 0])), false],
];

export function drawMarkers(pen: Pen, points: readonly Point[]): void {
  const { marker, markerCell, markerScale, color } = pen.attributes;
  const { toPage, draft, normalLineWidth } = pen.surface;
  pen.moveTo(points.at(-1) ?? pen.position);
  const size = MARKER_SIZE * markerScale;
  const [width, height] = markerCell ? [markerCell[0] * toPage[0], markerCell[1] * toPage[3]] : [size, size];
  if (marker === BLANK || width * height === 0) return;
  const known = MARKERS[marker - 1];
  if (!known) draft.omit(`its marker ${marker} is from a symbol set, and is drawn as a square`);
  const [shape, isFilled] = known ?? [SQUARE, false];
  const path = points.flatMap((point) =>
    transformed(shape, [width / 2, 0, 0, height / 2, ...transformPoint(pen.toPage, ...point)]),
  );
  pen.effort.spend(path.length);
  pen.add({
    kind: 'path',
    path,
    ...(isFilled ? { fill: color } : { stroke: { color, width: normalLineWidth } }),
  });
}
