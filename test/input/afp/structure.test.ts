import { describe, expect, it } from 'vitest';
import { FIELD, KIND } from '../../../shared/input/afp/structure/field-ids.ts';
import { pdfPages } from '../../support/read-pdf.ts';
import { scratch } from '../../support/scratch.ts';
import {
  afp,
  at,
  type Bytes,
  barePage,
  bracket,
  bytes,
  control,
  document,
  ebcdic,
  type Fields,
  field,
  group,
  image,
  includeOverlay,
  includeSegment,
  inFont,
  int,
  name,
  overlay,
  page,
  points,
  repeating,
  resources,
  say,
  tag,
  text,
  textAt,
  triplet,
  UNITS,
  utf16,
} from './afp-writer.ts';
import { placed, readAfp } from './read-afp.ts';

const TWO_PAGES = document(page(textAt(72, 72, 'First')), page(textAt(72, 72, 'Second')));
const marked = (one: Buffer) => bytes('5a', one);
const described = (record: Buffer) => bytes(int(record.length + 4), '0000', record);
const FRAMINGS: Record<string, (records: Buffer[]) => Bytes> = {
  'record descriptors': (records) => records.map(described),
  blocks: (records) =>
    [0, 5].map((from) => described(bytes(records.slice(from, from ? undefined : 5).map(described)))),
  'two-byte lengths': (records) => records.map((record) => [int(record.length), record]),
  LF: (records) => records.map((record) => [record, '0a']),
  'CR LF': (records) => records.map((record) => [record, '0d0a']),
};

describe('framing', () => {
  it.each<[string, Bytes]>([
    ["X'5A'", TWO_PAGES.map(marked)],
    ['no prefix', TWO_PAGES],
    ['no prefix, in records', TWO_PAGES.map(described)],
    ['padding to fixed records', TWO_PAGES.map((one) => [marked(one), Buffer.alloc(99 - one.length, 0x40)])],
    ...Object.entries(FRAMINGS).map(([title, frame]): [string, Bytes] => [
      title,
      frame(TWO_PAGES.map(marked)),
    ]),
  ])('reads fields with %s, however the bytes arrive', async (_, file) => {
    const filler = bytes(file);
    for (const size of [1, 7, undefined]) {
      const { format, texts, omissions } = await readAfp(filler, {}, size);
      expect([format, texts, omissions]).toEqual(['afp', [['First'], ['Second']], []]);
    }
  });

  it('leaves out the extension and padding of an introducer', async () => {
    const body = bytes('03aaaa', '2bd3', at(72, 72), control('da', ebcdic('Padded')), '000003');
    const padded = [bytes(int(body.length + 8), 'd3ee9b 88 0000', body)];
    expect((await readAfp(afp(document(page(padded))))).texts).toEqual([['Padded']]);
  });

  it('tolerates lost and surplus end fields', async () => {
    const unended = page(textAt(72, 72, 'First').slice(0, -1)).slice(0, -1);
    const { texts } = await readAfp(afp(document(unended, page(textAt(72, 72, 'Second'), field(0xa99b)))));
    expect(texts).toEqual([['First'], ['Second']]);
  });
});

