import { describe, expect, test } from 'vitest';
import { print } from './print.ts';

const ASA = { format: 'asa' } as const;
const POINTS = 'SETUNITS 1 POINTS 1 POINTS LINESP 20 POINTS; PAGEDEF A LINEONE 10 20;';
const CHANNELS = `${POINTS}
  PRINTLINE CHANNEL 1 REPEAT 4;
  PRINTLINE CHANNEL 2 POSITION 50 200 REPEAT 2;
  PRINTLINE CHANNEL 12 POSITION MARGIN 400;`;

describe('carriage control', () => {
  test('ASA skips and spacing move through the print lines', async () => {
    const { pages } = await print(CHANNELS, '1a\n0b\n2c\n+      d\nCe\n2f\n g\n-h\n1i\n', ASA);
    expect(pages).toEqual([
      ['a@10,20', 'b@10,60', 'c@50,200', 'd@93,200', 'e@10,400'],
      ['f@50,200', 'g@50,220'],
      ['h@10,20'],
      ['i@10,20'],
    ]);
  });

  test('machine codes move after they print', async () => {
    const data = Buffer.from('8b4040' + '1181400b404091824009834089844009' + '8540', 'hex');
    const { pages } = await print(CHANNELS, data, { format: 'machine', encoding: 37, recordLength: 3 });
    expect(pages).toEqual([['a@10,20', 'b@10,80', 'c@50,200', 'd@50,220'], ['e@10,20']]);
  });

  test("a form feed starts a page, and the reader's page length does not", async () => {
    const rows = Array.from({ length: 100 }, (_, row) => `row${row}\n`).join('');
    const long = await print('SETUNITS LINESP 8 LPI; PAGEDEF A; PRINTLINE REPEAT 80;', rows, {
      format: 'text',
    });
    expect(long.pages.map((page) => page.length)).toEqual([80, 20]);
    const fed = await print(`${POINTS} PRINTLINE REPEAT 2; FIELD TEXT '>'; FIELD LENGTH 1;`, 'a\nb\n\fc\n', {
      format: 'text',
    });
    expect(fed.pages).toEqual([['>a@10,20', '>b@10,40'], ['>c@10,20']]);
  });

  test('a blank record prints its constants, and a line that is spaced over does not', async () => {
    const { pages } = await print(`${POINTS} PRINTLINE REPEAT 9; FIELD TEXT 'x';`, '1a\n \n0b\n', ASA);
    expect(pages).toEqual([['x@10,20', 'x@10,40', 'x@10,80']]);
  });

  test('relative lines float, and can be skipped to again', async () => {
    const source = `${POINTS} PRINTLINE CHANNEL 1; PRINTLINE CHANNEL 2 POSITION 30 RELATIVE 50; PRINTLINE REPEAT 5 POSITION 40 RELATIVE NEXT;`;
    expect((await print(source, '1a\n2b\n c\n2d\n0e\n', ASA)).pages).toEqual([
      ['a@10,20', 'b@30,70', 'c@40,90', 'd@30,140', 'e@40,180'],
    ]);
  });

  test('a channel that cannot be placed holds the document', async () => {
    await expect(print(CHANNELS, '1a\n5b\n', ASA)).rejects.toThrow(/Line 2 .* skips to channel 5/);
    await expect(print(CHANNELS, '1a\n2b\n', { ...ASA, keepRecords: false })).rejects.toThrow(
      'uses channels',
    );
  });
});

