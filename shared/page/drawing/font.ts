import { bundledFace } from './bundled-fonts.ts';
import type { Face } from './face.ts';

/** A typeface with its fallbacks. Make one with `loadStandardFont` or `loadFont`, and reuse it. */
export interface Font {
  /** A font that viewers have. It serves, unembedded, for each operation whose text it covers in full. */
  readonly standard?: StandardFont;
  /** Tried in order for each character. Each is read only when it is first needed. */
  readonly faces: readonly (() => Face)[];
  /** Strokes from a face that is not bold are thickened. */
  readonly bold: boolean;
  /** The true bold of this font, where there is one. */
  readonly bolder?: Font;
  /** How far letters reach above the baseline, as a fraction of the size. */
  readonly ascent: number;
  /** How far they reach below it; positive. */
  readonly descent: number;
}

export interface StandardFont {
  readonly name: string;
  /** Thousandths of the size, by WinAnsi code. */
  readonly widths: readonly number[];
}

export interface Glyph {
  readonly face: Face;
  readonly id: number;
  /** The character that it stands for, and is copied out as. */
  readonly codePoint: number;
  /** Thousandths of the size. */
  readonly advance: number;
  /** An accent that belongs over the character before it. */
  readonly combining: boolean;
  /** No face has the character, so this is a mark that shows the gap. */
  readonly missing: boolean;
}

export interface FontStyle {
  readonly bold?: boolean;
  readonly italic?: boolean;
}

/** Every character of Courier is this wide, as a fraction of the size. */
export const COURIER_PITCH = 0.6;
const REPLACEMENT_CHARACTER = 0xfffd;

/** The face with the widest cover of Latin, Greek, Cyrillic and box drawing. */
export function lastResortFace(bold: boolean): Face {
  return bundledFace(bold ? 'NotoSansMono-Bold' : 'NotoSansMono-Regular');
}

/** The bundled faces that stand in for a standard font: first the one with the same widths. */
export function bundledFaces(family: 'Mono' | 'Sans' | 'Serif', style: FontStyle): (() => Face)[] {
  const suffix = `${style.bold ? 'Bold' : ''}${style.italic ? 'Italic' : ''}` || 'Regular';
  return [() => bundledFace(`Liberation${family}-${suffix}`), () => lastResortFace(style.bold ?? false)];
}

export function courier({ bold = false, italic = false }: FontStyle): Font {
  const suffix = `${bold ? 'Bold' : ''}${italic ? 'Oblique' : ''}`;
  return {
    standard: {
      name: suffix ? `Courier-${suffix}` : 'Courier',
      widths: Array(256).fill(COURIER_PITCH * 1000),
    },
    faces: bundledFaces('Mono', { bold, italic }),
    bold,
    bolder: bold ? undefined : courier({ bold: true, italic }),
    ascent: 0.833,
    descent: 0.3,
  };
}

export const COURIER: Font = courier({});

const thickened = new WeakMap<Font, Font>();

/** The true bold if there is one; otherwise the same glyphs with thicker strokes. */
export function boldOf(font: Font): Font {
  if (font.bold) return font;
  const bold = font.bolder ?? thickened.get(font) ?? { ...font, bold: true };
  thickened.set(font, bold);
  return bold;
}

const finders = new WeakMap<Font, (codePoint: number) => Glyph>();

/** Finds a character's glyph in the first of the font's faces that has it. For loops. */
export function glyphsOf(font: Font): (codePoint: number) => Glyph {
  let find = finders.get(font);
  if (!find) {
    const found: (Glyph | undefined)[] = [];
    find = (codePoint) => (found[codePoint] ??= search(font, codePoint));
    finders.set(font, find);
  }
  return find;
}

export function glyphOf(font: Font, codePoint: number): Glyph {
  return glyphsOf(font)(codePoint);
}

function search(font: Font, codePoint: number): Glyph {
  const combining = /\p{Mn}/u.test(String.fromCodePoint(codePoint));
  for (const load of font.faces) {
    const face = load();
    const id = face.glyphOf(codePoint);
    if (id !== 0) return { face, id, codePoint, advance: face.advanceOf(id), combining, missing: false };
  }
  const face = lastResortFace(false);
  const id = face.glyphOf(REPLACEMENT_CHARACTER);
  return { face, id, codePoint, advance: face.advanceOf(id), combining: false, missing: true };
}
