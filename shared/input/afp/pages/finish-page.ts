import { POINTS_PER_INCH } from '../../../page/drawing/paper-sizes.ts';
import type { Page } from '../../../page/model/page.ts';
import { mainRotation, makeGrid } from '../../../page/model/text-grid.ts';
import type { Findings } from '../../reading/findings.ts';
import type { InputSettings } from '../../reading/input-settings.ts';
import type { Drawing } from './drawing.ts';

/** Fine enough that lines of 6-point text get a line each, and letters of 7 points a column. */
export const DEFAULT_GRID = { charactersPerInch: 20, linesPerInch: 12 } as const;

/** A drawn sheet as a page, with its text on a grid. */
export function finishPage(
  sheet: Drawing,
  offset: number,
  settings: InputSettings,
  findings: Findings,
): Page {
  const { width, height, marks, fonts, resources, omissions } = sheet;
  const form = { ...DEFAULT_GRID, ...settings.grid };
  const grid = {
    columnWidth: POINTS_PER_INCH / form.charactersPerInch,
    lineHeight: POINTS_PER_INCH / form.linesPerInch,
    rotation: mainRotation(marks),
  };
  const isOff = ({ x, y }: { x: number; y: number }): boolean =>
    x < -1 || y < -1 || x > width + 1 || y > height + 1;
  if (marks.some((mark) => mark.kind === 'text' && isOff(mark)))
    findings.count(
      'Text starts off the sheet, where a printer would not show it either.',
      `${width} x ${height} pt`,
    );
  const setLines = makeGrid(sheet, marks, grid);
  let lines: string[] | undefined;
  return {
    // Set when first read, because a page that is only drawn never needs them.
    get lines(): string[] {
      lines ??= setLines();
      return lines;
    },
    form,
    composition: { width, height, marks, fonts, grid, offset },
    resources: resources.size > 0 ? [...resources.values()] : undefined,
    omissions: omissions.size > 0 ? [...omissions] : undefined,
  };
}
