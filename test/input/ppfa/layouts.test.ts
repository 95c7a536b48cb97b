import { describe, expect, test } from 'vitest';
import type { Operation } from '../../../shared/page/drawing/sheet.ts';
import { print } from './print.ts';

const TEXT = { format: 'text' } as const;
const PAGE = `SETUNITS 1 POINTS 1 POINTS LINESP 20 POINTS;
  PAGEDEF A WIDTH 400 HEIGHT 200 TOPMARGIN 40 BOTMARGIN 60 LEFTMARGIN 10 RECIDLEN 4;`;
const STATEMENT = `${PAGE}
  LAYOUT 'CUST' PAGEHEADER NEWPAGE POSITION LEFTMARGIN ABSOLUTE 20; FIELD LENGTH 9;
    FIELD PAGENUM NOPRINT RESET 1;
  LAYOUT DEFAULT PAGETRAILER POSITION 300 ABSOLUTE 190; FIELD PAGENUM PRINT;
  LAYOUT 'HEAD' GRPHEADER XSPACE 10 POSITION LEFTMARGIN NEXT;
  LAYOUT 'ITEM' GROUP DELIMITER '|' POSITION 30 NEXT;
    FIELD FLDNUM 1; FIELD FLDNUM 2 START 2 POSITION 200 * ALIGN RIGHT;
  LAYOUT 'SUM' ENDSPACE 30; FIELD RECID;`;

describe('LAYOUT', () => {
  test('flows over pages, repeating headers and numbering each customer anew', async () => {
    const data = 'CUSTAnn\nHEADGoods\nITEMa|$1\nITEM|b|$22\nITEMc|$3\nSUM\nCUSTBob\nITEMd|$4\n';
    expect((await print(STATEMENT, data, TEXT)).pages).toEqual([
      [
        'Goods@10,60',
        'a@30,90',
        '1@223,90',
        'b@30,110',
        '22@216,110',
        'c@30,130',
        '3@223,130',
        'Ann@10,20',
        '1@300,190',
      ],
      ['SUM@30,60', 'Ann@10,20', '2@300,190'],
      ['d@30,60', '4@223,60', 'Bob@10,20', '1@300,190'],
    ]);
  });

  test('a group header repeats while its group lasts', async () => {
    const { pages } = await print(STATEMENT, `HEADGoods\n${'ITEMa\n'.repeat(4)}`, TEXT);
    expect(pages[1]).toEqual(['Goods@10,60', 'a@30,90', '2@300,190']);
  });

  test('a customer with no body still gets a page', async () => {
    const { pages } = await print(STATEMENT, 'CUSTAnn\nCUSTBob\n', TEXT);
    expect(pages.map(([first]) => first)).toEqual(['Ann@10,20', 'Bob@10,20']);
  });

  test('a condition prints the page anew in another format', async () => {
    const source = `${PAGE} LAYOUT 'A'; LAYOUT 'B'; CONDITION C LENGTH 1 WHEN EQ '!' BEFORE PAGE NULL NEXT;
      PAGEFORMAT TWO LEFTMARGIN 99; LAYOUT 'A'; LAYOUT 'B';`;
    expect((await print(source, 'A   a\nB   !\n', TEXT)).pages).toEqual([['a@99,60', '!@99,80']]);
  });

  test('a record with no layout, or too deep for any page, holds the document', async () => {
    await expect(print(STATEMENT, 'CUSTAnn\nOOPS1\n', TEXT)).rejects.toThrow(/Line 2 .* record id "OOPS"/);
    await expect(print(`${PAGE} LAYOUT 'A' POSITION 0 150;`, 'A   a\n', TEXT)).rejects.toThrow(
      'does not fit',
    );
  });

  test('open graphics end at ENDGRAPHIC, or else at the bottom margin', async () => {
    const { sheets } = await print(
      `${PAGE} LAYOUT 'A'; DRAWGRAPHIC BOX GRAPHID 1 POSITION LPOS 5 LPOS -10 BOXSIZE 50 COPY ACROSS 1 SPACED 4;
        DRAWGRAPHIC LINE POSITION LPOS LPOS DOWN;
       LAYOUT 'B'; ENDGRAPHIC GRAPHID 1 LPOS 5;`,
      'A\nB\n',
      TEXT,
    );
    const inside = (operation?: Operation) => (operation?.kind === 'group' ? operation.operations : []);
    expect(inside(sheets[0]!.operations[0])).toMatchObject([
      {
        transform: [1, 0, 0, 1, 15, 50],
        operations: [{ path: [['rectangle', 0, 0, 50, 35]] }, { path: [['rectangle', 54, 0, 50, 35]] }],
      },
      {
        transform: [1, 0, 0, 1, 10, 60],
        operations: [
          {
            path: [
              ['move', 0, 0],
              ['line', 0, 80],
            ],
          },
        ],
      },
    ]);
  });
});

describe('XLAYOUT', () => {
  test('prints content, attributes and tags, from the cursor or the line', async () => {
    const { pages } = await print(
      `${PAGE} DEFINE Who QTAG 'member','name';
       XLAYOUT QTAG 'member' POSITION ABSOLUTE 20 RELATIVE 20; FIELD ATTR 'tier' LENGTH 4; FIELD TEXT ':';
       XLAYOUT WHO POSITION RELATIVE 50 SAME;
       XLAYOUT QTAG 'member','town' POSITION 100 NEXT;
         FIELD STAG START 2 LENGTH 4; FIELD START 1 LENGTH * POSITION CPOS 40; FIELD TEXT 'x' POSITION APOS 5 NEXT;
       XLAYOUT QTAG member,town POSITION 0 NEXT;`,
      '<member tier="golden"><name> Ann\n   Lee </name><town>York</town><age>9</age></member><member tier="new"/>',
    );
    expect(pages).toEqual([
      ['gold:@20,60', 'Ann@106,60', 'Lee@135,60', 'town@100,80', 'York@169,80', 'x@5,100', 'new:@20,100'],
    ]);
  });

  test('builds a header from several elements, ancestors too', async () => {
    const { pages } = await print(
      `${PAGE} XLAYOUT QTAG 'run','day' PAGEHEADER POSITION 10 20;
       XLAYOUT QTAG 'run','bill','to' PAGEHEADER CONTINUE POSITION RELATIVE 50 SAME;
       XLAYOUT QTAG 'run','bill','row' POSITION 10 60;`,
      '<run><day>May</day><bill><to>Ann</to><row>a</row><row>b</row></bill></run>',
      { element: 'bill' },
    );
    expect(pages).toEqual([
      ['a@10,100', 'May@10,20', 'Ann@82,20'],
      ['b@10,100', 'May@10,20', 'Ann@82,20'],
    ]);
  });

  test('data that it does not fit holds the document', async () => {
    const source = `${PAGE} XLAYOUT QTAG a;`;
    await expect(print(source, '<a>1</a>')).rejects.toThrow('prints nothing');
    await expect(print(source, 'text\n')).rejects.toThrow('not XML');
  });
});
