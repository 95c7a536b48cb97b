import { bundledFaces, courier, type Font, type FontStyle } from './font.ts';
import { fromWinAnsi } from './win-ansi.ts';

export const STANDARD_FAMILIES = ['Helvetica', 'Times', 'Courier'] as const;
export type StandardFamily = (typeof STANDARD_FAMILIES)[number];

const PROPORTIONAL = {
  Helvetica: { twin: 'Sans', slant: 'Oblique', plain: 'Helvetica', ascent: 0.905, descent: 0.212 },
  Times: { twin: 'Serif', slant: 'Italic', plain: 'Times-Roman', ascent: 0.891, descent: 0.216 },
} as const;

const loaded = new Map<string, Promise<Font>>();

/** A font that needs no file. Beyond Western European text, and in PDF/A, its bundled twin is embedded. */
export function loadStandardFont(family: StandardFamily, style: FontStyle = {}): Promise<Font> {
  const { bold = false, italic = false } = style;
  const key = `${family} ${bold} ${italic}`;
  const font = loaded.get(key) ?? load(family, bold, italic);
  loaded.set(key, font);
  return font;
}

async function load(family: StandardFamily, bold: boolean, italic: boolean): Promise<Font> {
  if (family === 'Courier') return courier({ bold, italic });
  const { twin, slant, plain, ascent, descent } = PROPORTIONAL[family];
  const suffix = `${bold ? 'Bold' : ''}${italic ? slant : ''}`;
  const name = suffix ? `${family}-${suffix}` : plain;

  const { Encodings, Font: Metrics } = await import('pdf-lib/standard-fonts');
  const metrics = Metrics.load(name as Parameters<typeof Metrics.load>[0]);
  const widths = Array.from({ length: 256 }, (_, code) => {
    const codePoint = fromWinAnsi(code);
    if (!Encodings.WinAnsi.canEncodeUnicodeCodePoint(codePoint)) return 0;
    return metrics.getWidthOfGlyph(Encodings.WinAnsi.encodeUnicodeCodePoint(codePoint).name) ?? 0;
  });
  const bolder = bold ? undefined : await loadStandardFont(family, { bold: true, italic });
  return {
    standard: { name, widths },
    faces: bundledFaces(twin, { bold, italic }),
    bold,
    bolder,
    ascent,
    descent,
  };
}
