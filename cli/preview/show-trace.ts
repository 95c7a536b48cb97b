import { inMillimetres } from '../../shared/output/design/lengths.ts';
import type { TraceEntry } from '../../shared/output/layout/trace.ts';
import { COURIER } from '../../shared/page/drawing/font.ts';
import { rectangle } from '../../shared/page/drawing/path.ts';
import type { Color, Operation } from '../../shared/page/drawing/sheet.ts';

const MAGENTA: Color = [0.85, 0, 0.55];
const LABEL_SIZE = 4.5;
const MOST_NOTE_CHARACTERS = 100;

export function describeTrace(entries: readonly TraceEntry[]): string {
  return entries
    .map(({ origin, kind, box, note }) => {
      const [x, y, width, height] = box ? [box.x, box.y, box.width, box.height].map(inMillimetres) : [];
      const said = note?.replaceAll('\n', '\\n').slice(0, MOST_NOTE_CHARACTERS);
      return [
        '',
        origin.position,
        kind,
        ...[box && `[${x}, ${y}] ${width} x ${height}`, said].filter(Boolean),
      ].join('  ');
    })
    .join('\n');
}

/** An outline around each element, with its line in the design; what an included file drew has no number. */
export function drawTrace(entries: readonly TraceEntry[]): Operation[] {
  return entries.flatMap(({ origin, box }): Operation[] => {
    if (!box) return [];
    const { x, y, width, height } = box;
    const text = origin.file === entries[0]?.origin.file ? (origin.position.split(':').at(-2) ?? '') : '';
    return [
      { kind: 'path', path: rectangle(x, y, width, height), stroke: { width: 0.3, color: MAGENTA } },
      {
        kind: 'text',
        text,
        x: x + width + 1,
        y: y + LABEL_SIZE,
        font: COURIER,
        size: LABEL_SIZE,
        color: MAGENTA,
      },
    ];
  });
}
