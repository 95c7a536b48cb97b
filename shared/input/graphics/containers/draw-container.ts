import { UsageError } from '../../../base/faults/usage-error.ts';
import { loadImage } from '../../../page/drawing/load-image.ts';
import { loadOverlay } from '../../../page/drawing/load-overlay.ts';
import { drawPicture, type Picture, type PictureDraft, Undrawable } from '../picture.ts';
import { drawTiff } from './draw-tiff.ts';
import { isTiff } from './tiff-directory.ts';

const NOT_DRAWN: readonly (readonly [RegExp, string])[] = [
  [/^(%!|\xc5\xd0\xd3\xc6)/, 'PostScript'],
  [/^GIF8/, 'a GIF image'],
  [/^BM/, 'a BMP image'],
  [/^(.{4}jP {2}|\xff\x4f\xff\x51)/s, 'a JPEG 2000 image'],
  [/<svg/, 'an SVG drawing'],
];
/** A PDF's header may follow this much of something else. */
const HEAD_BYTES = 1024;

/** What an object container holds, known by its content. `page` is for PDF and TIFF, counted from 1. */
export function drawContainer(data: Buffer, page = 1): Promise<Picture> {
  return drawPicture(async (draft) => {
    try {
      await drawFile(data, page, draft);
    } catch (error) {
      throw error instanceof UsageError
        ? new Undrawable(error.message.replace(/\.( Save it .*)?$/, ''))
        : error;
    }
  });
}

async function drawFile(data: Buffer, page: number, draft: PictureDraft): Promise<void> {
  const head = data.toString('latin1', 0, HEAD_BYTES);
  const boxOf = ({ width, height }: { width: number; height: number }) => {
    Object.assign(draft, { width, height });
    return { x: 0, y: 0, width, height };
  };
  if (isTiff(data)) drawTiff(data, page, draft);
  else if (/^(\x89PNG|\xff\xd8\xff)/.test(head)) {
    const image = await loadImage(data, 'its file');
    draft.operations.push({ kind: 'image', image, ...boxOf(image) });
  } else if (head.includes('%PDF-')) {
    const overlay = await loadOverlay(data, 'its PDF file', page);
    draft.operations.push({ kind: 'overlay', overlay, ...boxOf(overlay) });
  } else {
    const kind = NOT_DRAWN.find(([mark]) => mark.test(head))?.[1] ?? 'data of an unknown kind';
    throw new Undrawable(`it holds ${kind}, and only JPEG, PNG, TIFF and PDF are drawn`);
  }
}
