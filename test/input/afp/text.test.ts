import { describe, expect, it } from 'vitest';
import { FIELD, KIND } from '../../../shared/input/afp/structure/field-ids.ts';
import {
  checkSyntax,
  colorName,
  fontFile,
  hasCheckers,
  pictureOf,
  wordsOf,
} from '../../output/pdf/pdf-tools.ts';
import { pdfPages } from '../../support/read-pdf.ts';
import { scratch } from '../../support/scratch.ts';
import {
  afp,
  angle,
  at,
  type Bytes,
  barePage,
  blockFont,
  bracket,
  bytes,
  codePage,
  control,
  document,
  ebcdic,
  environment,
  type Fields,
  field,
  font,
  inFont,
  name,
  page,
  points,
  repeating,
  resources,
  say,
  text,
  textAt,
  triplet,
  utf16,
} from './afp-writer.ts';
import { placed, readAfp, rules } from './read-afp.ts';

/** In Courier at 10 points, so that each character is 6 wide. */
const set = async (...controls: Bytes[]) =>
  (await readAfp(afp(document(page(text(inFont(1), at(100, 100), controls)))))).pages[0];

describe('text controls', () => {
  it.each<[string, Bytes[], string[]]>([
    [
      'relative moves',
      [say('AB'), control('c9', points(-2)), control('d5', points(5)), say('C')],
      ['AB 100,100', 'C 110,105'],
    ],
    [
      'margin and line height',
      [control('c1', points(20)), control('d1', points(14)), control('d9'), say('A')],
      ['A 20,114'],
    ],
    [
      'the width of a blank',
      [control('c5', points(10)), say(' A  B '), say('C')],
      ['A 110,100', 'B 136,100', 'C 152,100'],
    ],
    [
      'space between letters, not around blanks',
      [control('c3', points(2), '00'), say('AB C')],
      ['AB 100,100', 'C 120,100'],
    ],
    [
      'less space between letters',
      [control('c3', points(1), '01'), say('ABC D')],
      ['ABC 100,100', 'D 122,100'],
    ],
    ['a repeated string', [control('ef', '0005', ebcdic('AB'))], ['ABABA 100,100']],
    [
      'superscript',
      [say('x'), control('79', '0300', points(4)), say('2'), control('79', '01'), say('y')],
      ['x 100,100', '2 106,96', 'y 112,100'],
    ],
    [
      'overstrike',
      [control('73', '02 00', ebcdic('/')), say('AB C')],
      ['AB 100,100', '// 100,100', 'C 118,100', '/ 118,100'],
    ],
    ['text outside any control', ['02f8', ebcdic('Loose'), '2bd3'], ['Loose 100,100']],
    ['a quarter turn', [control('f7', angle(90), angle(180)), at(10, 20), say('A')], ['A 592,10']],
    ['a half turn', [control('f7', angle(180), angle(270)), at(10, 20), say('A')], ['A 602,772']],
    ['three quarters', [control('f7', angle(270), angle(0)), at(10, 20), say('A')], ['A 20,782']],
  ])('%s', async (_, controls, expected) => {
    expect(placed(await set(...controls))).toEqual(expected);
  });

  it('draws rules either way from the print position, and underscores', async () => {
    const drawn = await set(
      control('e5', points(50), points(2), '00'),
      control('e7', points(-30), points(-4), '00'),
      control('77', '02'),
      say('AB C'),
      control('77', '00'),
      say('D'),
    );
    expect(rules(drawn)).toEqual([
      [100, 100, 50, 2],
      [96, 70, 4, 30],
      [100, 101, 12, 0.5],
      [118, 101, 6, 0.5],
    ]);
  });

  it('follows a control from one field into the next', async () => {
    const data = bytes('2bd3', at(9, 9), say('Spanning'), '02f8');
    const split = bracket(
      KIND.text,
      '',
      field(FIELD.PTX, data.subarray(0, 14)),
      field(FIELD.PTX, data.subarray(14)),
    );
    expect((await readAfp(afp(document(page(split))))).texts).toEqual([['Spanning']]);
  });

  it('sets named and mixed colours', async () => {
    const { composition } = await set(
      control('75', '0002'),
      say('A'),
      control('81', '0004 00000000 08080808 ff000000'),
      say('B'),
      control('75', 'ffff'),
      say('C'),
    );
    expect(composition!.marks.map((mark) => 'color' in mark && mark.color)).toEqual([
      [1, 0, 0],
      [1, 0, 0, 0],
      undefined,
    ]);
  });
});

