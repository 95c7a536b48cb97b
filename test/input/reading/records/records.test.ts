import { describe, expect, it } from 'vitest';
import { bytesOf, gridOf, read, toEbcdic } from '../reading.ts';
import { blocked, ebcdicRecords, fixed, variable, withDescriptor } from '../spool-writers.ts';

const statements = (count: number) =>
  Array.from({ length: count }, (_, at) => [
    '1STATEMENT OF ACCOUNT',
    `0ACCOUNT: ${100000 + at * 37}`,
    ` TOTAL DUE: ${at * 13}.50`,
  ]).flat();
const records = (count: number) => ebcdicRecords(statements(count));

describe('fixed records', () => {
  it.each([
    [80, 1],
    [133, 1],
    [80, 300],
    [121, 2],
    [133, 2000],
    [97, 20],
    [700, 30],
  ])('finds a length of %i in %i short pages', async (length, count) => {
    expect(await gridOf(fixed(records(count), length))).toEqual(await gridOf(statements(count).join('\n')));
  });

  it('keeps columns whatever control bytes a record holds', async () => {
    const record = Buffer.concat([toEbcdic('NAME'), bytesOf('15 25 0d 0c 05 16 00'), toEbcdic('1234')]);
    expect((await gridOf(fixed(Array(30).fill(record), 80)))[0]).toEqual(Array(30).fill('NAME       1234'));
  });

  it('gives the offset of a cut-off record', async () => {
    const cut = fixed(records(20), 133).subarray(0, -40);
    await expect(read(cut)).rejects.toThrow(
      'SPOOL at byte offset 7847: the last record is cut off: it has 93 of 133',
    );
  });

  it('allows a line end or an end-of-file mark after the last record', async () => {
    for (const mark of ['1a', '0d0a', '15']) {
      expect(await gridOf(Buffer.concat([fixed(records(5), 133), bytesOf(mark)]))).toHaveLength(5);
    }
  });

  it('reads lines when a text transfer has already cut the records', async () => {
    expect(await gridOf(statements(3).join('\r\n'), { recordLength: 133 })).toHaveLength(3);
  });

  it('does not cut one long line into records', async () => {
    const line = 'the same words again '.repeat(20).trim();
    expect(await gridOf(line)).toEqual([[line]]);
    const row = `${'wide column'.padEnd(80).repeat(9)}end`;
    expect(await gridOf(`${row}\n`)).toEqual([[row]]);
    expect(await gridOf(`title\n${row}`)).toEqual([['title', row]]);
    expect(await gridOf(toEbcdic('ACCOUNT 100234      TOTAL 5.00          '))).toEqual([
      ['ACCOUNT 100234      TOTAL 5.00'],
    ]);
  });
});

describe('variable records', () => {
  it('reads empty records, and ASCII ones', async () => {
    expect(await gridOf(variable(['one', '', 'two'].map((text) => Buffer.from(text))))).toEqual([
      ['one', '', 'two'],
    ]);
  });

  it('joins a record that spans blocks, and takes extended block descriptors', async () => {
    const segment = (text: string, flag: number) => withDescriptor(withDescriptor(toEbcdic(text), flag));
    const extended = Buffer.concat([bytesOf('8000000b'), withDescriptor(toEbcdic('END'))]);
    expect(
      await gridOf(Buffer.concat([segment('ONE ', 1), segment('LONG ', 3), segment('LINE', 2), extended])),
    ).toEqual([['ONE LONG LINE', 'END']]);
  });

  it.each([
    [variable(records(2)).subarray(0, -3), 'offset 110: the file is cut off in the middle of a record'],
    [blocked(records(2)).subarray(0, 114), 'offset 114: the file is cut off in the middle of a block'],
    [
      Buffer.concat([variable(records(1)), bytesOf('00020000')]),
      "offset 65: X'00020000' is not a record descriptor",
    ],
  ])('gives the offset of damage', async (bytes, message) => {
    await expect(read(bytes)).rejects.toThrow(message);
  });

  it('says so when descriptors are stated but missing', async () => {
    await expect(read(fixed(records(2), 80), { rdw: true })).rejects.toThrow(
      "offset 0: X'F1E2E3C1' is not a record",
    );
  });
});
