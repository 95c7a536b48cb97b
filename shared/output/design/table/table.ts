import { Hold } from '../../../base/faults/hold.ts';
import { dialectOf } from '../../../base/templates/dialect.ts';
import type { Values } from '../../../base/templates/template.ts';
import type { Draw } from '../canvas.ts';
import { compileColor } from '../color.ts';
import { type Context, defineElement, type Flow, within } from '../element.ts';
import { inMillimetres } from '../lengths.ts';
import { compileRows } from '../rows.ts';
import { restyle } from '../theme.ts';
import type { FilledBand } from './band.ts';
import { type Bands, checkRowField, compileBands } from './bands.ts';
import { paginate } from './paginate.ts';
import { sortRows } from './sort-rows.ts';
import { compileStrips, type Strip } from './strips.ts';
import { type TableSettings, tableSchema } from './table-settings.ts';
import { compileTotals, type Totals } from './totals.ts';

/** Rows from all of a document's pages, flowed over as many new pages as they need. */
export const table = defineElement(tableSchema, async (settings, outer) => {
  const { place } = outer;
  if (!outer.topLevel) {
    throw place.error(
      'A table decides how many pages there are, so it stands in the design\'s own "elements", without "when". Choose rows with "where".',
    );
  }
  if (settings.bottom <= Math.max(settings.at[1], settings.continueAt ?? 0))
    throw place
      .at('bottom')
      .error('"bottom" is measured from the top of the page, and must be below the top of the table.');
  const context = { ...outer, theme: restyle(outer.theme, settings, place) };
  const rows = compileRows(settings.rows, within(context, 'rows'), context.documentVocabulary);
  const { sort, group } = settings;
  for (const { by } of sort ?? []) checkRowField(by, rows.names, within(context, 'sort'));
  if (group) checkRowField(group.by, rows.names, within(context, 'group', 'by'));
  if (group?.summary && !group.heading && !group.footing)
    throw place
      .at('group', 'summary')
      .error('A summary shows only each group\'s "heading" and "footing". Add one.');
  const totals = compileTotals(settings, rows, context);
  const bands = await compileBands(settings, rows.names, context);
  const makeStrips = compileStrips(settings, rows, bands, totals, context);
  const drawPages = compilePages(settings, bands, totals, context);

  const flow: Flow = {
    layOut(pages, values, warn) {
      const found = rows.read(pages, values);
      if (found.length === 0)
        warn(place.at('rows').describe('The table has no rows. Check them against the pages.'));
      const { strips, total } = makeStrips(
        sort ? sortRows(found, sort, dialectOf(rows.vocabulary).decimalMark) : found,
        values,
      );
      const documentTotal = { ...(values.documentTotal as Values), ...total };
      return { totals: documentTotal, pages: drawPages(strips, { ...values, documentTotal }) };
    },
  };
  context.needs.flows.push(flow);
  return (canvas) => canvas.session.flowed.get(flow)?.[canvas.surface.pageNumber - 1]?.(canvas);
});

function compilePages(
  settings: TableSettings,
  bands: Bands,
  totals: Totals,
  { place, theme }: Context,
): (strips: readonly Strip[], document: Values) => Draw[] {
  const { at, bottom, rowsPerPage = Number.POSITIVE_INFINITY } = settings;
  const stripe = settings.stripe
    ? compileColor(settings.stripe, theme.palette, place.at('stripe'))
    : undefined;
  const topOf = (pageIndex: number): number => (pageIndex > 0 ? (settings.continueAt ?? at[1]) : at[1]);
  const trailerTop = settings.trailer?.top;

  return (strips, document) => {
    const heading = bands.heading?.(document, {});
    const runningAt = (end: number) => strips[end - 1]?.running ?? totals.sum([]);
    const above = (pageIndex: number, start: number): FilledBand[] =>
      [
        heading,
        pageIndex > 0 ? bands.broughtForward?.(document, { runningTotal: runningAt(start) }) : undefined,
      ].flatMap((band) => band ?? []);
    const below = (start: number, end: number, isLast: boolean): FilledBand | undefined =>
      (isLast ? bands.trailer : bands.carriedForward)?.(document, {
        runningTotal: runningAt(end),
        pageTotal: totals.sum(strips.slice(start, end).map(({ amounts }) => amounts)),
      });

    const pages = paginate(strips, {
      rowsPerPage,
      bottom,
      top: (pageIndex, start) =>
        above(pageIndex, start).reduce((y, { height }) => y + height, topOf(pageIndex)),
      limit: (start, end, isLast) =>
        isLast && trailerTop !== undefined ? trailerTop : bottom - (below(start, end, isLast)?.height ?? 0),
      tooSmall: (height) =>
        new Hold(
          place.describe(
            `${height ? `A row ${inMillimetres(height)} high` : 'The trailer'} does not fit on a page of the table. Give the table more room.`,
          ),
          { code: 'design-failed' },
        ),
    });

    return pages.map(({ start, end }, pageIndex) => (canvas) => {
      const isLast = pageIndex === pages.length - 1;
      let y = topOf(pageIndex);
      const put = (band: FilledBand, ground?: typeof stripe): void => {
        band.draw(canvas.moved([at[0], y]), ground);
        y += band.height;
      };
      for (const band of above(pageIndex, start)) put(band);
      let count = 0;
      for (const { band, kind } of strips.slice(start, end))
        put(band, kind === 'row' && count++ % 2 === 1 ? stripe : undefined);
      if (isLast) y = trailerTop ?? y;
      const last = below(start, end, isLast);
      if (last) put(last);
      canvas.note(`rows: ${count}`);
    });
  };
}
