import { compose, rotation, translation } from '../../../page/drawing/matrix.ts';
import { MAX_SHEET_LENGTH, PAPER_SIZES } from '../../../page/drawing/paper-sizes.ts';
import { Unusable } from '../resources/library.ts';
import { drawOverlay } from './draw-content.ts';
import { Drawing, placement, rounded } from './drawing.ts';
import { LETTER, type Scope } from './environment.ts';
import type { MediumMap, Side } from './medium-map.ts';

type Size = readonly [width: number, height: number];

const PAPERS: readonly Size[] = Object.values(PAPER_SIZES).flatMap(([short, long]): Size[] => [
  [short, long],
  [long, short],
]);
/** In points. */
const LEEWAY = 3;
const MIN_SHEET_LENGTH = 3;

/** A page on its side of the paper, over the side's overlays. The page is always shown upright. */
export async function layOnSheet(page: Drawing, side: Side, map: MediumMap, scope: Scope): Promise<Drawing> {
  const { position } = side;
  const isAlone = map.pagesPerSide === 1 && position.degrees === 0;
  const [x, y] = isAlone ? [position.x, position.y] : [0, 0];
  const isBare = x === 0 && y === 0 && side.overlays.length + map.pageOverlays.length === 0;
  const sheet = isBare ? page : new Drawing();
  let own: Size = [page.width, page.height];

  async function overlay(name: string, matrix: Parameters<Drawing['place']>[1]): Promise<void> {
    try {
      const drawing = await drawOverlay(name, scope);
      own = [own[0] || drawing.width, own[1] || drawing.height];
      sheet.place(drawing, matrix);
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      sheet.omit(error.message);
    }
  }

  const toPage = compose(translation(x - position.x, y - position.y), rotation(-position.degrees));
  for (const name of side.overlays) {
    if (map.pagesPerSide === 1) await overlay(name, toPage);
    else
      sheet.omit(
        `The overlay ${name} lies under several pages, and is not drawn. Use a form definition with one page to a side.`,
      );
  }
  for (const one of map.pageOverlays) await overlay(one.name, placement(x + one.x, y + one.y, one.degrees));
  if (!isBare) sheet.place(page, translation(x, y));

  const stated = isAlone ? map.size : ([0, 0] as const);
  const size = sheetSize(
    [own[0] || stated[0] || LETTER[0], own[1] || stated[1] || LETTER[1]],
    [x, y],
    stated,
  );
  const [width = 0, height = 0] = size.map((length) =>
    rounded(Math.min(MAX_SHEET_LENGTH, Math.max(MIN_SHEET_LENGTH, length))),
  );
  return Object.assign(sheet, { width, height });
}

/** The paper that the medium map states; or else the standard one that the page and its offset were meant for. */
function sheetSize(page: Size, [x, y]: Size, stated: Size): Size {
  if (stated[0] > 0 && stated[1] > 0) {
    const turned = page[0] > stated[0] + LEEWAY && page[0] > page[1] !== stated[0] > stated[1];
    return [Math.max(page[0], stated[turned ? 1 : 0]), Math.max(page[1], stated[turned ? 0 : 1])];
  }
  if (x <= 0 && y <= 0) return page;
  const between = (least: number, most: number): Size | undefined =>
    PAPERS.find((paper) =>
      [x, y].every((offset, axis) => {
        const spare = (paper[axis] as number) - (page[axis] as number);
        return spare >= least * offset - LEEWAY && spare <= most * offset + LEEWAY;
      }),
    );
  return between(1, 2) ?? between(0, 0) ?? [page[0] + Math.max(0, x), page[1] + Math.max(0, y)];
}
