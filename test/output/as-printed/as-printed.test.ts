import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { asPrinted } from '../../../shared/output/as-printed/as-printed.ts';
import { SIZE_CHOICES } from '../../../shared/output/as-printed/paper-choices.ts';
import { type PaperSettings, paperSettingsSchema } from '../../../shared/output/as-printed/paper-settings.ts';
import { WIDE_FILLER } from '../../../shared/page/drawing/grid-cells.ts';
import type { LinesOperation, Sheet } from '../../../shared/page/drawing/sheet.ts';
import type { Page } from '../../../shared/page/model/page.ts';
import { pdfPages } from '../../support/read-pdf.ts';
import {
  colorName,
  fontFile,
  hasCheckers,
  inkIn,
  pdfOf,
  pictureOf,
  tool,
  wordsOf,
} from '../pdf/pdf-tools.ts';

const filled = (columns: number, lines: number): Page => ({ lines: Array(lines).fill('x'.repeat(columns)) });
const gridOf = (sheet: Sheet) => sheet.operations.find(({ kind }) => kind === 'lines') as LinesOperation;
const lookOf = (sheet: Sheet) => `${sheet.width} ${gridOf(sheet).columnWidth} ${gridOf(sheet).lineHeight}`;
/** On true-size paper, where a cell is 7.2 by 12 points and the grid starts at 28, 28. */
const trueSize = (page: Page, paper: PaperSettings = {}) =>
  pdfOf(asPrinted([page], { size: 'form', ...paper }));

async function sheetsOf(pages: Page[], paper: PaperSettings = {}) {
  const sheets: Sheet[] = [];
  for await (const sheet of asPrinted(pages, paper)) sheets.push(sheet);
  return sheets;
}

