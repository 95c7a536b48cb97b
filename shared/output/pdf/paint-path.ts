import type { Path, PathSegment } from '../../page/drawing/path.ts';
import type { PathOperation, Stroke } from '../../page/drawing/sheet.ts';
import { decimal, fillColor, strokeColor } from './syntax.ts';

const OPERATORS: Record<PathSegment[0], string> = {
  move: 'm',
  line: 'l',
  curve: 'c',
  rectangle: 're',
  close: 'h',
};
const CAPS = { butt: 0, round: 1, square: 2 } as const;
const JOINS = { miter: 0, round: 1, bevel: 2 } as const;

export function tracePath(path: Path): string {
  let content = '';
  for (const segment of path) {
    for (let index = 1; index < segment.length; index++) content += `${decimal(segment[index] as number)} `;
    content += `${OPERATORS[segment[0]]}\n`;
  }
  return content;
}

export function paintPath({ path, fill, stroke, evenOdd }: PathOperation): string {
  if (path.length === 0 || !(fill || stroke)) return '';
  const paint = fill ? `${stroke ? 'B' : 'f'}${evenOdd ? '*' : ''}` : 'S';
  return `q ${fill ? fillColor(fill) : ''}${stroke ? pen(stroke) : ''}${tracePath(path)}${paint} Q\n`;
}

function pen({ color, width, dash, cap, join }: Stroke): string {
  let content = `${color ? strokeColor(color) : ''}${decimal(width)} w `;
  if (dash?.some((length) => length > 0))
    content += `[${dash.map((length) => decimal(length)).join(' ')}]0 d `;
  if (cap) content += `${CAPS[cap]} J `;
  if (join) content += `${JOINS[join]} j `;
  return content;
}
