import { IDENTITY, type Matrix, transformPoint } from './matrix.ts';
import type { Box } from './sheet.ts';

export function boxAround(points: readonly (readonly [number, number])[]): Box {
  const xs = points.map(([x]) => x);
  const ys = points.map(([, y]) => y);
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

function corners({ x, y, width, height }: Box): [number, number][] {
  return [
    [x, y],
    [x + width, y],
    [x, y + height],
    [x + width, y + height],
  ];
}

/** The upright box around a box that is moved or turned. */
export function transformBox(matrix: Matrix, box: Box): Box {
  const { x, y, width, height } = box;
  if (matrix === IDENTITY) return { x, y, width, height };
  if (matrix[0] === 1 && matrix[3] === 1) return { x: x + matrix[4], y: y + matrix[5], width, height };
  return boxAround(corners(box).map(([across, down]) => transformPoint(matrix, across, down)));
}

export function joinBoxes(one: Box | undefined, other: Box): Box {
  return one ? boxAround([...corners(one), ...corners(other)]) : other;
}
