import type { Direction, Point } from '../definition.ts';

/** The point that lies `along` a line that runs in this direction from `origin`, and `below` its baseline. */
export function turned({ x, y }: Point, direction: Direction, along: number, below: number): Point {
  if (direction === 0) return { x: x + along, y: y + below };
  if (direction === 90) return { x: x - below, y: y + along };
  return direction === 180 ? { x: x - along, y: y - below } : { x: x + below, y: y - along };
}

/** The reverse: how far along and below the line a point lies. */
export function unturned(origin: Point, direction: Direction, { x, y }: Point): Point {
  return turned({ x: 0, y: 0 }, ((360 - direction) % 360) as Direction, x - origin.x, y - origin.y);
}
