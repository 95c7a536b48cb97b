import type { Path } from './path.ts';

/** One font's glyphs. Lengths are in thousandths of the font size. */
export type Face = ProgramFace | ShapeFace;

interface FaceMetrics {
  /** The PostScript name. */
  readonly name: string;
  readonly bold: boolean;
  readonly fixedPitch: boolean;
  readonly italicAngle: number;
  readonly ascent: number;
  /** Below the baseline, so negative. */
  readonly descent: number;
  readonly bounds: readonly number[];
  /** 0 when the face lacks the character. */
  glyphOf(codePoint: number): number;
  advanceOf(glyph: number): number;
}

export interface ProgramFace extends FaceMetrics {
  readonly outlines: 'truetype' | 'cff';
  /** A font program whose glyph n is `glyphs[n]`. */
  subset(glyphs: readonly number[]): Uint8Array;
}

/** A host's font, which is no file that a PDF could hold. It has at most 255 glyphs. */
export interface ShapeFace extends FaceMetrics {
  readonly outlines: 'shapes';
  shapeOf(glyph: number): GlyphShape | undefined;
}

/** From the glyph's origin on the baseline, with y growing upwards. */
export type GlyphShape = { readonly outline: Path } | GlyphBitmap;

export interface GlyphBitmap {
  readonly left: number;
  readonly top: number;
  /** The side of one dot. */
  readonly pel: number;
  readonly columns: number;
  readonly rows: number;
  /** In hexadecimal, each row padded to whole bytes; 1 is ink. */
  readonly bits: string;
}
