import { COURIER } from '../../shared/page/drawing/font.ts';
import { POINTS_PER_MILLIMETRE } from '../../shared/page/drawing/paper-sizes.ts';
import type { PathSegment } from '../../shared/page/drawing/path.ts';
import type { Color, Operation, Sheet } from '../../shared/page/drawing/sheet.ts';

const BLUE: Color = [0, 0.45, 0.9];
const MINOR_MILLIMETRES = 5;
const MAJOR_MILLIMETRES = 10;
const LABEL_SIZE = 6;

/** Lines every 5 mm, numbered every 10 along the top and the left. */
export function drawGrid({ width, height }: Sheet): Operation[] {
  const minor: PathSegment[] = [];
  const major: PathSegment[] = [];
  const labels: Operation[] = [];
  const label = (millimetres: number, x: number, y: number): void => {
    labels.push({ kind: 'text', text: `${millimetres}`, x, y, font: COURIER, size: LABEL_SIZE, color: BLUE });
  };
  for (
    let step = MINOR_MILLIMETRES;
    step * POINTS_PER_MILLIMETRE < Math.max(width, height);
    step += MINOR_MILLIMETRES
  ) {
    const at = step * POINTS_PER_MILLIMETRE;
    const path = step % MAJOR_MILLIMETRES === 0 ? major : minor;
    if (at < width) path.push(['move', at, 0], ['line', at, height]);
    if (at < height) path.push(['move', 0, at], ['line', width, at]);
    if (path === major && at < width) label(step, at + 1, LABEL_SIZE);
    if (path === major && at < height) label(step, 1, at - 1);
  }
  const lines = (path: PathSegment[], opacity: number): Operation => ({
    kind: 'group',
    opacity,
    operations: [{ kind: 'path', path, stroke: { width: 0.3, color: BLUE } }],
  });
  return [lines(minor, 0.2), lines(major, 0.5), ...labels];
}