describe('damage', () => {
  const file = afp(TWO_PAGES);

  it('gives the offset of a wrong length', async () => {
    const offset = file.indexOf(bytes('d3ee9b')) - 3;
    const wrong = Buffer.from(file);
    wrong[offset + 2] -= 4;
    await expect(readAfp(wrong)).rejects.toThrow(`The length of the one at offset ${offset} is wrong`);
  });

  it('refuses a file that ends within a page, and marks one that ends between pages', async () => {
    await expect(readAfp(file.subarray(0, -30))).rejects.toThrow(/at byte offset \d+: the file is cut off/);
    await expect(readAfp(afp(TWO_PAGES.slice(0, -2)))).rejects.toThrow('in the middle of a page');
    const { pages } = await readAfp(afp(TWO_PAGES.slice(0, -1)));
    expect(pages.map(({ omissions }) => omissions?.[0])).toEqual([
      undefined,
      expect.stringContaining('pages may be missing'),
    ]);
  });

  it('names what it does not know, and draws the rest', async () => {
    const parts = [
      field(0xee55),
      text(control('51')),
      bracket(KIND.text, '', field(FIELD.PTX, '2bd3 30db c1')),
      textAt(9, 9, 'Kept'),
    ];
    const { texts, omissions } = await readAfp(afp(document(page(...parts))));
    expect(texts).toEqual([['Kept']]);
    expect(omissions).toEqual(
      ["X'D3EE55' at byte offset", "X'50' is not known", 'wrong length'].map((words) =>
        expect.stringContaining(words),
      ),
    );
  });

  it.each<[string, Fields, string]>([
    ['groups', Array(40).fill(field(0xa8ad, name('G'))[0]), 'nested past the limit of 32'],
    ['objects', page(Array(40).fill(field(0xa8fb)[0])), 'nested past the limit of 32'],
    ['repeats', page(text(Array(100).fill(control('ef', '7fff c1')))), '1000000 characters'],
    ['tags', page(...Array(1001).fill(tag('A', 'B'))), 'limit of 1000 index tags'],
  ])('refuses too many %s', async (_, parts, message) => {
    await expect(readAfp(afp(document(parts)))).rejects.toThrow(message);
  });

  it('stops overlays and segments that include themselves', async () => {
    const looped = resources({ O1LOOP: overlay(includeOverlay('O1LOOP')) });
    const { omissions } = await readAfp(afp(looped, document(page(includeOverlay('O1LOOP')))));
    expect(omissions).toEqual([
      expect.stringContaining('overlay O1LOOP is included more than 6 levels deep'),
    ]);
    const spreading = resources({
      S1LOOP: bracket(KIND.segment, '', ...Array(50).fill(includeSegment('S1LOOP', 0, 0))),
    });
    await expect(readAfp(afp(spreading, document(page(includeSegment('S1LOOP', 0, 0)))))).rejects.toThrow(
      '200000 marks',
    );
  });
});

describe('page groups and index tags', () => {
  it('gives each page its own tags and those of its groups, and none of the next or last', async () => {
    const blank = page();
    const file = document(
      group(
        'RUN',
        tag('BRANCH', 'N'),
        group('A', tag('KEY', '1'), blank, tag('KEY', '2'), page(tag('NOTE', 'x'))),
        group('A', blank, tag('LATE', '3')),
      ),
      tag('LOOSE', '4'),
      blank,
      blank,
    );
    const { pages, warnings } = await readAfp(afp(file));
    expect(pages.map(({ tags }) => tags?.map((one) => `${one.name}=${one.value}`).join())).toEqual([
      'KEY=1,BRANCH=N',
      'NOTE=x,KEY=2,BRANCH=N',
      'BRANCH=N',
      'LOOSE=4',
      undefined,
    ]);
    expect(pages.map(({ groups }) => groups?.map((one) => one.name + one.number).join())).toEqual([
      'RUN1,A2',
      'RUN1,A2',
      'RUN1,A3',
      undefined,
      undefined,
    ]);
    expect(warnings).toEqual([expect.stringContaining('LATE')]);
  });

  it('reads tags in ASCII and in Unicode', async () => {
    const ascii = field(
      FIELD.TLE,
      triplet('02', '0b00', Buffer.from('KEY')),
      triplet('36', '0000', Buffer.from('A-1')),
    );
    const unicode = field(
      FIELD.TLE,
      triplet('01', '0000 04b0'),
      triplet('02', '0b00', utf16('NAME')),
      triplet('36', '0000', utf16('Łukasz')),
    );
    const { pages } = await readAfp(afp(document(page(ascii, unicode))));
    expect(pages[0].tags).toEqual([
      { name: 'KEY', value: 'A-1' },
      { name: 'NAME', value: 'Łukasz' },
    ]);
  });
});

