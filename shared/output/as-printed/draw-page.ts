import { COURIER_PITCH, type Font } from '../../page/drawing/font.ts';
import type { PathSegment } from '../../page/drawing/path.ts';
import type { Color, LinesOperation, Operation, Sheet } from '../../page/drawing/sheet.ts';
import { cellOf } from '../../page/model/frame.ts';
import type { Page } from '../../page/model/page.ts';
import type { Fit } from './fit-paper.ts';

const GREEN: Color = [0.86, 0.95, 0.86];
const LINES_PER_BAR = 3;
const BAR_INSET = 18;

export function drawPage(page: Page, fit: Fit, font: Font, greenBar: boolean): Sheet {
  const text = page.runs ? drawRuns(page, fit, font) : drawGrid(page, fit, font);
  return { width: fit.width, height: fit.height, operations: greenBar ? [drawBars(fit), ...text] : text };
}

function drawGrid(page: Page, { x, y, columnWidth, lineHeight }: Fit, font: Font): LinesOperation[] {
  const grid = {
    kind: 'lines',
    x,
    y,
    columnWidth,
    lineHeight,
    font,
    lines: page.lines,
    styles: page.styles,
  } as const;
  const overstrikes = (page.overstrikes ?? []).map(({ line, column, text }) => ({
    ...grid,
    x: x + (column - 1) * columnWidth,
    y: y + (line - 1) * lineHeight,
    lines: [text],
    styles: undefined,
  }));
  return [grid, ...overstrikes];
}

function drawRuns(page: Page, fit: Fit, font: Font): LinesOperation[] {
  const [cellWidth, cellHeight] = cellOf(page);
  const across = fit.columnWidth / cellWidth;
  const down = fit.lineHeight / cellHeight;
  return (page.runs ?? []).map(({ x, y, columnWidth, lineHeight, text, bold, underline }) => ({
    kind: 'lines',
    x: fit.x + x * across,
    y: fit.y + y * down,
    columnWidth: columnWidth * across,
    lineHeight: lineHeight * down,
    size: Math.min((columnWidth * across) / COURIER_PITCH, Math.max(fit.lineHeight, lineHeight * down)),
    font,
    lines: [text],
    styles: [{ line: 1, column: 1, length: text.length, bold, underline }],
  }));
}

function drawBars({ width, height, y, lineHeight }: Fit): Operation {
  const depth = LINES_PER_BAR * lineHeight;
  const bottom = height - y;
  const path: PathSegment[] = [];
  for (let top = y; top < bottom - lineHeight / 2; top += 2 * depth) {
    path.push(['rectangle', BAR_INSET, top, width - 2 * BAR_INSET, Math.min(depth, bottom - top)]);
  }
  return { kind: 'path', path, fill: GREEN };
}
