import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ibmFont } from '../../../shared/input/ppfa/ibm-fonts.ts';
import { singleByteCharacters } from '../../../shared/input/reading/encodings/code-page.ts';
import { ROOT } from '../../support/fanfold.ts';
import { compile, print } from './print.ts';

describe('source as it is saved', () => {
  const lines = ['pagedef a; /* a /* nested */ note */', 'PRINTL POSIT 1 INCH', '  2 in;'];
  const cards = lines.map((line, at) => line.padEnd(72) + `${at + 1}0000`.padStart(8, '0'));
  test.each([
    ['numbered, with CRLF', `\uFEFF${cards.join('\r\n')}\r\n\x1a`],
    ['as cards', cards.join('')],
    ['as EBCDIC cards', Uint8Array.from(cards.join(''), (one) => singleByteCharacters(500).lastIndexOf(one))],
  ])('%s', async (_, source) => {
    expect((await print(source, 'a\n')).pages).toEqual([['a@72,144']]);
  });
});

describe('mistakes name their line', () => {
  test.each([
    ['PRINTLINE POSTION 1 1;', /2:11: .*"POSTION" in PRINTLINE\. Did you mean POSITION/],
    ['TRCREF 0 FONT A; PRINTLINE;', /2:1: Fanfold does not support "TRCREF"/],
    ['SEGMENT LOGO PRINTLINE; PRINTLINE;', /2:14: .*Is a ";" missing/],
    ['PRINTLINE FONT B;', /2:16: No FONT command above defines "B"/],
    ['PRINTLINE', /2:1: This command has no ";"/],
    ["PRINTLINE; FIELD TEXT 'a;", /2:23: .*closing quote/],
    ['PRINTLINE; /* a', /2:12: This comment/],
    ['PRINTLINE CHANNEL 13;', /2:19: 13 is not/],
    ['PRINTLINE REPEAT 99999999;', /2:18: /],
    ['PRINTLINE POSITION -1 1;', /2:20: .*no sign/],
    ['PRINTLINE; FIELD FONT A;', /2:\d+: .*"A"/],
    ['PRINTLINE; FIELD POSITION 1 1;', /needs either/],
    ["PRINTLINE; LAYOUT 'A';", /2:12: .*cannot be mixed/],
    ["LAYOUT 'A'; FIELD FLDNUM 1;", /2:26: FLDNUM needs a DELIMITER/],
    ['LAYOUT DEFAULT;', /only for a PAGEHEADER/],
    ["PRINTLINE; CONDITION C LENGTH 1 WHEN EQ 'A' PAGEFORMAT B;", /2:56: There is no PAGEFORMAT B/],
    ['PRINTLINE OVERLAY LOGO;', /2:19: The overlay O1LOGO has no file/],
    ['PRINTLINE; FIELD LENGTH 1 BARCODE TYPE APOSTAL;', /2:40: .*"APOSTAL"/],
    ['PRINTLINE; FIELD LENGTH 1 BARCODE TYPE CODE128 MOD 5;', /MOD 5/],
    ['XLAYOUT QTAG A OVERLAY VARIABLE LENGTH 1;', /2:24: An XLAYOUT cannot take/],
    ['XLAYOUT QTAG A POSITION RELATIVE 0 NEXT; FIELD LENGTH 1 POSITION LPOS 1;', /relative x .*LPOS/],
    ['XLAYOUT QTAG A POSITION RELATIVE 0 NEXT; DRAWGRAPHIC LINE ACROSS 1;', /relative x .*graphics/],
    ['PAGEFORMAT B UDTYPE UTF8; PRINTLINE;', /"UDTYPE" in PAGEFORMAT/],
    ['FORMDEF F DUPLEX NORMAL N_UP 2; PRINTLINE;', /2:25: .*"N_UP"/],
    ['PAGEFORMAT B;', /2:1: Nothing would print/],
  ])('%s', async (source, message) => {
    await expect(compile(`PAGEDEF A;\n${source}`)).rejects.toThrow(message);
  });

  test('all at once', async () => {
    const { problems } = await compile('PAGEDEF A;\nPRINTLINE X;\nPRINTLINE Y;').catch((error) => error);
    expect(problems).toEqual([expect.stringMatching(/^a\.ppfa:2:/), expect.stringMatching(/^a\.ppfa:3:/)]);
  });

  test('a font that cannot print the data', async () => {
    const source = (type: string) => `PAGEDEF A UDTYPE UTF8; FONT GT10 TYPE ${type}; XLAYOUT QTAG A;`;
    await expect(compile(source('EBCDIC'))).rejects.toThrow('cannot print data of UDTYPE UTF8');
    expect((await compile(source('ASCII'))).warnings).toEqual([]);
  });

  test('what has no effect is a warning', async () => {
    const { warnings } = await compile(
      'FORMDEF F DUPLEX NORMAL BIN 2 OFFSET 0 0;\nPAGEDEF A; FONT F ODD1;\nXLAYOUT QTAG A POSITION RELATIVE 1 NEXT;\nXLAYOUT QTAG B POSITION SAME NEXT;',
    );
    expect(warnings.map((text) => text.split(' ').slice(0, 2).join(' '))).toEqual([
      'a.ppfa:1:11: DUPLEX',
      'a.ppfa:1:25: BIN',
      'a.ppfa:2:19: The',
      'a.ppfa:4:25: SAME',
    ]);
  });
});

describe('fonts', () => {
  test.each([
    ['GT10', 'Courier 12'],
    ['X0GB12', 'Courier 10 bold'],
    ['C0S0CR15', 'Courier 8'],
    ['CR10', 'Courier 12'],
    ['CB10', 'Courier 12 bold'],
    ['N2109C', 'Times 9'],
    ['N510FC', 'Times 16 bold italic'],
    ['C0H400B0', 'Helvetica 12 bold'],
    ['X0H2Z2', 'Helvetica 36'],
    ['423002', 'Courier 10'],
    ['CZH300', 'Helvetica italic'],
  ])('%s is %s', (name, expected) => {
    const { family, size, bold, italic } = ibmFont(name)!;
    expect([family, size?.toFixed(0), bold && 'bold', italic && 'italic'].filter(Boolean).join(' ')).toBe(
      expected,
    );
  });

  test("keep their pitch and ratio, and may be the user's own", async () => {
    const { texts, pdf, warnings } = await print(
      `PAGEDEF A; FONT A GT15; FONT B CS C0D0GT10 CP T1V10037 RATIO 50; DOFONT C 'House Sans' HEIGHT 20;
       PRINTLINE FONT A; PRINTLINE FONT B; PRINTLINE FONT C POSITION 0 1;`,
      'abcdefghijklmno\nabcdefghij\nabc\n',
      {},
      { 'fonts/House-Sans.ttf': readFileSync(`${ROOT}fonts/LiberationSerif-Bold.ttf`) },
    );
    expect(texts[0]).toMatchObject([
      { width: expect.closeTo(72, 0) },
      { width: expect.closeTo(36, 0) },
      { size: 20 },
    ]);
    expect([pdf.includes('LiberationSerif-Bold'), warnings]).toEqual([true, []]);
  });
});