describe('line data among structured fields', () => {
  const logo = resources({ S1LOGO: bracket(KIND.segment, '', image(8, 8, 'ff'.repeat(8))) });
  const records = (encode: (line: string) => Buffer, ...parts: (string | Fields)[]) =>
    parts.flatMap((part) => (typeof part === 'string' ? encode(part) : part.map(marked)));
  const statements = (encode: (line: string) => Buffer) =>
    records(
      encode,
      logo,
      field(0xa8ad, name('A')),
      tag('KEY', '1'),
      '1STATEMENT FOR A',
      '0TOTAL DUE 10',
      includeSegment('S1LOGO', 0, 0),
      field(0xa9ad),
      field(0xa8ad, name('B')),
      tag('KEY', '2'),
      '1STATEMENT FOR B',
      '1CONTINUED HERE',
      field(0xa9ad),
      page(textAt(72, 72, 'Composed')),
    );

  it.each(Object.entries(FRAMINGS))('is read with %s', async (title, frame) => {
    const file = bytes(frame(statements(title.includes('LF') ? Buffer.from : ebcdic)));
    const { pages, texts, omissions } = await readAfp(file, {}, 11);
    expect(texts).toEqual([
      ['STATEMENT FOR A', 'TOTAL DUE 10'],
      ['STATEMENT FOR B'],
      ['CONTINUED HERE'],
      ['Composed'],
    ]);
    expect(pages[0].lines).toEqual(['STATEMENT FOR A', '', 'TOTAL DUE 10']);
    expect(pages.map(({ tags }) => tags?.[0].value)).toEqual(['1', '2', '2', undefined]);
    expect([omissions, pages.map((one) => one.resources?.length)]).toEqual([
      [],
      [1, undefined, undefined, undefined],
    ]);
  });

  it('keeps the pages in order in the PDF', async () => {
    const { pdf } = await readAfp(bytes(statements(ebcdic).map(described)));
    expect((await pdfPages(await pdf())).map((one) => one.trim().slice(0, 15))).toEqual([
      'STATEMENT FOR A',
      'STATEMENT FOR B',
      'CONTINUED HERE',
      'Composed',
    ]);
  });

  it('starts a page at a change of page format, with machine codes in fixed records', async () => {
    const line = (words: string) => bytes('09', ebcdic(words));
    const file = records(
      line,
      'ONE OF THE LINES',
      field(FIELD.IDM, name('WIDE')),
      'ON THE NEXT PAGE',
      'AND ANOTHER',
    );
    const { texts, warnings } = await readAfp(
      bytes(file.map((one) => [one, Buffer.alloc(40 - one.length, 0x40)])),
      { recordLength: 40 },
    );
    expect([texts, warnings]).toEqual([
      [['ONE OF THE LINES'], ['ON THE NEXT PAGE', 'AND ANOTHER']],
      [expect.stringContaining('WIDE')],
    ]);
  });

  it('is refused for a page definition, which would drop the fields', async () => {
    const file = bytes(statements(ebcdic).map(described));
    await expect(readAfp(file, { keepRecords: true })).rejects.toThrow('a page definition cannot be applied');
  });

  it('doubts a tag that could be meant for either of two pages', async () => {
    const { pages } = await readAfp(
      bytes(records(ebcdic, '1PAGE OF A', tag('KEY', 'B'), '1PAGE OF B', '1MORE OF IT').map(described)),
    );
    expect(pages.map(({ omissions }) => omissions?.length)).toEqual([1, 1, undefined]);
  });
});

describe('a GDDM composite document', () => {
  it.each([
    ['count themselves', say('Composite')],
    ['count only their text', bytes('09db', ebcdic('Composite'))],
  ])('is read when its lengths %s', async (_, words) => {
    const size = [UNITS, points(400, 3), points(300, 3)];
    const fonts = field(FIELD.MCF, repeating(triplet('02', '8400', name('X0GT10')), triplet('24', '0501')));
    const file = document(
      bracket(
        KIND.masterEnvironment,
        name('FORM'),
        field(FIELD.MMC, '01ff f201'),
        field(FIELD.MCC1, '0001000100 01 00'),
        field(FIELD.MMO2, repeating(triplet('02', '8400', name('O1FORM')), triplet('24', '0101'))),
      ),
      bracket(KIND.masterEnvironment, '', field(FIELD.IMG, name('FORM'))),
      barePage(
        bracket(
          KIND.activeEnvironment,
          '',
          fonts,
          field(FIELD.PGD, size),
          field(FIELD.PTD1, size, '0000', inFont(1), control('c1', points(50)), control('d0', points(30))),
        ),
        bracket(KIND.text, '', field(FIELD.PTX, '2bd3', control('d9'), words, control('c8', points(1)))),
      ),
    );
    const folder = scratch({ O1FORM: afp(overlay(textAt(10, 10, 'Form'))) });
    const { pages, omissions } = await readAfp(bytes(file.map(described)), { resources: folder });
    expect([placed(pages[0]), omissions]).toEqual([['Form 10,10', 'Composite 50,30'], []]);
    expect(pages[0].composition).toMatchObject({
      width: 400,
      height: 300,
      fonts: [{ size: 10 }, { size: 12 }],
    });
  });
});
