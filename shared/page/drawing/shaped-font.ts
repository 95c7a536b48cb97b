import type { Face, GlyphShape } from './face.ts';
import type { Font } from './font.ts';

export interface ShapedGlyph {
  readonly codePoint: number;
  /** Thousandths of the size. */
  readonly advance: number;
  /** Absent for a blank. */
  readonly shape?: GlyphShape;
}

/** In a PDF such a face has codes of one byte. */
const GLYPHS_PER_FACE = 255;

/** A font of glyphs that come as bitmaps or paths. Characters that it lacks come from `standIn`. */
export function shapedFont(name: string, glyphs: readonly ShapedGlyph[], standIn: Font): Font {
  const faces = Array.from({ length: Math.ceil(glyphs.length / GLYPHS_PER_FACE) }, (_, index) => {
    const own = glyphs.slice(index * GLYPHS_PER_FACE, (index + 1) * GLYPHS_PER_FACE);
    const ids = new Map(own.map(({ codePoint }, at) => [codePoint, at + 1]));
    const face: Face = {
      name: `${name}-${index + 1}`,
      outlines: 'shapes',
      // The shapes are as heavy as they are meant to be.
      bold: true,
      fixedPitch: false,
      italicAngle: 0,
      ascent: standIn.ascent * 1000,
      descent: -standIn.descent * 1000,
      bounds: [0, 0, 0, 0],
      glyphOf: (codePoint) => ids.get(codePoint) ?? 0,
      advanceOf: (glyph) => own[glyph - 1]?.advance ?? 0,
      shapeOf: (glyph) => own[glyph - 1]?.shape,
    };
    return () => face;
  });
  return { ...standIn, standard: undefined, bolder: undefined, faces: [...faces, ...standIn.faces] };
}
