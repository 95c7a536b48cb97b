import { MAX_SHEET_LENGTH } from '../../../page/drawing/paper-sizes.ts';
import type { Attributes, Window } from '../orders/attributes.ts';
import type { Point } from '../orders/orders.ts';
import type { Surface } from '../orders/surface.ts';
import { type PictureDraft, Undrawable } from '../picture.ts';

export type Frame = Pick<Surface, 'toPage' | 'pixel' | 'defaults'>;

const POINTS_PER_MILLIMETRE = 72 / 25.4;
/** In points. A picture with no believable size of its own is made to fit this. */
const USUAL_SIZE = { long: 720, short: 540, least: 18 };
const MOST_ELONGATED = 1000;
/** Text and images that state no size are drawn as a 3279 display shows them. */
const DISPLAY = { columns: 80, rows: 32, points: 720 };

/** Gives the draft its size. `scale` is in units to the millimetre. */
export function frameOf(
  window: Window,
  scale: Point | undefined,
  defaults: Attributes,
  draft: PictureDraft,
): Frame {
  const [left, right, bottom, top] = window;
  const [wide, high] = [Math.abs(right - left), Math.abs(top - bottom)];
  const width = (wide * POINTS_PER_MILLIMETRE) / (scale?.[0] ?? 1);
  const height = (high * POINTS_PER_MILLIMETRE) / (scale?.[1] ?? 1);
  const [long, short] = [Math.max(width, height), Math.min(width, height)];
  if (!(short > 0 && long / short < MOST_ELONGATED)) throw new Undrawable('its bounds are empty');
  const isBelievable = scale && long >= USUAL_SIZE.least && long <= MAX_SHEET_LENGTH;
  const fit = isBelievable ? 1 : Math.min(USUAL_SIZE.long / long, USUAL_SIZE.short / short);
  [draft.width, draft.height] = [width * fit, height * fit];
  const [across, up] = [draft.width / (right - left), draft.height / (top - bottom)];
  return {
    toPage: [across, 0, 0, -up, -left * across, top * up],
    pixel: [draft.width / DISPLAY.points, draft.width / DISPLAY.points],
    defaults: { ...defaults, cell: defaults.cell ?? [wide / DISPLAY.columns, high / DISPLAY.rows] },
  };
}
