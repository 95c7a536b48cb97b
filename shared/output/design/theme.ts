import { z } from 'zod';
import { messageOf } from '../../base/faults/message-of.ts';
import { type ConfigFiles, readNamedFile } from '../../base/settings/config-files.ts';
import type { Place } from '../../base/settings/place.ts';
import { nameSchema } from '../../base/settings/value-schemas.ts';
import { suggestion } from '../../base/text/closest.ts';
import { boldOf, type Font, type FontStyle } from '../../page/drawing/font.ts';
import { loadFont } from '../../page/drawing/load-font.ts';
import { loadStandardFont, STANDARD_FAMILIES } from '../../page/drawing/load-standard-font.ts';
import type { Color } from '../../page/drawing/sheet.ts';
import { BASIC_COLORS, colorSchema, compileColor, type Palette } from './color.ts';
import { lengthSchema, offsetSchema } from './lengths.ts';

export const styleShape = {
  font: z.string().optional().describe('Helvetica, Times, Courier, or a name from "fonts".'),
  size: lengthSchema.optional().describe('The size of the letters, in points. Default 10.'),
  bold: z.boolean().optional(),
  italic: z.boolean().optional(),
  underline: z.boolean().optional(),
  color: colorSchema.optional(),
  lineHeight: lengthSchema.optional().describe('From one line to the next. Default: 1.2 times the size.'),
  letterSpacing: offsetSchema.optional().describe('Space added after each letter.'),
};
export const styleSchema = z.strictObject(styleShape);
export type StyleSettings = z.output<typeof styleSchema>;

const familySchema = z.strictObject({
  file: z.string().describe('A TrueType or OpenType file.'),
  bold: z.string().optional(),
  italic: z.string().optional(),
  boldItalic: z.string().optional(),
});

export const themeShape = {
  fonts: z
    .record(nameSchema, z.union([z.string().transform((file) => ({ file })), familySchema]))
    .optional()
    .describe('Your own fonts, by name.'),
  colors: z.record(nameSchema, colorSchema).optional().describe('Your own colours, by name.'),
  style: styleSchema.optional().describe('How text looks unless an element says otherwise.'),
};
type ThemeSettings = z.output<z.ZodObject<typeof themeShape>>;

/** Gives nothing for an italic that the family lacks. */
type Family = (style: FontStyle) => Promise<Font> | Font | undefined;

export interface TextStyle {
  readonly font: Font;
  readonly size: number;
  readonly lineHeight: number;
  readonly color?: Color;
  readonly underline?: boolean;
  readonly letterSpacing?: number;
}

/** The fonts and colours that elements may name, and the style that they inherit. */
export interface Theme {
  readonly families: ReadonlyMap<string, Family>;
  readonly palette: Palette;
  readonly family: string;
  readonly variant: FontStyle;
  readonly inherited: Partial<Omit<TextStyle, 'font'>>;
}

const DEFAULT_SIZE = 10;
export const LINE_HEIGHT_PER_SIZE = 1.2;

export const PLAIN_THEME: Theme = {
  families: new Map(STANDARD_FAMILIES.map((name) => [name, (style) => loadStandardFont(name, style)])),
  palette: BASIC_COLORS,
  family: 'Helvetica',
  variant: {},
  inherited: {},
};

export async function extendTheme(
  outer: Theme,
  { fonts = {}, colors = {}, style = {} }: ThemeSettings,
  files: ConfigFiles,
  place: Place,
): Promise<Theme> {
  const families = new Map(outer.families);
  const palette = new Map(outer.palette);
  for (const [name, family] of Object.entries(fonts))
    families.set(name, await loadFamily(family, files, place.at('fonts', name)));
  for (const [name, color] of Object.entries(colors))
    palette.set(name, compileColor(color, palette, place.at('colors', name)));
  return restyle({ ...outer, families, palette }, style, place.at('style'));
}

export function restyle(theme: Theme, style: StyleSettings, place: Place): Theme {
  const { font: family = theme.family } = style;
  const { variant, inherited } = theme;
  if (!theme.families.has(family)) {
    throw place
      .at('font')
      .error(`There is no font "${family}". ${suggestion(family, theme.families.keys())}`);
  }
  return {
    ...theme,
    family,
    variant: { bold: style.bold ?? variant.bold, italic: style.italic ?? variant.italic },
    inherited: {
      size: style.size ?? inherited.size,
      // A line height suits only the size that it was given with.
      lineHeight: style.lineHeight ?? (style.size ? undefined : inherited.lineHeight),
      color: style.color ? compileColor(style.color, theme.palette, place.at('color')) : inherited.color,
      underline: style.underline ?? inherited.underline,
      letterSpacing: style.letterSpacing ?? inherited.letterSpacing,
    },
  };
}

export async function compileStyle(outer: Theme, style: StyleSettings, place: Place): Promise<TextStyle> {
  const { families, family, variant, inherited } = restyle(outer, style, place);
  const font = await families.get(family)?.(variant);
  if (!font) {
    const key = variant.bold ? 'boldItalic' : 'italic';
    throw place
      .at('italic')
      .error(`The font "${family}" has no italic. Add "${key}: FILE" to it in "fonts".`);
  }
  const { size = DEFAULT_SIZE, lineHeight = size * LINE_HEIGHT_PER_SIZE } = inherited;
  return { ...inherited, font, size, lineHeight };
}

async function loadFamily(
  names: z.output<typeof familySchema>,
  files: ConfigFiles,
  place: Place,
): Promise<Family> {
  const load = async (key: keyof typeof names, name: string): Promise<Font> =>
    loadFont(await readNamedFile(files, name, place.at(key)), name).catch((error: unknown) => {
      throw place.at(key).error(messageOf(error));
    });
  const withBold = async (font: Font, key: 'bold' | 'boldItalic'): Promise<Font> =>
    names[key] ? { ...font, bolder: await load(key, names[key]) } : font;
  const upright = await withBold(await load('file', names.file), 'bold');
  const slanted = names.italic ? await withBold(await load('italic', names.italic), 'boldItalic') : undefined;
  return ({ bold, italic }) => {
    const font = italic ? slanted : upright;
    return font && bold ? boldOf(font) : font;
  };
}
