import type { Page } from '../../../page/model/page.ts';
import { inLines } from './sheet-text.ts';

interface TextItem {
  readonly str?: string;
  readonly transform?: readonly number[];
}

/** Nothing for a PDF that has a password, is damaged or is only pictures: it is archived all the same. */
export async function textOfPdf(bytes: Uint8Array): Promise<Page[] | undefined> {
  const { getDocumentProxy } = await import('unpdf');
  const options = { isEvalSupported: false, useSystemFonts: false, verbosity: 0 };
  const pdf = await getDocumentProxy(new Uint8Array(bytes), options).catch(() => undefined);
  if (!pdf) return undefined;
  try {
    const pages: Page[] = [];
    for (let number = 1; number <= pdf.numPages; number++) {
      const page = await pdf.getPage(number);
      const viewport = page.getViewport({ scale: 1 });
      const items: readonly TextItem[] = (await page.getTextContent()).items;
      const pieces = items.flatMap(({ str, transform = [] }) => {
        if (str === undefined) return [];
        const [x, y] = viewport.convertToViewportPoint(transform[4], transform[5]);
        return [{ x, y, text: str }];
      });
      pages.push({ lines: inLines(pieces, ' ') });
      page.cleanup();
    }
    return pages.some(({ lines }) => lines.length > 0) ? pages : undefined;
  } catch {
    return undefined;
  } finally {
    await pdf.destroy();
  }
}