describe('fields', () => {
  test('are placed from their line, in every unit', async () => {
    const { pages } = await print(
      `SETUNITS 10 CPI 6 LPI; PAGEDEF A; PRINTLINE POSITION 1 IN 2.54 CM;
        FIELD START 1 LENGTH 10;
        FIELD START * LENGTH 2;
        FIELD START +1 LENGTH 2 POSITION 20 2;
        FIELD TEXT 2 C'it''s' X'C1' L(4) '!' '.' POSITION 25.4MM NEXT;
        FIELD START 1 LENGTH 2 POSITION 480 PELS 100 POINTS ALIGN RIGHT;`,
      '1ab        cd-ef\n',
      ASA,
    );
    expect(pages).toEqual([
      ['ab@72,72', 'cd@144,72', 'ef@216,96', "it'sit'sA!@144,108", '.@238,108', 'ab@202,172'],
    ]);
  });

  test('turn with their line, and repeat beside it', async () => {
    const { texts } = await print(
      `${POINTS} PRINTLINE POSITION 300 100 DIRECTION DOWN REPEAT 2; FIELD LENGTH 1 POSITION 30 5;
       PRINTLINE POSITION 100 500 DIRECTION UP; PRINTLINE POSITION 200 600 DIRECTION BACK;`,
      '1a\n b\n c\n d\n',
      ASA,
    );
    expect(texts[0]!.map(({ text, x, y, degrees }) => [text, Math.round(x), Math.round(y), degrees])).toEqual(
      [
        ['a', 295, 130, 90],
        ['b', 275, 130, 90],
        ['c', 100, 500, 270],
        ['d', 200, 600, 180],
      ],
    );
  });

  test('text that runs off the page is a warning', async () => {
    const { warnings } = await print('PAGEDEF A;\nPRINTLINE POSITION 8 1;', '1too long\n', ASA);
    expect(warnings).toEqual([expect.stringMatching(/^a\.ppfa:2:1: Text runs off/)]);
  });
});

describe('conditions', () => {
  const twoFormats = (action: string) => `${POINTS}
    PAGEFORMAT ONE; PRINTLINE CHANNEL 1 REPEAT 9; CONDITION T START 1 LENGTH 3 ${action};
    PAGEFORMAT TWO LINEONE 100 20; PRINTLINE CHANNEL 1 REPEAT 9;
      CONDITION U START 1 LENGTH 3 WHEN EQ 'SUM' BEFORE SUBPAGE NULL FIRST;`;

  test.each([
    ["WHEN EQ 'SUM' NULL PAGEFORMAT TWO", [['a@100,20', 'SUM@100,40', 'b@100,60'], ['c@100,20']]],
    [
      "SPACE_THEN_PRINT NO WHEN EQ 'SUM' BEFORE LINE NULL NEXT",
      [['a@10,20'], ['SUM@100,20', 'b@100,40'], ['c@100,20']],
    ],
    ["WHEN EQ 'SUM' AFTER LINE NEWSIDE", [['a@10,20', 'SUM@10,40'], ['b@10,40'], ['c@10,20']]],
    ["WHEN EQ 'SUM' AFTER SUBPAGE NULL NEXT", [['a@10,20', 'SUM@10,40', 'b@10,60'], ['c@100,20']]],
    ["WHEN LT '1' NULL NULL OTHERWISE NULL NEXT", [['a@10,20', 'SUM@10,40', 'b@10,60'], ['c@10,20']]],
  ])('%s', async (action, expected) => {
    expect((await print(twoFormats(action), '1a\n SUM\n b\n1c\n', ASA)).pages).toEqual(expected);
  });

  test('WHEN CHANGE starts a page for each value', async () => {
    const { pages } = await print(twoFormats('WHEN CHANGE BEFORE LINE NEWFORM'), 'a\na\nb\nc\nc\n', {
      format: 'text',
    });
    expect(pages).toEqual([['a@10,20', 'a@10,40'], ['b@10,20'], ['c@10,20', 'c@10,40']]);
  });

  test('BEFORE SUBPAGE takes back only its own subpage', async () => {
    const source = `${POINTS} PRINTLINE CHANNEL 1 REPEAT 2; CONDITION K LENGTH 1 WHEN CHANGE NEWSIDE; ENDSUBPAGE;
      PRINTLINE CHANNEL 1 POSITION 300 TOP REPEAT 2; CONDITION K;`;
    expect((await print(source, '1a1\n1a2\n1b1\n1c1\n', ASA)).pages).toEqual([
      ['a1@10,20', 'a2@300,20'],
      ['b1@10,20'],
      ['c1@10,20'],
    ]);
  });
});
