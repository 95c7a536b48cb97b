import { execFileSync } from 'node:child_process';
import { degrees, PDFDocument, type PDFPage, rgb } from 'pdf-lib';
import { describe, expect, it } from 'vitest';
import { loadFont } from '../../../shared/page/drawing/load-font.ts';
import { loadImage } from '../../../shared/page/drawing/load-image.ts';
import { loadOverlay } from '../../../shared/page/drawing/load-overlay.ts';
import { rectangle } from '../../../shared/page/drawing/path.ts';
import type { Operation } from '../../../shared/page/drawing/sheet.ts';
import { hasTool } from '../../support/outside.ts';
import { pdfPages } from '../../support/read-pdf.ts';
import {
  checkSyntax,
  colorName,
  fontFile,
  hasCheckers,
  pdfOf,
  pictureOf,
  sheet,
  tool,
  wordsOf,
} from './pdf-tools.ts';

const BOX = { x: 0, y: 0, width: 200, height: 100 };
const CORNERS = [
  [50, 25],
  [150, 25],
  [50, 75],
  [150, 75],
];

async function cornersOf(...operations: Operation[]) {
  const pdf = await pdfOf([sheet(...operations)]);
  checkSyntax(pdf);
  const at = pictureOf(pdf);
  return CORNERS.map(([x, y]) => colorName(at(x, y))).join(' ');
}

describe.skipIf(!hasCheckers || !hasTool('convert'))('images', () => {
  const magick = (args: string, input?: Buffer) => execFileSync('convert', args.split(' '), { input });
  const quarters = (args: string, last = 'yellow') =>
    magick(`-size 32x16 ( xc:red xc:lime +append ) ( xc:blue xc:${last} +append ) -append ${args}`);
  const drawn = async (bytes: Buffer) =>
    ({ kind: 'image', image: await loadImage(bytes, 'logo'), ...BOX }) as const;

  it.each(['png8:-', 'png24:-', 'png48:-', '-interlace PNG png:-', 'jpg:-', '-interlace Plane jpg:-'])(
    'draws %s',
    async (args) => {
      expect(await cornersOf(await drawn(quarters(args)))).toBe('red green blue yellow');
    },
  );

  it.each(['png', 'jpg'])('draws grey %s', async (format) => {
    expect(await cornersOf(await drawn(quarters(`-colorspace Gray ${format}:-`)))).toBe(
      'black white black white',
    );
  });

  it('draws CMYK JPEG, not its negative', async () => {
    expect(await cornersOf(await drawn(quarters('-colorspace CMYK jpg:-')))).toBe('red green blue yellow');
  });

  it.each(['png8:-', 'png32:-'])('lets what is behind show through %s', async (args) => {
    const behind = { kind: 'path', path: rectangle(0, 0, 200, 100), fill: [1, 0, 1] } as const;
    expect(await cornersOf(behind, await drawn(quarters(args, 'none')))).toBe('red green blue magenta');
  });

  it.each([2, 3, 4, 5, 6, 7, 8])(
    'turns EXIF orientation %i upright, and drops the EXIF data',
    async (orientation) => {
      const plain = quarters('jpg:-');
      const exif = `ffe100224578696600004d4d002a00000008000101120003000000010${`00${orientation}`}000000000000`;
      const bytes = Buffer.concat([plain.subarray(0, 2), Buffer.from(exif, 'hex'), plain.subarray(2)]);
      const [ours, theirs] = [
        await drawn(bytes),
        await drawn(magick('jpg:- -auto-orient -strip png24:-', bytes)),
      ];
      expect(await cornersOf(ours)).toBe(await cornersOf(theirs));
      expect(await cornersOf(ours)).not.toBe('red green blue yellow');
      expect([ours.image.width, ours.image.height]).toEqual([theirs.image.width, theirs.image.height]);
      expect((await pdfOf([sheet(ours)])).includes('Exif')).toBe(false);
    },
  );

  it.each(['png', 'jpg'])('takes the natural size of a %s from its resolution', async (format) => {
    const image = await loadImage(quarters(`-units PixelsPerInch -density 144 ${format}:-`), 'logo');
    expect([image.width, image.height]).toEqual([32, 16]);
  });

  it('holds an image once, and only in the PDF that shows it', async () => {
    const logo = await drawn(quarters('jpg:-'));
    const count = (pdf: Buffer) => pdf.toString('latin1').split('/Subtype/Image').length - 1;
    expect(count(await pdfOf([sheet(logo), sheet(await drawn(quarters('jpg:-')))]))).toBe(1);
    expect(count(await pdfOf([sheet()]))).toBe(0);
  });

  it('names a file that is cut short, huge or something else', async () => {
    for (const bytes of [quarters('png:-'), quarters('jpg:-')]) {
      await expect(loadImage(bytes.subarray(0, -20), 'logo')).rejects.toThrow(/^logo .*cut short/);
    }
    await expect(loadImage(quarters('gif:-'), 'logo')).rejects.toThrow('another kind of file');
    await expect(loadImage(quarters('png:-').fill(1, 16, 24), 'logo')).rejects.toThrow('limit is 40 million');
  });
});