describe('the grid', () => {
  const gridOf = async (settings: object, ...parts: Fields[]) =>
    (await readAfp(afp(document(page(...parts))), settings)).pages[0].lines;

  it('gives a place the same line and column, whatever else is on the page', async () => {
    const key = textAt(360, 120, '100234', 2);
    for (const others of [[], [textAt(36, 120, 'A long name before it', 2), textAt(36, 60, 'Heading', 2)]])
      expect((await gridOf({}, key, ...others))[19].slice(100)).toBe('100234');
  });

  it('joins pieces into words and phrases, and reads text struck twice once', async () => {
    const pieces = [
      textAt(48, 60, 'tal'),
      textAt(36, 60, 'To'),
      textAt(72, 60, 'due'),
      textAt(72.3, 60, 'due'),
      textAt(144, 60, '9.99'),
    ];
    expect((await gridOf({}, ...pieces))[9]).toBe(`${'          Total due'.padEnd(40)}9.99`);
  });

  it("has the host's own columns at the host's pitch", async () => {
    const line = 'ACCOUNT:   100234  SMITH & CO      12.50';
    expect(await gridOf({ grid: { charactersPerInch: 12, linesPerInch: 6 } }, textAt(0, 24, line))).toEqual([
      '',
      line,
    ]);
  });

  it('follows most of the text, and puts the rest after the last line', async () => {
    const turned = text(inFont(1), control('f7', angle(90), angle(180)), at(36, 60), say('The main text'));
    const lines = await gridOf({}, turned, textAt(9, 9, 'Edge'));
    expect([lines[9], lines.length, lines[102].trim()]).toEqual(['          The main text', 103, 'Edge']);
  });
});

