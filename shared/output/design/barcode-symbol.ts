import { z } from 'zod';
import { Hold } from '../../base/faults/hold.ts';
import type { Place } from '../../base/settings/place.ts';
import { barcodeMistake, barcodeSettingsShape } from '../../page/barcodes/barcode-settings.ts';
import { drawBarcode, loadBarcodes } from '../../page/barcodes/draw-barcode.ts';
import type { Canvas, Session } from './canvas.ts';
import { colorSchema, compileColor } from './color.ts';
import { lengthSchema } from './lengths.ts';
import type { Theme } from './theme.ts';

export const symbolSchema = z.strictObject({
  ...barcodeSettingsShape,
  width: lengthSchema.optional().describe('With the quiet zones.'),
  height: lengthSchema.optional().describe('With the readable text.'),
  color: colorSchema.optional(),
});

/** Draws at the canvas's top left corner. Throws `Hold` for data that cannot be encoded. */
export type DrawSymbol = (canvas: Canvas, data: string) => { width: number };

export async function compileSymbol(
  { width, height, color: given, ...settings }: z.output<typeof symbolSchema>,
  { palette }: Theme,
  place: Place,
): Promise<DrawSymbol> {
  const mistake = barcodeMistake(settings);
  if (mistake) throw place.error(mistake);
  const color = given ? compileColor(given, palette, place.at('color')) : undefined;
  await loadBarcodes();

  // The pages of a document mostly repeat one symbol, and encoding it is the slow part.
  const latest = new WeakMap<Session, { data: string; drawn: ReturnType<typeof drawBarcode> }>();
  return (canvas, data) => {
    const warn = (message: string): void => canvas.session.warn(place.describe(message));
    try {
      const known = latest.get(canvas.session);
      const drawn =
        known?.data === data
          ? known.drawn
          : drawBarcode(settings, data, { x: 0, y: 0, width, height, color }, warn);
      latest.set(canvas.session, { data, drawn });
      const box = { x: 0, y: 0, width: drawn.width, height: drawn.height };
      canvas.paint(drawn.operations, box);
      if (!canvas.shows(box))
        warn('The barcode falls off the page, and will not scan. Move it, or make it smaller.');
      return drawn;
    } catch (error) {
      throw error instanceof Hold ? new Hold(place.describe(error.message), { cause: error }) : error;
    }
  };
}