describe('fitting', () => {
  it('cuts nothing off, whatever the pages and the paper', async () => {
    const sizes = fc.array(fc.tuple(fc.integer({ min: 1, max: 2048 }), fc.integer({ min: 1, max: 300 })), {
      minLength: 1,
    });
    const papers = fc.record({
      size: fc.constantFrom(...SIZE_CHOICES),
      orientation: fc.constantFrom('auto', 'portrait', 'landscape'),
    });
    const property = fc.asyncProperty(sizes, papers, async (shapes, paper) => {
      let drawn = 0;
      for (const sheet of await sheetsOf(
        shapes.map(([columns, lines]) => filled(columns, lines)),
        paper,
      )) {
        const { x, y, columnWidth, lineHeight, lines } = gridOf(sheet);
        expect(Math.min(x, y)).toBeGreaterThan(27);
        expect(x + lines[0].length * columnWidth).toBeLessThan(sheet.width - 27);
        expect(y + lines.length * lineHeight).toBeLessThan(sheet.height - 27);
        drawn += lines.length;
      }
      expect(drawn).toBe(shapes.reduce((sum, [, lines]) => sum + lines, 0));
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('turns the paper for a wide report only', async () => {
    expect(await sheetsOf([filled(80, 60)])).toMatchObject([{ width: 595.28 }]);
    expect(await sheetsOf([filled(132, 60)], { size: 'Letter' })).toMatchObject([{ width: 792 }]);
  });

  it('gives all pages and documents of a report one look', async () => {
    const sheets = [
      ...(await sheetsOf([filled(20, 3), filled(131, 58)])),
      ...(await sheetsOf([filled(118, 9)])),
    ];
    expect(new Set(sheets.map(lookOf)).size).toBe(1);
  });

  it('changes once, not back and forth, when wider pages come late', async () => {
    const pages = Array.from({ length: 200 }, (_, index) =>
      filled(index >= 100 && index % 2 === 0 ? 132 : 70, 10),
    );
    const looks = (await sheetsOf(pages)).map(lookOf);
    expect(looks.filter((look, index) => index > 0 && look !== looks[index - 1])).toHaveLength(1);
  });

  it('lets one freak page grow its own paper, and leaves the rest alone', async () => {
    const sheets = await sheetsOf([filled(900, 5), ...Array(9).fill(filled(80, 60))]);
    expect(gridOf(sheets[0]).columnWidth).toBeGreaterThanOrEqual(3);
    expect(lookOf(sheets[1])).toBe(lookOf((await sheetsOf([filled(80, 60)]))[0]));
  });

  it('continues a very deep page, with its styles', async () => {
    const span = { column: 1, length: 2, bold: true };
    const sheets = await sheetsOf([{ ...filled(9, 140), styles: [{ ...span, line: 70 }] }]);
    expect(sheets.map((sheet) => gridOf(sheet).styles)).toEqual([[], [{ ...span, line: 4 }], []]);
  });
});

describe('alphabets', () => {
  const letters = (pattern: RegExp) =>
    Array.from({ length: 0xab70 }, (_, code) => String.fromCharCode(code)).filter(
      (text) => pattern.test(text) && /\p{L}/u.test(text),
    );

  it.each([
    ['Latin', false],
    ['Latin', true],
    ['Greek', false],
    ['Greek', true],
    ['Cyrillic', false],
    ['Cyrillic', true],
  ])('prints and copies out every %s letter (bold: %s)', async (script, bold) => {
    // Up to Unicode 15, less the Roman numerals and super- and subscripts that the script takes in.
    const all = letters(
      new RegExp(`(?![\\u1c89\\u1c8a\\ua7cb-\\ua7cf\\ua7d2\\ua7d4\\ua7da-\\ua7f1])\\p{sc=${script}}`, 'u'),
    );
    const lines = all.join('').match(/.{1,60}/g)!;
    const styles = lines.map((_, index) => ({ line: index + 1, column: 1, length: 60, bold }));
    const warnings: string[] = [];
    const pdf = await pdfOf(asPrinted([{ lines, styles }]), { warn: (text) => warnings.push(text) });
    expect(warnings).toEqual([]);
    expect((await pdfPages(pdf))[0].replace(/\s/g, '').normalize('NFKC')).toBe(
      all.join('').normalize('NFKC'),
    );
  });

  it('spells out ligatures and full-width letters that no font has', async () => {
    const warnings: string[] = [];
    const lines = [`oﬃce ﬆop Ａ${WIDE_FILLER}`];
    const pdf = await pdfOf(asPrinted([{ lines }]), { warn: (text) => warnings.push(text) });
    expect((await pdfPages(pdf))[0].replaceAll(' ', '')).toBe('officestopA');
    expect(warnings).toEqual([]);
  });

  it('embeds a font only when Courier lacks a character, and then uses it throughout', async () => {
    expect((await pdfOf(asPrinted([{ lines: ['Größe €'] }]))).includes('FontFile')).toBe(false);
    expect((await pdfOf(asPrinted([{ lines: ['plain'] }, { lines: ['Łódź'] }]))).includes('Courier')).toBe(
      false,
    );
  });

  it("sets all text in the user's font only if that is fixed-pitch", async () => {
    const print = (font: string) =>
      pdfOf(asPrinted([{ lines: ['plain'] }], { font }, { readFile: fontFile }));
    expect((await print('NotoSansMono-Regular')).includes('+NotoSansMono')).toBe(true);
    expect((await print('LiberationSerif-Regular')).includes('FontFile')).toBe(false);
  });
});

describe.skipIf(!hasCheckers)('on paper', () => {
  it.each(['a', 'Ж', 'Ԥ', `漢${WIDE_FILLER}`, '\u{20000}', '─'])('keeps columns after %s', async (start) => {
    const lines = [`${`${start} b`.padEnd(100)}end`];
    const words = wordsOf(
      await trueSize({ lines, styles: [{ line: 1, column: 102, length: 1, bold: true }] }),
    );
    expect(words.at(-1)).toMatchObject({
      text: 'end',
      left: expect.closeTo(748, 0),
      right: expect.closeTo(769.6, 0),
    });
  });

  it.each(['HHHH', 'ЖЖЖЖ'])('draws %s bold, underlined and struck over', async (word) => {
    const styles = [
      { line: 2, column: 1, length: 4, bold: true },
      { line: 3, column: 6, length: 4, underline: true },
    ];
    const overstrikes = [{ line: 4, column: 1, text: '////' }];
    const at = pictureOf(await trueSize({ lines: Array(4).fill(word), styles, overstrikes }), 4);
    const [plain, bold, , struck] = [0, 1, 2, 3].map((line) => inkIn(at, 28, 28 + line * 12, 29, 12));
    expect(Math.min(bold, struck)).toBeGreaterThan(plain * 1.15);
    expect(inkIn(at, 64, 62, 29, 2)).toBeGreaterThan(12);
  });

  it('joins box drawing from line to line, whatever the spacing', async () => {
    const at = pictureOf(await trueSize({ lines: ['│', '│', '│'], form: { linesPerInch: 3 } }), 4);
    for (let y = 29; y < 99; y += 0.25) expect(inkIn(at, 28, y, 7, 0.25)).toBeGreaterThan(0.1);
  });

  it('places runs exactly, in place of the grid', async () => {
    const runs = [{ x: 100, y: 24, columnWidth: 4.8, lineHeight: 9, text: 'condensed' }];
    expect(wordsOf(await trueSize({ lines: ['grid'], runs }))).toMatchObject([
      { text: 'condensed', left: expect.closeTo(128, 0), right: expect.closeTo(171.2, 0) },
    ]);
  });

  it('bands green-bar paper every three lines, behind the text', async () => {
    const pdf = await trueSize({ lines: ['█'] }, { greenBar: true });
    const at = pictureOf(pdf);
    expect([at(300, 60)[0] < 240, at(300, 70)[0] < 240, at(300, 105)[0] < 240]).toEqual([true, false, true]);
    expect(colorName(at(31, 34))).toBe('black');
    expect(tool(pdf, 'pdfimages', '-list', 'FILE').toString().trim().split('\n')).toHaveLength(2);
  });
});

it('describes each paper setting for editors, and refuses others', () => {
  const { properties } = z.toJSONSchema(paperSettingsSchema);
  for (const property of Object.values(properties!)) expect(property).toHaveProperty('description');
  expect(paperSettingsSchema.safeParse({ greenbar: true }).success).toBe(false);
});
