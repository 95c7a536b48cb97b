import { compose, type Matrix, transformPoint, translation } from '../../../page/drawing/matrix.ts';
import type { Path, PathSegment } from '../../../page/drawing/path.ts';
import type { Point } from './orders.ts';

const TURN = 2 * Math.PI;

export function lines(points: readonly Point[]): PathSegment[] {
  return points.map(([x, y]) => ['line', x, y]);
}

export function inverse([a, b, c, d, e, f]: Matrix): Matrix {
  const det = a * d - b * c;
  return [d / det, -b / det, -c / det, a / det, (c * f - d * e) / det, (b * e - a * f) / det];
}

/** From the unit circle to an ellipse of the shape `arc`. */
export function ellipse(arc: Matrix, size: number, [x, y]: Point): Matrix {
  return compose(arc, [size, 0, 0, size, x, y]);
}

export function pointOn(shape: Matrix, angle: number): Point {
  return transformPoint(shape, Math.cos(angle), Math.sin(angle));
}

/** It goes on from `pointOn(shape, start)`. Angles are in radians, on the unit circle. */
export function arcOf(shape: Matrix, start: number, sweep: number): PathSegment[] {
  const count = Math.ceil(Math.abs(sweep) / (TURN / 4) - 1e-9);
  const step = sweep / count;
  const reach = (4 / 3) * Math.tan(step / 4);
  const control = (angle: number, along: number): Point =>
    transformPoint(
      shape,
      Math.cos(angle) - along * Math.sin(angle),
      Math.sin(angle) + along * Math.cos(angle),
    );
  return Array.from({ length: count }, (_, index) => {
    const [from, to] = [start + index * step, start + (index + 1) * step];
    return ['curve', ...control(from, reach), ...control(to, -reach), ...pointOn(shape, to)];
  });
}

export function fullArc(shape: Matrix): Path {
  return [['move', ...pointOn(shape, 0)], ...arcOf(shape, 0, TURN), ['close']];
}

/** Part of an ellipse of the shape `arc`; or a straight line, if no such ellipse passes through the three. */
export function arcThrough(arc: Matrix, start: Point, middle: Point, end: Point): PathSegment[] {
  const toCircle = compose(translation(-start[0], -start[1]), inverse(arc));
  const [[bx, by], [cx, cy]] = [transformPoint(toCircle, ...middle), transformPoint(toCircle, ...end)];
  const bend = 2 * (bx * cy - by * cx);
  const [b, c] = [bx * bx + by * by, cx * cx + cy * cy];
  if (!(Math.abs(bend) > 1e-6 * Math.max(b, c))) return lines([middle, end]);
  const [x, y] = [(cy * b - by * c) / bend, (bx * c - cx * b) / bend];
  const radius = Math.hypot(x, y);
  const from = Math.atan2(-y, -x);
  const forwards = (Math.atan2(cy - y, cx - x) - from + TURN) % TURN;
  const shape = compose([radius, 0, 0, radius, x, y], inverse(toCircle));
  return arcOf(shape, from, bend > 0 ? forwards : forwards - TURN);
}

/** Quarter ellipses that touch the first and last lines at their ends, and the others at their middles. */
export function fillet(start: Point, points: readonly Point[]): PathSegment[] {
  if (points.length < 2) return lines(points);
  const reach = (4 / 3) * (Math.SQRT2 - 1);
  const towards = (from: Point, to: Point, part: number): Point => [
    from[0] + (to[0] - from[0]) * part,
    from[1] + (to[1] - from[1]) * part,
  ];
  let from = start;
  return points.slice(0, -1).map((corner, index) => {
    const to = towards(corner, points[index + 1] ?? corner, index === points.length - 2 ? 1 : 0.5);
    const curve: PathSegment = [
      'curve',
      ...towards(from, corner, reach),
      ...towards(to, corner, reach),
      ...to,
    ];
    from = to;
    return curve;
  });
}

/** It runs along x first, which gives it the direction that GOCA asks for. `axes` are those of its corners. */
export function box([x0, y0]: Point, [x1, y1]: Point, axes: Point): Path {
  if (!axes[0] || !axes[1])
    return [
      ['move', x0, y0],
      ...lines([
        [x1, y0],
        [x1, y1],
        [x0, y1],
      ]),
      ['close'],
    ];
  const radius = (axis: number, side: number): number =>
    (Math.sign(side) * Math.min(axis, Math.abs(side))) / 2;
  const [rx, ry] = [radius(axes[0], x1 - x0), radius(axes[1], y1 - y0)];
  const centres: Point[] = [
    [x1 - rx, y0 + ry],
    [x1 - rx, y1 - ry],
    [x0 + rx, y1 - ry],
    [x0 + rx, y0 + ry],
  ];
  const corners = centres.flatMap(([x, y], index) => {
    const [shape, start] = [[rx, 0, 0, ry, x, y] as const, ((index - 1) * TURN) / 4];
    return [...lines([pointOn(shape, start)]), ...arcOf(shape, start, TURN / 4)];
  });
  return [['move', x0 + rx, y0], ...corners, ['close']];
}
