import { z } from 'zod';
import { measureText } from '../../page/drawing/measure-text.ts';
import type { Box, TextOperation } from '../../page/drawing/sheet.ts';
import { wrapText } from '../../page/drawing/wrap-text.ts';
import type { Origin } from '../layout/trace.ts';
import type { Canvas } from './canvas.ts';
import type { TextStyle } from './theme.ts';

export const alignSchema = z.enum(['left', 'center', 'right']);
export type Align = z.output<typeof alignSchema>;

const LINE_END = /\r\n?|\n/;
const SHARE_BEFORE = { left: 0, center: 0.5, right: 1 } as const;

/** Text cut into lines, with its top at 0. */
export interface TextBlock {
  readonly lines: readonly string[];
  readonly widths: readonly number[];
  readonly style: TextStyle;
  readonly height: number;
}

export function setText(text: string, style: TextStyle, width?: number): TextBlock {
  const kept = text.trimEnd();
  const { font, size, letterSpacing } = style;
  const whole = LINE_END.test(kept) ? undefined : measureText(kept, font, size, letterSpacing);
  if (whole !== undefined && whole <= (width ?? whole))
    return { lines: [kept], widths: [whole], style, height: style.lineHeight };
  const lines = width === undefined ? kept.split(LINE_END) : wrapText(kept, font, size, width, letterSpacing);
  const widths = lines.map((line) => measureText(line, font, size, letterSpacing));
  return { lines, widths, style, height: lines.length * style.lineHeight };
}

/** Aligns the lines within the width; with a width of 0, about `x`. Gives the box that they fill. */
export function drawText(
  canvas: Canvas,
  { lines, widths, style, height }: TextBlock,
  frame: { x: number; y: number; width: number; align: Align },
  origin: Origin,
): Box {
  const { font, size, lineHeight, color, underline, letterSpacing } = style;
  const operations: TextOperation[] = [];
  let left = Number.POSITIVE_INFINITY;
  let right = Number.NEGATIVE_INFINITY;
  for (let index = 0; index < lines.length; index++) {
    const text = lines[index] ?? '';
    if (text === '') continue;
    const width = widths[index] ?? 0;
    const x = frame.x + (frame.width - width) * SHARE_BEFORE[frame.align];
    const y = frame.y + index * lineHeight + font.ascent * size;
    operations.push({ kind: 'text', x, y, text, font, size, color, underline, letterSpacing });
    left = Math.min(left, x);
    right = Math.max(right, x + width);
  }
  if (operations.length === 0) return { x: frame.x, y: frame.y, width: 0, height: 0 };
  const box = { x: left, y: frame.y, width: right - left, height };
  canvas.paint(operations, box);
  canvas.checkText(
    lines.join(' '),
    font,
    { x: left, y: frame.y, width: box.width, height: height - lineHeight + size },
    origin,
  );
  return box;
}
