import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import jpeg from 'jpeg-js';
import { PDFDocument } from 'pdf-lib';
import { writePdf } from '../../../shared/output/pdf/write-pdf.ts';
import { loadFont } from '../../../shared/page/drawing/load-font.ts';
import { loadImage } from '../../../shared/page/drawing/load-image.ts';
import { loadOverlay } from '../../../shared/page/drawing/load-overlay.ts';
import { readTables, writeTables } from '../../../shared/page/drawing/sfnt.ts';
import { trueTypeFace } from '../../../shared/page/drawing/truetype-face.ts';
import { png } from '../../output/design/assets.ts';
import { ROOT } from '../../support/fanfold.ts';
import { drain, each, type Targets } from '../target.ts';

const BOX = { x: 9, y: 9, width: 90, height: 90 };
const fileAt = (path: string) => readFileSync(join(ROOT, path));

/** Whatever was loaded must also be fit to write: a fault that late would stop a job, and not `check`. */
const draw = (operation: object) =>
  drain(writePdf([{ width: 200, height: 200, operations: [{ ...BOX, ...operation }] }], {}));

/** So few glyphs that most edits land on something that is read. */
function smallFont() {
  const tables = readTables(fileAt('fonts/LiberationSans-Regular.ttf'));
  const face = trueTypeFace(tables);
  const small = new Map(
    readTables(face.subset([0, ...[...'Aié'].map((one) => face.glyphOf(one.charCodeAt(0)))])),
  );
  const groups = [...'Aié'].flatMap((one, index) => [one.charCodeAt(0), one.charCodeAt(0), index + 1]);
  const words = [1, 0x3000a, 12, 0xc0000, 52, 0, 3, ...groups];
  const cmap = Buffer.from(words.map((word) => word.toString(16).padStart(8, '0')).join(''), 'hex');
  return [cmap, tables.get('cmap')!].map((table) => writeTables(new Map([['cmap', table], ...small])));
}

async function plainPdf(useObjectStreams: boolean) {
  const pdf = await PDFDocument.create({ updateMetadata: false });
  const page = pdf.addPage([200, 100]);
  page.drawText('Acme');
  page.drawImage(await pdf.embedPng(png('ff0000')));
  return Buffer.from(await pdf.save({ useObjectStreams }));
}

export const TARGETS: Targets = {
  TrueType: () =>
    each(smallFont(), async (bytes) =>
      draw({ kind: 'text', text: 'Aié', size: 9, font: await loadFont(bytes, 'F') }),
    ),
  'PNG and JPEG': () =>
    each(
      [
        png('ff0000'),
        fileAt('examples/labels/assets/services/standard.png'),
        jpeg.encode({ width: 8, height: 8, data: Buffer.alloc(256, 'abcde') }).data,
      ],
      async (bytes) => draw({ kind: 'image', image: await loadImage(bytes, 'I') }),
    ),
  overlays: async () =>
    each([await plainPdf(false), await plainPdf(true)], async (bytes) =>
      draw({ kind: 'overlay', overlay: await loadOverlay(bytes, 'O') }),
    ),
};
