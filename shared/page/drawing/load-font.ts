import { Hold } from '../../base/faults/hold.ts';
import { messageOf } from '../../base/faults/message-of.ts';
import { UsageError } from '../../base/faults/usage-error.ts';
import type { ProgramFace } from './face.ts';
import { bundledFaces, type Font } from './font.ts';
import { loadOnce } from './load-once.ts';
import { readMetrics, readTables, type SfntTables } from './sfnt.ts';
import { trueTypeFace } from './truetype-face.ts';

/** The part of fontkit's subset that lets one glyph stand for several characters. */
interface GlyphList {
  glyphs: number[];
}

/**
 * A TrueType or OpenType file; of a collection, its first font. Characters that it lacks come from the
 * bundled fonts. `name` is for messages. Throws `UsageError` if the file cannot be used.
 */
export function loadFont(bytes: Uint8Array, name: string): Promise<Font> {
  return loadOnce(bytes, 'font', async () => {
    try {
      const tables = readTables(bytes);
      const face = guarded(tables.has('CFF ') ? await cffFace(bytes, tables) : trueTypeFace(tables), name);
      const style = { bold: face.bold, italic: face.italicAngle !== 0 };
      return {
        faces: [() => face, ...bundledFaces('Sans', style)],
        bold: face.bold,
        ascent: face.ascent / 1000,
        descent: Math.abs(face.descent) / 1000,
      };
    } catch (error) {
      const cause = error instanceof RangeError ? 'it is damaged' : messageOf(error);
      throw new UsageError(`${name} cannot be used as a font: ${cause}. Give a .ttf, .otf or .ttc file.`);
    }
  });
}

/** An outline is first read when a document needs it, so damage there stops only such documents. */
function guarded(face: ProgramFace, name: string): ProgramFace {
  return {
    ...face,
    subset(glyphs) {
      try {
        return face.subset(glyphs);
      } catch (cause) {
        throw new Hold(`${name} has a damaged outline for a character of this document. Replace the font.`, {
          cause,
          code: 'design-failed',
        });
      }
    },
  };
}

async function cffFace(bytes: Uint8Array, tables: SfntTables): Promise<ProgramFace> {
  const { create } = await import('fontkit');
  const parsed = create(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  const font = 'fonts' in parsed ? parsed.fonts[0] : parsed;
  if (!font) throw new Error('the collection is empty');
  const subset = (glyphs: readonly number[]): Uint8Array => {
    const program = font.createSubset();
    (program as unknown as GlyphList).glyphs = [...glyphs];
    return program.encode();
  };
  // Damage should show now, not half-way through a document.
  subset([0]);
  return { ...readMetrics(tables), outlines: 'cff', subset };
}
