import { PDFDocument } from 'pdf-lib';
import { describe, expect, it } from 'vitest';
import { writePdf } from '../../../shared/output/pdf/write-pdf.ts';
import { rotation, translation } from '../../../shared/page/drawing/matrix.ts';
import { rectangle } from '../../../shared/page/drawing/path.ts';
import { openPdf, pdfPages } from '../../support/read-pdf.ts';
import { checkSyntax, colorName, hasCheckers, pdfOf, pictureOf, sheet, sheetSaying } from './pdf-tools.ts';

const pages = (count: number) =>
  Array.from({ length: count }, (_, index) => sheetSaying(`page ${index + 1}`));

describe('the file', () => {
  it('keeps text that looks like PDF syntax as text', async () => {
    const text = String.raw`a) Tj (b \ \) endstream €Ÿé`;
    expect(await pdfPages(await pdfOf([sheetSaying(text)]))).toEqual([text]);
  });

  it('is the same bytes whatever was written before', async () => {
    const first = await pdfOf([sheetSaying('Привет')], { title: 'T', pdfA: '2b' });
    await pdfOf([sheetSaying('другой текст')]);
    expect(await pdfOf([sheetSaying('Привет')], { title: 'T', pdfA: '2b' })).toEqual(first);
  });

  it('starts to leave before the last sheet is drawn', async () => {
    let drawn = 0;
    function* endless() {
      for (;;) yield sheetSaying(`page ${++drawn}`);
    }
    for await (const _ of writePdf(endless())) break;
    expect(drawn).toBeLessThan(1000);
  });

  it.each([1, 256, 257, 2500])('keeps %i pages in order', async (count) => {
    const pdf = await pdfOf(pages(count));
    const document = await openPdf(pdf);
    expect(document.numPages).toBe(count);
    expect((await (await document.getPage(count)).getTextContent()).items).toMatchObject([
      { str: `page ${count}` },
    ]);
    if (hasCheckers) checkSyntax(pdf);
  });

  it('refuses what would make a broken file', async () => {
    await expect(pdfOf([])).rejects.toThrow('no pages');
    await expect(pdfOf([{ ...sheet(), width: 20_000 }])).rejects.toThrow('Page 1 is 20000 x 100 points');
    const path = rectangle(Number.NaN, 0, 1, 1);
    await expect(pdfOf([sheet({ kind: 'path', path, fill: [0, 0, 0] })])).rejects.toThrow('NaN');
  });

  it('carries properties in any alphabet', async () => {
    const created = new Date('2026-01-02T03:04:05Z');
    const options = {
      title: 'Τιμολόγιο (1)',
      author: 'Acme',
      subject: 'S',
      keywords: 'a, b',
      created,
      language: 'el',
    };
    const { info } = await (await openPdf(await pdfOf(pages(1), options))).getMetadata();
    expect(info).toMatchObject({
      Title: 'Τιμολόγιο (1)',
      Author: 'Acme',
      Subject: 'S',
      Keywords: 'a, b',
      CreationDate: 'D:20260102030405Z',
      Language: 'el',
    });
  });
});

describe('bookmarks', () => {
  async function outlineOf(titles: string[][], sortBookmarks = false) {
    const sheets = titles.map((path) => ({ ...sheet(), bookmarks: [path] }));
    const document = await openPdf(await pdfOf(sheets, { sortBookmarks }));
    const describeAll = async (items): Promise<string> => {
      const texts = items.map(async ({ title, dest, items: below }) => {
        const page = (await document.getPageIndex(dest[0])) + 1;
        return `${title}@${page}${below.length > 0 ? `(${await describeAll(below)})` : ''}`;
      });
      return (await Promise.all(texts)).join(' ');
    };
    return describeAll(await document.getOutline());
  }

  it('nest, skip blanks, and start anew when a title returns', async () => {
    const titles = [['A', '1'], ['A', '1'], ['A', '2'], [' '], ['Б', '3'], ['A', '4']];
    expect(await outlineOf(titles)).toBe('A@1(1@1 2@3) Б@5(3@5) A@6(4@6)');
  });

  it('sort numbers as numbers, and join equal titles', async () => {
    expect(await outlineOf([['20'], ['100', 'b'], ['3'], ['100', 'a']], true)).toBe(
      '3@3 20@1 100@2(a@4 b@2)',
    );
  });
});

