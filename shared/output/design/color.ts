import { z } from 'zod';
import type { Place } from '../../base/settings/place.ts';
import { suggestion } from '../../base/text/closest.ts';
import type { Color } from '../../page/drawing/sheet.ts';

export type Palette = ReadonlyMap<string, Color>;

export const WHITE: Color = [1, 1, 1];
export const BASIC_COLORS: Palette = new Map<string, Color>([
  ['black', [0, 0, 0]],
  ['white', WHITE],
  ['gray', [0.5, 0.5, 0.5]],
  ['grey', [0.5, 0.5, 0.5]],
  ['red', [1, 0, 0]],
  ['green', [0, 0.5, 0]],
  ['blue', [0, 0, 1]],
]);

export const colorSchema = z
  .preprocess((given, context) => {
    // To YAML, a bare #1a4f8b is a comment.
    if (given === null) context.addIssue({ code: 'custom', message: 'Put the colour in quotes: "#1a4f8b".' });
    return given;
  }, z.string())
  .describe('"#1a4f8b", "cmyk(100, 40, 0, 20)", or a name from "colors".');

export function hexColor(digits: string): Color {
  const value = Number.parseInt(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 16);
  return [(value >> 16) / 255, ((value >> 8) & 255) / 255, (value & 255) / 255];
}

export function compileColor(given: string, palette: Palette, place: Place): Color {
  const named = palette.get(given);
  if (named) return named;
  if (/^#([\da-f]{3}){1,2}$/i.test(given)) return hexColor(given.slice(1));
  const inks = /^cmyk\(([\d.]+(?:,\s*[\d.]+){3})\)$/.exec(given)?.[1]?.split(',') ?? [];
  const shares = inks.map((ink) => Number(ink) / 100);
  if (shares.length > 0 && shares.every((share) => share <= 1)) return shares as unknown as Color;
  throw place.error(
    `"${given}" is not a colour such as "#1a4f8b" or "cmyk(100, 40, 0, 20)", nor the name of one. ${suggestion(given, palette.keys())}`,
  );
}
