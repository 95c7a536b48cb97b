import { messageOf } from '../../base/faults/message-of.ts';
import { UsageError } from '../../base/faults/usage-error.ts';
import type { Image } from './image.ts';
import { loadOnce } from './load-once.ts';
import { readJpeg } from './read-jpeg.ts';
import { readPng } from './read-png.ts';

/** A PNG or JPEG file, known by its content. `name` is for messages. Throws `UsageError` if it cannot be used. */
export function loadImage(bytes: Uint8Array, name: string): Promise<Image> {
  return loadOnce(bytes, 'image', async () => {
    const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    try {
      if (file.toString('latin1', 0, 4) === '\x89PNG') return await readPng(file);
      if (file.toString('latin1', 0, 3) === '\xff\xd8\xff') return readJpeg(file);
      throw new Error('it is another kind of file');
    } catch (error) {
      const cause = error instanceof RangeError ? 'it is damaged or cut short' : messageOf(error);
      throw new UsageError(`${name} cannot be used as an image: ${cause}. Save it again as PNG or JPEG.`);
    }
  });
}
