import { compileTemplate, type Values } from '../../../base/templates/template.ts';
import { countOf } from '../../../base/text/count-of.ts';
import { rectangle } from '../../../page/drawing/path.ts';
import type { Color, Operation, Stroke } from '../../../page/drawing/sheet.ts';
import type { Page } from '../../../page/model/page.ts';
import type { Canvas } from '../canvas.ts';
import { compileColor } from '../color.ts';
import { type Context, compileChildren, originOf, within, withNames } from '../element.ts';
import { compileStroke } from '../elements/line.ts';
import { drawText, setText } from '../text-block.ts';
import { compileStyle, restyle } from '../theme.ts';
import type { BandSettings, CellSettings, TableSettings } from './table-settings.ts';

/** A band with its values in it: its height is known, and its place is not yet. */
export interface FilledBand {
  readonly height: number;
  draw(canvas: Canvas, stripe?: Color): void;
}

/** `own` holds the values that only this band has. `source` is the spool page of its row. */
export type Band = (document: Values, own: Values, source?: Page) => FilledBand;

/** A cell, and where it is written. */
export interface PlacedCell {
  readonly cell: CellSettings;
  readonly context: Context;
}

export interface BandSource {
  readonly table: TableSettings;
  /** The names of the band's own values, with their properties. */
  readonly names: Readonly<Record<string, readonly string[]>>;
  /** What it shows if it has no `cells`. */
  readonly cells?: readonly PlacedCell[];
}

/** One strip across the table: a heading, a row, a subtotal or the trailer. */
export async function compileBand(
  settings: BandSettings,
  source: BandSource,
  context: Context,
): Promise<Band> {
  const { place } = context;
  const { columns, padding } = source.table;
  const [across, down] = padding;
  const theme = restyle(context.theme, settings, place);
  const placed =
    settings.cells?.map((cell, index) => ({ cell, context: within(context, 'cells', index) })) ??
    source.cells ??
    [];
  if (placed.length === 0 && settings.height === undefined)
    throw place.error('A band without "cells" needs a "height".');

  const vocabulary = withNames(context.documentVocabulary, source.names);
  const widthOf = (first: number, end?: number): number =>
    columns.slice(first, end).reduce((sum, { width }) => sum + width, 0);
  let next = 0;
  const cells = await Promise.all(
    placed.map(async ({ cell, context: own }: PlacedCell) => {
      const first = next;
      next += cell.span ?? 1;
      if (next > columns.length)
        throw own.place.error(`The table has only ${countOf(columns.length, 'column')}. Remove a cell.`);
      const width = widthOf(first, next) - 2 * across;
      if (width <= 0) throw own.place.error('The column is no wider than its padding. Widen it.');
      return {
        x: widthOf(0, first) + across,
        width,
        align: cell.align ?? columns[first]?.align ?? 'left',
        template: compileTemplate(cell.value, vocabulary, own.place.at('value')),
        origin: originOf(own),
        style: await compileStyle(theme, cell, own.place),
      };
    }),
  );
  const elements =
    settings.elements &&
    (await compileChildren(settings.elements, {
      ...context,
      theme,
      vocabulary: withNames(context.vocabulary, source.names),
    }));
  const fill = settings.fill ? compileColor(settings.fill, theme.palette, place.at('fill')) : undefined;
  const [above, below] = (['lineAbove', 'lineBelow'] as const).map(
    (key) => settings[key] && compileStroke(settings[key], within(context, key)),
  );
  const width = widthOf(0);
  const rule = (y: number, stroke: Stroke): Operation => ({
    kind: 'path',
    path: [
      ['move', 0, y],
      ['line', width, y],
    ],
    stroke,
  });

  return (document, own, page) => {
    const values = Object.assign({}, document, own);
    const texts = cells.map((cell) => ({
      cell,
      block: setText(cell.template.render(values), cell.style, cell.width),
    }));
    const textHeight = Math.max(0, ...texts.map(({ block }) => block.height));
    const height = Math.max(settings.height ?? 0, texts.length > 0 ? textHeight + 2 * down : 0);
    const y = elements ? down : (height - textHeight) / 2;
    return {
      height,
      draw(canvas, stripe) {
        const ground = fill ?? stripe;
        const operations: Operation[] = ground
          ? [{ kind: 'path', path: rectangle(0, 0, width, height), fill: ground }]
          : [];
        if (above) operations.push(rule(above.width / 2, above));
        if (below) operations.push(rule(height - below.width / 2, below));
        canvas.paint(operations, { x: 0, y: 0, width, height });
        for (const { cell, block } of texts)
          drawText(canvas, block, { x: cell.x, y, width: cell.width, align: cell.align }, cell.origin);
        elements?.(canvas.with(own, page));
      },
    };
  };
}
