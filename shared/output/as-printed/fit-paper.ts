import { COURIER_PITCH } from '../../page/drawing/font.ts';
import { MAX_SHEET_LENGTH, PAPER_SIZES } from '../../page/drawing/paper-sizes.ts';
import type { Frame } from '../../page/model/frame.ts';
import type { PaperSettings } from './paper-settings.ts';

/** Where a frame's grid goes on the paper, in points. */
export interface Fit {
  readonly width: number;
  readonly height: number;
  readonly x: number;
  readonly y: number;
  readonly columnWidth: number;
  readonly lineHeight: number;
}

/** 10 mm, which office printers can reach. */
const MARGIN = 28;
const LARGEST_FONT = 12;
const SMALLEST_READABLE_FONT = 5;
/** Line height in font sizes: that of a line printer, and the most that still looks like one. */
const LEADING = { least: 1, most: 1.25 };

function fontSize(frame: Frame, width: number, height: number): number {
  const across = (width - 2 * MARGIN) / frame.columns / COURIER_PITCH;
  return Math.min(LARGEST_FONT, across, (height - 2 * MARGIN) / frame.lines / LEADING.least);
}

function upright({ size = 'auto' }: PaperSettings): readonly [number, number] {
  return PAPER_SIZES[size === 'auto' || size === 'form' ? 'A4' : size];
}

export function isLandscape(frame: Frame, paper: PaperSettings): boolean {
  if (paper.orientation && paper.orientation !== 'auto') return paper.orientation === 'landscape';
  const [short, long] = upright(paper);
  return fontSize(frame, long, short) > fontSize(frame, short, long);
}

/** `cell` is the size of a character on the host's printer. */
export function fitPaper(
  frame: Frame,
  paper: PaperSettings,
  landscape: boolean,
  cell: readonly [number, number],
): Fit {
  if (paper.size === 'form') return trueSize(frame, cell);
  const [short, long] = upright(paper);
  let [width, height] = landscape ? [long, short] : [short, long];
  if ((paper.size ?? 'auto') === 'auto') {
    const grown = (length: number, needed: number): number =>
      Math.min(MAX_SHEET_LENGTH, Math.max(length, Math.ceil(needed * SMALLEST_READABLE_FONT + 2 * MARGIN)));
    width = grown(width, frame.columns * COURIER_PITCH);
    height = grown(height, frame.lines * LEADING.least);
  }
  const size = fontSize(frame, width, height);
  const columnWidth = size * COURIER_PITCH;
  const lineHeight = Math.min(size * LEADING.most, (height - 2 * MARGIN) / frame.lines);
  return { width, height, x: (width - frame.columns * columnWidth) / 2, y: MARGIN, columnWidth, lineHeight };
}

function trueSize(frame: Frame, [cellWidth, cellHeight]: readonly [number, number]): Fit {
  const room = MAX_SHEET_LENGTH - 2 * MARGIN;
  const scale = Math.min(1, room / (frame.columns * cellWidth), room / (frame.lines * cellHeight));
  const [columnWidth, lineHeight] = [cellWidth * scale, cellHeight * scale];
  const [width, height] = [frame.columns * columnWidth + 2 * MARGIN, frame.lines * lineHeight + 2 * MARGIN];
  return { width, height, x: MARGIN, y: MARGIN, columnWidth, lineHeight };
}
