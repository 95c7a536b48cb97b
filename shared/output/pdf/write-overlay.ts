import type { Overlay } from '../../page/drawing/overlay.ts';
import type { PdfFile } from './pdf-file.ts';

/** Copies the overlay's objects under this file's numbers, and returns its form. */
export function writeOverlay(file: PdfFile, overlay: Overlay): number {
  const numbers = overlay.objects.map(() => file.reserve());
  overlay.objects.forEach(({ tokens, stream }, index) => {
    let body = '';
    for (const token of tokens) {
      if (typeof token === 'string') body += token;
      else body += typeof token === 'number' ? `${numbers[token]} 0 R` : file.bytes(token);
    }
    if (stream) file.stream(body, stream, numbers[index]);
    else file.object(body, numbers[index]);
  });
  return numbers[0] ?? 0;
}
