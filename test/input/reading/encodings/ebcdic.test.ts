import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import {
  doubleByteRows,
  singleByteCharacters,
} from '../../../../shared/input/reading/encodings/code-page.ts';
import {
  MIXED_CCSIDS,
  SINGLE_BYTE_CCSIDS,
} from '../../../../shared/input/reading/encodings/encoding-names.ts';
import { textAt } from '../../../../shared/page/model/grid.ts';
import { hasTool } from '../../../support/outside.ts';
import { bytesOf, gridOf, read, toEbcdic } from '../reading.ts';
import { fixed } from '../spool-writers.ts';

const CODES = Array.from({ length: 0xff - 0x40 }, (_, at) => 0x40 + at);

/** Where glibc stands alone: ICU and Java both have what Fanfold has. */
const GLIBC_DIFFERS: Record<number, number[]> = {
  278: [0x71, 0xe0],
  285: [0xa1],
  870: [0xb0],
  871: [0x4a, 0xc0],
  875: [0x6a, 0x74, 0xdd],
  1026: [0x9d, 0xbc],
};

function byIconv(ccsid: number, codes: number[][]) {
  const input = Buffer.from(codes.flatMap((code) => [...code, 0x25]));
  const { stdout } = spawnSync('iconv', ['-c', '-f', `IBM${String(ccsid).padStart(3, '0')}`, '-t', 'UTF-8'], {
    input,
  });
  return stdout
    .toString()
    .split('\n')
    .slice(0, -1)
    .map((one) => (/^[^\p{Co}\p{Cc}]$/u.test(one) ? one : '\uFFFD'));
}

describe.skipIf(!hasTool('iconv'))('against glibc, a second converter', () => {
  it.each([...SINGLE_BYTE_CCSIDS, ...MIXED_CCSIDS])('has the single bytes of CCSID %i', (ccsid) => {
    const theirs = byIconv(
      ccsid,
      CODES.map((code) => [code]),
    );
    const ours = singleByteCharacters(ccsid);
    expect(CODES.filter((code, at) => ours[code] !== theirs[at])).toEqual(GLIBC_DIFFERS[ccsid] ?? []);
  });

  it.each(MIXED_CCSIDS)('has the double bytes of CCSID %i', async (ccsid) => {
    const rows = (await doubleByteRows(ccsid))!;
    const pairs = CODES.flatMap((first) => CODES.map((second) => [first, second] as const));
    const theirs = byIconv(
      ccsid,
      pairs.map((pair) => [0x0e, ...pair, 0x0f]),
    );
    expect(
      pairs.filter(([first, second], at) => (rows[first]?.[second - 0x40] ?? '\uFFFD') !== theirs[at]),
    ).toEqual([]);
  });

  it.each([
    [930, '請求書 ｶﾅ'],
    [933, '청구서 a'],
    [935, '发票 a'],
    [937, '發票 a'],
    [939, '請求書 a'],
    [1025, 'Счёт за январь'],
    [875, 'Τιμολόγιο'],
    [1141, 'Größe 5 €'],
  ])('reads what it writes in CCSID %i', async (encoding, text) => {
    const bytes = execFileSync('iconv', ['-f', 'UTF-8', '-t', `IBM${encoding}`], {
      input: `${text}\n`.repeat(4000),
    });
    const { pages } = await read(bytes, { encoding });
    expect(new Set(pages.flatMap((page) => page.lines.map((_, at) => textAt(page, at + 1))))).toEqual(
      new Set([text]),
    );
  });

  it.each([
    [939, 'ご請求ありがとうございます'],
    [933, '청구서를 보내 드립니다'],
  ])('tells CCSID %i by its script', async (ccsid, text) => {
    const bytes = execFileSync('iconv', ['-f', 'UTF-8', '-t', `IBM${ccsid}`], { input: `NO 1 ${text}\n` });
    const { encoding, pages } = await read(bytes);
    expect([encoding, textAt(pages[0]!, 1)]).toEqual([`IBM-${ccsid}`, `NO 1 ${text}`]);
  });
});

describe('EBCDIC', () => {
  it('reads national characters by the stated CCSID', async () => {
    expect(await gridOf(bytesOf('7b'), { encoding: 280 })).toEqual([['£']]);
    expect(await gridOf(bytesOf('81 b5 82'), { encoding: 'IBM-273' })).toEqual([['a@b']]);
  });

  it('names the characters at stake when it uses the default, and only then', async () => {
    const bytes = toEbcdic('TOTAL £5 TO a@b\n', 285);
    expect(await read(bytes)).toMatchObject({
      encoding: 'IBM-037',
      warnings: [expect.stringContaining('code pages: $ @.')],
    });
    expect((await read(bytes, { encoding: 285 })).warnings).toEqual([]);
    expect((await read(toEbcdic('TOTAL 5\n'))).warnings).toEqual([]);
  });

  it.each([{}, { format: 'scs' } as const])(
    'gives a double-byte character two columns, with %j',
    async (settings) => {
      const japanese = { encoding: 930, ...settings };
      expect(await gridOf(bytesOf('0e 448a 0f 15 c1'), japanese)).toEqual([['こ\uFFFF', 'A']]);
      expect(await gridOf(bytesOf('0e 448a 4040 0f c1'), { ...japanese, shiftBlanks: true })).toEqual([
        [' こ\uFFFF   A'],
      ]);
      await expect(read(bytesOf('0e 448a 15 0f'), japanese)).rejects.toThrow(
        /^SPOOL at byte offset 3: .*shift-in/,
      );
      await expect(read(bytesOf('c1 0e 448a 44'), japanese)).rejects.toThrow('at byte offset 5');
    },
  );

  it('reads double bytes in fixed records', async () => {
    const records = fixed([bytesOf('f1 0e448a0f c1'), bytesOf('40 c2')], 20);
    expect(await gridOf(records, { encoding: 939, recordLength: 20, format: 'asa' })).toEqual([
      ['こ\uFFFFA', 'B'],
    ]);
  });

  it('asks for the encoding of Han characters alone', async () => {
    await expect(read(bytesOf('c140c2 0e 4c41 4d62 0f 15'))).rejects.toThrow('935 for simplified');
  });

  it('warns of a code with no character', async () => {
    const { grid, warnings } = await read(bytesOf('0e fefe 0f c1 15'), { encoding: 935 });
    expect([grid, warnings]).toEqual([[['\uFFFD\uFFFFA']], [expect.stringContaining('no character')]]);
  });
});
