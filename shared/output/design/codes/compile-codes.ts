import { posix } from 'node:path';
import { z } from 'zod';
import type { ConfigFiles } from '../../../base/settings/config-files.ts';
import type { Place } from '../../../base/settings/place.ts';
import { oneOrMany, ordinalSchema } from '../../../base/settings/value-schemas.ts';
import type { Image } from '../../../page/drawing/image.ts';
import { compileSymbol, type DrawSymbol, symbolSchema } from '../barcode-symbol.ts';
import { loadNamed } from '../chosen-file.ts';
import { lengthSchema, type Point, pointSchema } from '../lengths.ts';
import { IMAGE_FILES } from '../pictures.ts';
import { compileStyle, styleSchema, type TextStyle, type Theme } from '../theme.ts';

export const codesSchema = z.strictObject({
  introducer: z.string().length(1).default('¶').describe('The character that starts a code.'),
  fonts: z
    .record(z.string().regex(/^\d$/, 'A font slot is a digit, 0 to 9.'), styleSchema)
    .default({})
    .describe('The styles that ¶F0 to ¶F9 choose.'),
  images: oneOrMany(z.string().min(1)).default([]).describe('The folders in which ¶Gname looks, in order.'),
  imageWidth: lengthSchema.optional().describe('Default: the natural size of each image.'),
  barcodes: z
    .record(
      z.string().regex(/^[A-Z]$/, 'Name a barcode with one capital letter.'),
      symbolSchema.extend({
        length: ordinalSchema.optional().describe('How many characters are data. Default: up to a blank.'),
        at: pointSchema.optional().describe('On the page. Default: where the code stands.'),
      }),
    )
    .default({})
    .describe('The barcodes that ¶CA to ¶CZ draw.'),
});

export interface CodedBarcode {
  readonly length?: number;
  readonly at?: Point;
  readonly draw: DrawSymbol;
}

export interface Codes {
  readonly place: Place;
  readonly introducer: string;
  readonly fonts: ReadonlyMap<string, TextStyle>;
  /** By name in capitals, without folder or extension. */
  readonly images: ReadonlyMap<string, Image>;
  readonly imageWidth?: number;
  readonly barcodes: ReadonlyMap<string, CodedBarcode>;
}

export async function compileCodes(
  settings: z.output<typeof codesSchema>,
  theme: Theme,
  files: ConfigFiles,
  place: Place,
): Promise<Codes> {
  const fonts = new Map<string, TextStyle>();
  for (const [slot, style] of Object.entries(settings.fonts))
    fonts.set(slot, await compileStyle(theme, { font: 'Courier', ...style }, place.at('fonts', slot)));

  const images = new Map<string, Image>();
  for (const [index, folder] of settings.images.entries()) {
    const at = place.at('images', index);
    const plain = posix.normalize(folder).replace(/\/$/, '');
    const names = (await files.list(plain)).filter(
      (name) => posix.dirname(name) === plain && IMAGE_FILES.extension.test(name),
    );
    if (names.length === 0)
      throw at.error(`The config folder has no folder "${folder}" with PNG or JPEG files.`);
    for (const name of names) {
      const image = await loadNamed(name, IMAGE_FILES, files, at);
      const key = posix.parse(name).name.toUpperCase();
      if (!images.has(key)) images.set(key, image);
    }
  }

  const barcodes = new Map<string, CodedBarcode>();
  for (const [letter, barcode] of Object.entries(settings.barcodes)) {
    const { length, at, ...symbol } = barcode;
    barcodes.set(letter, {
      length,
      at,
      draw: await compileSymbol(symbol, theme, place.at('barcodes', letter)),
    });
  }
  return { ...settings, place, fonts, images, barcodes };
}
