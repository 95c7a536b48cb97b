import type { InputSettings } from '../../../shared/input/reading/input-settings.ts';
import { readSpool } from '../../../shared/input/spool/read-spool.ts';
import { asPrinted } from '../../../shared/output/as-printed/as-printed.ts';
import type { Page } from '../../../shared/page/model/page.ts';
import { pdfOf } from '../../output/pdf/pdf-tools.ts';

export async function readAfp(bytes: Uint8Array, settings: InputSettings = {}, chunkSize = bytes.length) {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkSize) yield bytes.subarray(at, at + chunkSize);
  }
  const spool = await readSpool(chunks(), settings, 'SPOOL');
  const pages: Page[] = [];
  for await (const page of spool.pages) pages.push(page);
  return {
    pages,
    format: spool.format,
    warnings: spool.warnings(),
    omissions: pages.flatMap((page) => page.omissions ?? []),
    /** Each page's lines that have text, with single blanks. */
    texts: pages.map(({ lines }) => lines.map((line) => line.trim().replace(/ +/g, ' ')).filter(Boolean)),
    pdf: () => pdfOf(asPrinted(pages)),
  };
}

/** Each piece of text on the page, and where it starts. */
export function placed({ composition }: Page) {
  return composition!.marks.flatMap((mark) =>
    mark.kind === 'text' ? `${mark.text} ${mark.x},${mark.y}` : [],
  );
}

export function rules({ composition }: Page) {
  return composition!.marks.flatMap((mark) =>
    mark.kind === 'rule' ? [[mark.x, mark.y, mark.width, mark.height]] : [],
  );
}
