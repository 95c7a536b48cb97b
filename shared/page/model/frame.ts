import { POINTS_PER_INCH } from '../drawing/paper-sizes.ts';
import type { Page } from './page.ts';

/** The grid that the paper must hold. */
export interface Frame {
  readonly columns: number;
  readonly lines: number;
}

/** The usual forms. Rounding up to them gives the documents of one report the same look. */
const FORMS = { columns: [80, 100, 132, 136, 150, 160, 198, 255], lines: [60, 66, 72, 80, 88] } as const;
/** A page past these is an oddity that must not shrink the others, unless many pages are like it. */
const ORDINARY: Frame = { columns: 160, lines: 88 };
const SHARE_THAT_IS_MANY = 0.2;
const ROUNDING = 0.01;

/** The width and height in points of a cell on the host's printer. */
export function cellOf({ form }: Page): [width: number, height: number] {
  return [POINTS_PER_INCH / (form?.charactersPerInch ?? 10), POINTS_PER_INCH / (form?.linesPerInch ?? 6)];
}

/** The smallest form that holds all of the page. */
export function frameOf(page: Page): Frame {
  let columns = 0;
  let lines = 0;
  if (page.runs) {
    const [width, height] = cellOf(page);
    for (const run of page.runs) {
      columns = Math.max(columns, Math.ceil((run.x + run.text.length * run.columnWidth) / width - ROUNDING));
      lines = Math.max(lines, Math.ceil((run.y + run.lineHeight) / height - ROUNDING));
    }
  } else {
    lines = page.lines.findLastIndex((line) => line !== '') + 1;
    for (const line of page.lines) if (line.length > columns) columns = line.length;
    for (const mark of [...(page.styles ?? []), ...(page.overstrikes ?? [])]) {
      columns = Math.max(columns, mark.column - 1 + ('text' in mark ? mark.text.length : mark.length));
      lines = Math.max(lines, mark.line);
    }
  }
  return { columns: roundUp(columns, 'columns', page), lines: roundUp(lines, 'lines', page) };
}

function roundUp(needed: number, way: keyof Frame, page: Page): number {
  const stated = page.form?.[way];
  if (stated && needed <= stated) return stated;
  return FORMS[way].find((size) => size >= needed) ?? needed;
}

/** One frame for a report, from the frames of its first pages. */
export function commonFrame(frames: readonly Frame[]): Frame {
  const common = (way: keyof Frame): number => {
    const sizes = frames.map((frame) => frame[way]).sort((left, right) => right - left);
    const shared = sizes[Math.floor(sizes.length * SHARE_THAT_IS_MANY)] ?? 0;
    return Math.max(shared, sizes.find((size) => size <= ORDINARY[way]) ?? 0);
  };
  return { columns: common('columns'), lines: common('lines') };
}

export function enclosing(one: Frame, other: Frame): Frame {
  return { columns: Math.max(one.columns, other.columns), lines: Math.max(one.lines, other.lines) };
}

export function isOrdinary(frame: Frame): boolean {
  return frame.columns <= ORDINARY.columns && frame.lines <= ORDINARY.lines;
}