describe('overlays', () => {
  async function letterhead(change: (page: PDFPage) => void = () => {}) {
    const document = await PDFDocument.create();
    document.addPage().drawText('Terms');
    const page = document.addPage([400, 300]);
    const colors = [rgb(1, 0, 0), rgb(0, 1, 0), rgb(0, 0, 1), rgb(1, 1, 0)];
    colors.forEach((color, index) => {
      page.drawRectangle({
        x: 100 + (index % 2) * 100,
        y: index < 2 ? 150 : 100,
        width: 100,
        height: 50,
        color,
      });
    });
    page.drawText('Acme', { x: 110, y: 190, size: 8 });
    page.setCropBox(100, 100, 200, 100);
    change(page);
    return document.save();
  }
  const drawn = async (bytes: Uint8Array, page: number) =>
    ({ kind: 'overlay', overlay: await loadOverlay(bytes, 'head.pdf', page), ...BOX }) as const;

  it.skipIf(!hasCheckers).each([
    [0, 'red green blue yellow', 200],
    [90, 'blue red yellow green', 100],
    [180, 'yellow blue green red', 200],
    [-90, 'green yellow red blue', 100],
  ])('shows a cropped page turned by %i as a viewer does', async (angle, corners, width) => {
    const operation = await drawn(await letterhead((page) => page.setRotation(degrees(angle))), 2);
    expect(await cornersOf(operation)).toBe(corners);
    expect(operation.overlay.width).toBe(width);
  });

  it('is held once for 100 pages, as searchable vectors, encrypted or not', async () => {
    const sheets = Array(100).fill(sheet(await drawn(await letterhead(), 2)));
    const pdf = await pdfOf(sheets);
    expect(pdf.toString('latin1').match(/\/Form\b|\/BaseFont/g)).toEqual(['/Form', '/BaseFont']);
    expect(await pdfPages(await pdfOf(sheets.slice(98), { encryption: { userPassword: 'x' } }), 'x')).toEqual(
      ['Acme', 'Acme'],
    );
    if (hasCheckers) expect(wordsOf(pdf)[0].left).toBeCloseTo(10, 0);
  });

  it.skipIf(!hasCheckers)(
    'leaves out what only other pages use, and goes into PDF/A with its fonts',
    async () => {
      const text = async (name: string) =>
        sheet({ kind: 'text', x: 9, y: 20, size: 9, text: name, font: await loadFont(fontFile(name), name) });
      const source = await pdfOf([await text('LiberationSans-Bold'), await text('LiberationSerif-Bold')]);
      const pdf = await pdfOf([sheet(await drawn(source, 2))], { pdfA: '2b' });
      expect(
        tool(pdf, 'pdffonts', 'FILE')
          .toString()
          .match(/Liberation\S+/g),
      ).toEqual(['LiberationSerif-Bold']);
      expect(pdf.includes('LiberationSans')).toBe(false);
    },
  );

  it('says what is wrong with a source', async () => {
    const bytes = await letterhead();
    await expect(drawn(bytes, 3)).rejects.toThrow('head.pdf has no page 3. Choose a page from 1 to 2.');
    await expect(drawn(Buffer.from('hello'), 1)).rejects.toThrow('another kind of file');
    await expect(drawn(bytes.subarray(0, 200), 1)).rejects.toThrow('head.pdf cannot be used as an overlay');
    await expect(drawn(await pdfOf([sheet()], { encryption: { userPassword: 'x' } }), 1)).rejects.toThrow(
      'is encrypted',
    );
    await expect(pdfOf([sheet(await drawn(bytes, 2))], { pdfA: '2b' })).rejects.toThrow('fonts (Helvetica)');
    const inked = await pdfOf([sheet({ kind: 'path', path: rectangle(0, 0, 9, 9), fill: [1, 0.5, 0, 0] })]);
    await expect(pdfOf([sheet(await drawn(inked, 1))], { pdfA: '2b' })).rejects.toThrow('CMYK');
  });
});
