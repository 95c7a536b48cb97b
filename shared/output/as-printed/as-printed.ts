import type { Font } from '../../page/drawing/font.ts';
import type { Sheet } from '../../page/drawing/sheet.ts';
import { continuePage } from '../../page/model/continue-page.ts';
import { cellOf, commonFrame, enclosing, frameOf, isOrdinary } from '../../page/model/frame.ts';
import type { Page } from '../../page/model/page.ts';
import { drawComposition } from '../composition/draw-composition.ts';
import { drawPage } from './draw-page.ts';
import { fitPaper, isLandscape } from './fit-paper.ts';
import type { PaperSettings } from './paper-settings.ts';
import { printerFont, suitsCourier } from './printer-fonts.ts';

export interface PaperResources {
  /** The content of a file that the settings name. Needed only when they name a font. */
  readFile(name: string): Uint8Array | Promise<Uint8Array>;
}

/** The paper and font are chosen from this many pages, which wait in memory meanwhile. */
const SAMPLE_PAGES = 64;

/** Pages as the host's printer would have printed them, fitted to the paper so that nothing is cut off. */
export async function* asPrinted(
  pages: AsyncIterable<Page> | Iterable<Page>,
  paper: PaperSettings = {},
  resources?: PaperResources,
): AsyncIterable<Sheet> {
  const ownFont = paper.font === undefined ? undefined : await readFont(paper.font, resources);
  const sample: Page[] = [];
  let draw: ((page: Page) => Sheet) | undefined;
  for await (const page of pages) {
    if (page.composition) {
      if (sample.length > 0) draw = printerFor(sample, paper, ownFont);
      if (draw) yield* sample.splice(0).map(draw);
      yield await drawComposition(page.composition, page.resources);
      continue;
    }
    for (const part of continuePage(page)) {
      if (draw) yield draw(part);
      else if (sample.push(part) === SAMPLE_PAGES) {
        draw = printerFor(sample, paper, ownFont);
        yield* sample.splice(0).map(draw);
      }
    }
  }
  if (sample.length > 0) yield* sample.map(printerFor(sample, paper, ownFont));
}

/** A later page that needs more room, or another font, changes them for good, so that they do not flicker. */
function printerFor(
  sample: readonly Page[],
  paper: PaperSettings,
  ownFont: Font | undefined,
): (page: Page) => Sheet {
  let frame = commonFrame(sample.map(frameOf));
  let courierSuffices = sample.every(suitsCourier);
  let landscape = isLandscape(frame, paper);
  return (page) => {
    const own = frameOf(page);
    const needed = enclosing(frame, own);
    if (isOrdinary(own)) {
      if (needed.columns > frame.columns) landscape = isLandscape(needed, paper);
      frame = needed;
    }
    courierSuffices &&= suitsCourier(page);
    const fit = fitPaper(needed, paper, landscape, cellOf(page));
    return drawPage(page, fit, printerFont(courierSuffices, ownFont), paper.greenBar ?? false);
  };
}

async function readFont(name: string, resources: PaperResources | undefined): Promise<Font> {
  if (!resources) throw new TypeError(`asPrinted needs resources.readFile to read the font ${name}`);
  const { loadFont } = await import('../../page/drawing/load-font.ts');
  return loadFont(await resources.readFile(name), name);
}
