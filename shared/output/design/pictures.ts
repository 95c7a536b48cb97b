import { UsageError } from '../../base/faults/usage-error.ts';
import { isGdf } from '../../input/graphics/gdf/gdf-file.ts';
import type { Picture } from '../../input/graphics/picture.ts';
import type { Image } from '../../page/drawing/image.ts';
import { loadImage } from '../../page/drawing/load-image.ts';
import { loadOnce } from '../../page/drawing/load-once.ts';
import type { FileKind } from './chosen-file.ts';

export const IMAGE_FILES: FileKind<Image> = { extension: /\.(png|jpe?g)$/i, load: loadImage };

/** Images, and GDDM's pictures, which stay vectors. */
export const PICTURE_FILES: FileKind<Image | Picture> = {
  extension: /\.(png|jpe?g|gdf|admgdf|pif)$/i,
  load: (bytes, name) => {
    const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    if (!isGdf(file)) return loadImage(bytes, name);
    return loadOnce(bytes, 'gdf', async () => {
      const picture = (await import('../../input/graphics/gdf/draw-gdf.ts')).drawGdf(file);
      if (picture.omissions.length === 0) return picture;
      throw new UsageError(
        `${name} cannot be drawn in full: ${picture.omissions.join('; ')}. Transfer it again in binary, or save it as PNG.`,
      );
    });
  },
};

interface Size {
  readonly width: number;
  readonly height: number;
}

/** The largest size within the room that keeps the proportions. With no room given, the natural size. */
export function fitted(natural: Size, { width, height }: Partial<Size>): Size {
  const scales = [width && width / natural.width, height && height / natural.height].flatMap((s) => s || []);
  const scale = scales.length > 0 ? Math.min(...scales) : 1;
  return { width: natural.width * scale, height: natural.height * scale };
}