describe('fonts and code pages', () => {
  const inOne = (map: Fields, words: Buffer, before: Fields = [], settings = {}) =>
    readAfp(
      afp(
        before,
        document(
          barePage(environment([map]), text(inFont(1), at(100, 100), say(words), say(words.subarray(0, 0)))),
        ),
      ),
      settings,
    );
  const trueType = (fullName: string) =>
    field(
      FIELD.MDR,
      repeating(
        triplet('8b', '0020 00f0 0000 0000 0003 0001 0000'),
        triplet('01', '0000 04b0'),
        triplet('02', 'de00', utf16(fullName)),
        triplet('02', 'be00 01'),
      ),
    );
  const BLOCKS = { T1BLOCKS: codePage({ LA020000: '01', LE110000: '02', SP010000: '40' }) };

  it.each<[string, Fields, Buffer, string, object]>([
    [
      'German EBCDIC',
      font(1, 'C0N500D0', 'T1V10273'),
      ebcdic('Größe', 273),
      'Größe',
      { family: 'Times', bold: true, italic: true, size: 14 },
    ],
    [
      'Windows',
      font(1, 'CZH200', 'T1001252', triplet('1f', '0505 00b4 0000 00')),
      bytes('80 39'),
      '€9',
      { family: 'Helvetica', size: 9 },
    ],
    [
      'Unicode',
      trueType('Arial Bold'),
      utf16('Łódź Ω'),
      'Łódź Ω',
      { family: 'Helvetica', bold: true, size: 12 },
    ],
    [
      "a printer's own font",
      field(FIELD.MCF, repeating(triplet('02', '8400 ffff 0025 00df 0060'), triplet('24', '0501'))),
      ebcdic('[a]', 37),
      '[a]',
      { family: 'Courier', size: 8 },
    ],
    [
      'the first form of the map',
      field(FIELD.MCF1, '1e000000 01000000', name('X0GB10'), 'ff'.repeat(16), '0000'),
      ebcdic('Old'),
      'Old',
      { bold: true, size: 12 },
    ],
  ])('reads %s', async (_, map, words, expected, look) => {
    const { texts, pages, omissions, pdf } = await inOne(map, words);
    expect([texts, omissions, await pdfPages(await pdf())]).toEqual([[[expected]], [], [expected]]);
    expect(pages[0].composition!.fonts).toMatchObject([look]);
  });

  it('reads double-byte text, and says that it has no glyphs for it', async () => {
    const { texts, omissions } = await inOne(font(1, 'C0H200B0', 'T10300'), bytes('4562 4566'));
    expect([texts, omissions]).toEqual([
      [['日\uffff本\uffff']],
      [expect.stringContaining('No font has all the characters')],
    ]);
  });

  it.skipIf(!hasCheckers)(
    'draws a raster font by its own dots and widths, as text that can be searched',
    async () => {
      const inline = resources({ ...BLOCKS, C0BLOCKS: blockFont(['LA020000', 'LE110000']) });
      const { texts, omissions, pdf } = await inOne(font(1, 'C0BLOCKS', 'T1BLOCKS'), bytes('0102'), inline);
      const file = await pdf();
      checkSyntax(file);
      expect([texts, omissions, await pdfPages(file)]).toEqual([[['Aé']], [], ['Aé']]);
      expect(wordsOf(file)).toMatchObject([{ text: 'Aé', left: 100, right: 124 }]);
      const picture = pictureOf(file, 2);
      expect(
        [
          [102, 98],
          [114, 98],
          [108, 98],
          [102, 93],
          [102, 102],
        ].map(([x, y]) => colorName(picture(x, y))),
      ).toEqual(['black', 'black', 'white', 'white', 'white']);
    },
  );

  it.skipIf(!hasCheckers)('spaces a stand-in by the widths of a font that has no shapes', async () => {
    const inline = resources({ ...BLOCKS, C0BLOCKS: blockFont(['LA020000', 'LE110000'], false) });
    const { pages, pdf } = await inOne(font(1, 'C0BLOCKS', 'T1BLOCKS'), bytes('01010101'), inline);
    expect(pages[0].composition!.marks).toMatchObject([{ width: 48 }]);
    // The last letter starts at 136, and is Courier's 7.2 wide.
    expect(wordsOf(await pdf()).at(-1)!.right).toBeCloseTo(143.2, 1);
  });

  it('reads a double-byte raster font by the sections of its coded font', async () => {
    const inline = resources({
      X0WIDE: bracket(
        KIND.codedFont,
        '',
        field(FIELD.CFI, name('C0WIDE45'), name('T1WIDE45'), '00'.repeat(8), '45'),
      ),
      C0WIDE45: blockFont(['IK456200']),
      T1WIDE45: codePage({ IK456200: '62' }),
    });
    const map = field(FIELD.MCF, repeating(triplet('02', '8e00', name('X0WIDE')), triplet('24', '0501')));
    const { pdf, omissions } = await inOne(map, bytes('4562'), inline, {
      resources: scratch({ 'fonts.yaml': 'codePages: { T1WIDE*: 300 }' }),
    });
    expect([await pdfPages(await pdf()), omissions]).toEqual([['日'], []]);
  });

  it('names a missing font or code page only on pages that use it', async () => {
    const maps = environment([font(1, 'C0420000'), font(2, 'C0MICR', 'T1OWN')]);
    const { pages } = await readAfp(
      afp(
        document(
          barePage(maps, textAt(9, 9, 'A')),
          barePage(maps, textAt(9, 9, 'B', 2), textAt(9, 29, 'C', 3)),
        ),
      ),
    );
    expect(pages.map(({ omissions }) => omissions)).toEqual([
      undefined,
      ['font C0MICR is missing', 'code page T1OWN is missing', 'font 3, which the page does not map'].map(
        (words) => expect.stringContaining(words),
      ),
    ]);
  });

  it("takes stand-ins, font files and encodings from the user's folder", async () => {
    const table =
      'fonts:\n  C0OWN*: { family: Times, size: 7 }\n  C0FILE: { file: notosans.ttf, encoding: utf-8 }\ncodePages: { T1OWN: 273 }';
    const settings = {
      resources: scratch({ 'fonts.yaml': table, 'NotoSans.ttf': fontFile('NotoSansMono-Bold') }),
    };
    const own = await inOne(font(1, 'C0OWN1', 'T1OWN'), ebcdic('Öl', 273), [], settings);
    expect([own.texts, own.omissions, own.pages[0].composition!.fonts]).toMatchObject([
      [['Öl']],
      [],
      [{ family: 'Times', size: 7 }],
    ]);
    for (const [map, words] of [
      [font(1, 'C0FILE', 'T1X'), Buffer.from('Öl')],
      [trueType('Noto Sans'), utf16('Öl')],
    ] as const) {
      const { pdf, omissions } = await inOne(map, words, [], settings);
      const file = await pdf();
      expect([omissions, await pdfPages(file), file.includes('+NotoSansMono-Bold')]).toEqual([
        [],
        ['Öl'],
        true,
      ]);
    }
  });

  it('names the line of a mistake in the table', async () => {
    const settings = { resources: scratch({ 'fonts.yaml': 'fonts:\n  C0OWN: { file: gone.ttf }' }) };
    await expect(inOne(font(1, 'C0OWN'), ebcdic('A'), [], settings)).rejects.toThrow(
      /fonts\.yaml:2.*no file "gone.ttf"/,
    );
  });
});
