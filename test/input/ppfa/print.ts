import { buffer } from 'node:stream/consumers';
import { FolderFiles } from '../../../shared/base/settings/folder-files.ts';
import { compilePageDefinition } from '../../../shared/input/ppfa/compile-page-definition.ts';
import type { InputSettings } from '../../../shared/input/reading/input-settings.ts';
import { readSpool } from '../../../shared/input/spool/read-spool.ts';
import { writePdf } from '../../../shared/output/pdf/write-pdf.ts';
import type { Sheet } from '../../../shared/page/drawing/sheet.ts';
import { openPdf } from '../../support/read-pdf.ts';
import { scratch } from '../../support/scratch.ts';

type Files = Record<string, string | Uint8Array>;

export async function compile(source: string | Uint8Array, files: Files = {}) {
  const folder = new FolderFiles(scratch(files));
  folder.show = (name) => name;
  const warnings: string[] = [];
  const layout = await compilePageDefinition(Buffer.from(source), 'a.ppfa', folder, (text) =>
    warnings.push(text),
  );
  return { layout, warnings, used: [...folder.used.keys()] };
}

/** Prints a spool as one document. `pages` has "text@x,y" in whole points, as pdf.js reads the PDF. */
export async function print(
  source: string | Uint8Array,
  data: string | Uint8Array,
  input: InputSettings = {},
  files: Files = {},
) {
  const { layout, warnings } = await compile(source, files);
  async function* bytes() {
    yield Buffer.from(data);
  }
  const spool = await readSpool(bytes(), { keepRecords: true, ...input }, 'DATA');
  const sheets: Sheet[] = [];
  async function* kept() {
    for await (const sheet of layout({ pages: () => spool.pages, warn: (text) => warnings.push(text) })) {
      sheets.push(sheet);
      yield sheet;
    }
  }
  const pdf = await buffer(writePdf(kept(), {}));
  const texts = await textsIn(pdf);
  const pages = texts.map((page) =>
    page.map(({ text, x, y }) => `${text}@${Math.round(x)},${Math.round(y)}`),
  );
  return { pdf, sheets, texts, pages, warnings };
}

export async function textsIn(pdf: Uint8Array) {
  const document = await openPdf(pdf);
  return Promise.all(
    Array.from({ length: document.numPages }, async (_, index) => {
      const page = await document.getPage(index + 1);
      const { items } = await page.getTextContent();
      return items.flatMap((item) => {
        if (!('str' in item) || item.str.trim() === '') return [];
        const [a, b, , , x, y] = item.transform as [number, number, number, number, number, number];
        const degrees = (360 - Math.round((Math.atan2(b, a) * 180) / Math.PI)) % 360;
        return [
          { text: item.str, x, y: page.view[3]! - y, width: item.width, size: Math.hypot(a, b), degrees },
        ];
      });
    }),
  );
}

/** A one-page PDF with a word at 10, 20. */
export async function overlay(word: string) {
  const { PDFDocument } = await import('pdf-lib');
  const document = await PDFDocument.create();
  document.addPage([200, 100]).drawText(word, { x: 10, y: 80, size: 10 });
  return document.save();
}
