import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { boldOf, type Font } from '../../../shared/page/drawing/font.ts';
import { loadFont } from '../../../shared/page/drawing/load-font.ts';
import { loadStandardFont } from '../../../shared/page/drawing/load-standard-font.ts';
import { measureText } from '../../../shared/page/drawing/measure-text.ts';
import type { TextOperation } from '../../../shared/page/drawing/sheet.ts';
import { wrapText } from '../../../shared/page/drawing/wrap-text.ts';
import { pdfPages } from '../../support/read-pdf.ts';
import {
  checkSyntax,
  fontFile,
  hasCheckers,
  inkIn,
  pdfOf,
  pictureOf,
  sheet,
  tool,
  wordsOf,
} from './pdf-tools.ts';

const OPENTYPE = '/usr/share/fonts/opentype/urw-base35/P052-Roman.otf';
const ownFont = () => loadFont(fontFile('LiberationSerif-Italic'), 'own.ttf');
const FONTS: Record<string, () => Promise<Font>> = {
  Helvetica: () => loadStandardFont('Helvetica'),
  'bold italic Times': () => loadStandardFont('Times', { bold: true, italic: true }),
  'italic Courier': () => loadStandardFont('Courier', { italic: true }),
  TrueType: ownFont,
  ...(existsSync(OPENTYPE) && { OpenType: () => loadFont(readFileSync(OPENTYPE), 'own.otf') }),
};

function saying(text: string, font: Font, more: Partial<TextOperation> = {}) {
  return sheet({ kind: 'text', x: 20, y: 50, size: 10, text, font, ...more });
}

describe.each(Object.entries(FONTS))('text in %s', (_, load) => {
  it.each(['Größe (€5) AVAWAY', 'Łódź Ωμέγα Việt Ԥ'])(
    'copies out %s, and ends where measured',
    async (text) => {
      const font = await load();
      const pdf = await pdfOf([saying(text, font, { letterSpacing: 0.2 })]);
      expect(await pdfPages(pdf)).toEqual([text]);
      if (!hasCheckers) return;
      checkSyntax(pdf);
      const words = wordsOf(pdf);
      expect(words[0].left).toBeCloseTo(20, 0);
      expect(words.at(-1)!.right).toBeCloseTo(20 + measureText(text, font, 10, 0.2), 0);
    },
  );

  it.skipIf(!hasCheckers)('stands on its baseline, with its accents', async () => {
    const at = pictureOf(await pdfOf([saying('ĚĚĚ', await load(), { size: 30 })]), 4);
    expect(inkIn(at, 20, 48, 50, 1.5)).toBeGreaterThan(10);
    expect(inkIn(at, 20, 50.5, 60, 10)).toBe(0);
    expect(inkIn(at, 20, 18, 70, 10)).toBeGreaterThan(10);
  });
});

describe('text', () => {
  it('joins accents to their letters, and shows controls as blanks', async () => {
    expect(await pdfPages(await pdfOf([saying('e\u0301\tb\u200bc', await ownFont())]))).toEqual(['é bc']);
  });

  it('warns once of characters that no font has, and keeps them searchable', async () => {
    const warnings: string[] = [];
    const font = await ownFont();
    const pdf = await pdfOf([saying('a', font), saying('漢字漢', font)], {
      warn: (text) => warnings.push(text),
    });
    expect(warnings).toEqual([expect.stringContaining('U+6F22, U+5B57 (first on page 2)')]);
    expect((await pdfPages(pdf))[1]).toBe('漢字漢');
  });

  it('holds a font once, with only the glyphs of its own document', async () => {
    const font = await ownFont();
    const before = await pdfOf([saying('abc', font)]);
    await pdfOf([saying('SECRET 0123456789', font)]);
    expect(await pdfOf([saying('abc', font)])).toEqual(before);
    expect(before.length).toBeLessThan(3500);
    const again = await loadFont(fontFile('LiberationSerif-Italic'), 'copy.ttf');
    const twice = await pdfOf([saying('abc', font), saying('abc', again)]);
    expect(twice.toString('latin1').match(/FontFile2/g)).toHaveLength(1);
  });

  it.skipIf(!hasCheckers)('turns clockwise about its start', async () => {
    const font = await ownFont();
    const [word] = wordsOf(await pdfOf([saying('down', font, { rotation: 90 })]));
    expect(word.top).toBeCloseTo(50, 0);
    expect(word.bottom).toBeCloseTo(50 + measureText('down', font, 10), 0);
  });

  it.skipIf(!hasCheckers)('can be thickened, underlined or invisible', async () => {
    const font = await ownFont();
    const ink = async (more: Partial<TextOperation>, y = 30, height = 30) =>
      inkIn(pictureOf(await pdfOf([saying('mmm', font, { size: 20, ...more })]), 4), 10, y, 80, height);
    expect(await ink({ font: boldOf(font) })).toBeGreaterThan((await ink({})) * 1.2);
    expect(await ink({ underline: true }, 51, 5)).toBeGreaterThan(30);
    expect(await ink({ invisible: true })).toBe(0);
  });

  it.skipIf(!hasCheckers)('embeds nothing for Western text in a standard font', async () => {
    const pdf = await pdfOf([saying('déjà €', await loadStandardFont('Helvetica'))]);
    expect(tool(pdf, 'pdffonts', 'FILE').toString().trim().split('\n').slice(2)).toEqual([
      expect.stringMatching(/^Helvetica +Type 1 +WinAnsi +no/),
    ]);
  });
});

describe('wrapping', () => {
  it.each([
    ['one two three four', ['one two', 'three four']],
    ['a\r\n\nb', ['a', '', 'b']],
    ['a well-known fact', ['a well-', 'known fact']],
    ['0123456789abc de', ['0123456789', 'abc de']],
    ['', ['']],
  ])('breaks %j into lines of ten', async (text, lines) => {
    expect(wrapText(text, await loadStandardFont('Courier'), 10, 60)).toEqual(lines);
  });
});

it.each([
  ['another kind of file', Buffer.from('wOF2 and more')],
  ['cut short', fontFile('LiberationSans-Bold').subarray(0, 9000)],
  ['damaged', fontFile('LiberationSans-Bold').subarray(0, 14)],
])('names a font file that is %s', async (cause, bytes) => {
  await expect(loadFont(bytes, 'brand.ttf')).rejects.toThrow(
    `brand.ttf cannot be used as a font: it is ${cause}`,
  );
});
