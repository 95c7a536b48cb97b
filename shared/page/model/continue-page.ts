import { cellOf, frameOf } from './frame.ts';
import type { Page } from './page.ts';

/** A page up to this deep is shrunk to fit one sheet. */
const MAX_LINES_ON_A_SHEET = 100;
const USUAL_FORM_LINES = 66;

/** A page too deep to shrink goes on over further sheets, as it would run over the perforation. */
export function continuePage(page: Page): Page[] {
  if (page.composition) return [page];
  const most = Math.max(MAX_LINES_ON_A_SHEET, page.form?.lines ?? 0);
  if (!page.runs && page.lines.length <= most) return [page];
  const total = frameOf(page).lines;
  if (total <= most) return [page];
  const depth = page.form?.lines ?? USUAL_FORM_LINES;
  return Array.from({ length: Math.ceil(total / depth) }, (_, index) => partOf(page, index * depth, depth));
}

function partOf(page: Page, above: number, depth: number): Page {
  const moved = <Mark extends { line: number }>(marks: readonly Mark[] | undefined): Mark[] | undefined =>
    marks
      ?.map((mark) => ({ ...mark, line: mark.line - above }))
      .filter(({ line }) => line >= 1 && line <= depth);
  const [, lineHeight] = cellOf(page);
  const [top, bottom] = [above * lineHeight, (above + depth) * lineHeight];
  return {
    form: page.form,
    lines: page.lines.slice(above, above + depth),
    styles: moved(page.styles),
    overstrikes: moved(page.overstrikes),
    runs: page.runs?.filter(({ y }) => y >= top && y < bottom).map((run) => ({ ...run, y: run.y - top })),
  };
}