describe('links', () => {
  const link = { kind: 'link', x: 0, y: 0, width: 30, height: 10 } as const;

  it('follow their group', async () => {
    const operations = [{ ...link, url: 'https://example.com/ü (1)' }];
    const pdf = await pdfOf([sheet({ kind: 'group', transform: translation(20, 5), operations })]);
    expect(await (await (await openPdf(pdf)).getPage(1)).getAnnotations()).toMatchObject([
      { url: 'https://example.com/%C3%BC%20(1)', rect: [20, 85, 50, 95] },
    ]);
  });

  it('are left out, with a warning, unless they are to the web, mail or a telephone', async () => {
    const warnings: string[] = [];
    const links = ['javascript:void(0)', 'file:///a', 'nonsense'].map((url) => ({ ...link, url }));
    const pdf = await pdfOf([sheet(...links)], { warn: (message) => warnings.push(message) });
    expect(await (await (await openPdf(pdf)).getPage(1)).getAnnotations()).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining('3 links were left out')]);
  });
});

describe('attached files', () => {
  const binary = { name: 'données.bin', bytes: Uint8Array.of(0, 255, 10) };

  it('come back byte for byte', async () => {
    const xml = { name: 'a.xml', bytes: new TextEncoder().encode('<a/>'.repeat(200)), mediaType: 'text/xml' };
    const document = await PDFDocument.load(await pdfOf(pages(1), { attachments: [binary, xml] }));
    expect(document.getAttachments().map(({ name, data }) => [name, [...data]])).toEqual([
      [xml.name, [...xml.bytes]],
      [binary.name, [0, 255, 10]],
    ]);
  });

  it('need different names, and PDF/A-3 rather than 2', async () => {
    await expect(pdfOf(pages(1), { attachments: [binary, binary] })).rejects.toThrow('Two attached files');
    await expect(pdfOf(pages(1), { attachments: [binary], pdfA: '2b' })).rejects.toThrow('PDF/A-3b');
  });
});

describe('PDF/A', () => {
  it('embeds even Courier, and repeats the properties in XMP', async () => {
    const pdf = await pdfOf(pages(1), { pdfA: '3b', title: 'R&D <1>' });
    const { metadata } = await (await openPdf(pdf)).getMetadata();
    expect(['pdfaid:part', 'pdfaid:conformance', 'dc:title'].map((key) => metadata.get(key))).toEqual([
      '3',
      'B',
      'R&D <1>',
    ]);
    expect(pdf.includes('/FontFile2')).toBe(true);
    expect(pdf.includes('/Courier')).toBe(false);
    expect(await pdfPages(pdf)).toEqual(['page 1']);
  });

  it('refuses encryption', async () => {
    await expect(pdfOf(pages(1), { pdfA: '2b', encryption: { userPassword: 'x' } })).rejects.toThrow(
      'forbids',
    );
  });

  it.skipIf(!hasCheckers)('shows CMYK through its own sRGB profile', async () => {
    const inks = [
      [1, 0, 0, 0],
      [0, 1, 0, 0],
      [0, 0, 1, 0],
      [0, 0, 0, 1],
      [0, 0, 0, 0.5],
    ] as const;
    const patches = inks.map(
      (fill, index) => ({ kind: 'path', path: rectangle(index * 20, 0, 20, 20), fill }) as const,
    );
    const at = pictureOf(await pdfOf([sheet(...patches)], { pdfA: '2b' }));
    expect([10, 30, 50, 70].map((x) => colorName(at(x, 10)))).toEqual(['cyan', 'magenta', 'yellow', 'black']);
    for (const level of at(90, 10)) expect(Math.abs(level - 128)).toBeLessThan(3);
  });
});

describe.skipIf(!hasCheckers)('paths and groups', () => {
  it('fills, strokes, dashes and leaves holes', async () => {
    const ring = [...rectangle(10, 10, 60, 60, 20), ...rectangle(30, 30, 20, 20)];
    const pdf = await pdfOf([
      sheet(
        { kind: 'path', path: ring, fill: [1, 0, 0], evenOdd: true },
        {
          kind: 'path',
          path: [
            ['move', 100, 20],
            ['line', 200, 20],
          ],
          stroke: { color: [0, 0, 1], width: 6, dash: [10, 10] },
        },
      ),
    ]);
    const at = pictureOf(pdf);
    const colors = [at(20, 40), at(40, 40), at(12, 12), at(105, 20), at(115, 20)].map(colorName);
    expect(colors).toEqual(['red', 'white', 'white', 'blue', 'white']);
  });

  it('turns clockwise, clips, and multiplies opacity', async () => {
    const bar = { kind: 'path', path: rectangle(50, 20, 70, 10), fill: [0, 0, 0] } as const;
    const faint = { kind: 'group', opacity: 0.5, operations: [bar] } as const;
    const turned = {
      ...faint,
      transform: rotation(90, 50, 20),
      clip: rectangle(50, 20, 40, 10),
      operations: [faint],
    };
    const at = pictureOf(await pdfOf([sheet(turned, { ...bar, path: rectangle(150, 0, 10, 10) })]));
    expect(Math.abs(at(45, 40)[0] - 191)).toBeLessThan(3);
    expect([at(45, 70)[0], at(70, 25)[0], at(155, 5)[0]]).toEqual([255, 255, 0]);
  });
});
