import { describe, expect, it } from 'vitest';
import { archiveLog } from '../../../shared/delivery/archive/archive-log.ts';
import { correctDocument } from '../../../shared/services/archive/change-document.ts';
import { removeDocument } from '../../../shared/services/archive/retention/remove-document.ts';
import { archiveSite } from './archive.ts';

const KEYS = {
  number: { type: 'integer', required: true, unique: true },
  day: { type: 'date', format: 'DMY' },
  total: { type: 'number' },
};
const invoices = (more: object = {}) =>
  archiveSite({ decimalMark: ',', archive: { types: { invoice: { keys: KEYS, ...more } } } });

describe('documents of a declared type', () => {
  it('stores values in one form, and finds them however they are written', async () => {
    const at = await invoices();
    const document = await at.add('invoice', { number: '000101', day: '05.03.24', total: '1.234,50-' });
    expect(document.keys).toEqual({ number: '101', day: '2024-03-05', total: '-1234.5' });
    for (const keys of [
      { number: '0101' },
      { day: { from: '01.03.24', to: '2024-03-31' } },
      { total: '-1234.5' },
    ] as never[])
      expect(await at.search({ keys })).toEqual([document]);
  });

  it('reads a point in a search as the spool and as the archive write it', async () => {
    const at = await invoices();
    for (const [number, total] of ['1,125', '1.000', '1.125', '1.234,50', '2.500'].entries())
      await at.add('invoice', { number: `${number}`, total: total === '1.125' ? '1125' : total });
    const found = async (total: unknown) =>
      (await at.search({ keys: { total } as never })).map(({ keys }) => keys.total).sort();
    expect(await found({ from: '1.000', to: '2.000' })).toEqual(['1000', '1125', '1234.5']);
    expect(await found('1.125')).toEqual(['1.125', '1125']);
    await expect(found({ from: '1.125' })).rejects.toThrow('Write 1125 or 1,125.');
  });

  it('rejects and logs a repeat and a missing key, and keeps nothing of them', async () => {
    const at = await invoices();
    await at.add('invoice', { number: '101' });
    await expect(at.add('invoice', { number: '0101' })).rejects.toMatchObject({ name: 'ArchiveConflict' });
    await expect(at.add('invoice', { total: '1' })).rejects.toThrow('requires the key "number"');

    const log: string[] = [];
    for await (const { event, detail } of archiveLog(at.home.table)) log.push(`${event} ${detail}`);
    expect(log.sort()).toEqual([
      expect.stringMatching(/^rejected .*number "101"/),
      expect.stringMatching(/^rejected .*requires/),
    ]);
    expect(await at.search()).toHaveLength(1);
    expect(await at.objects('archive/')).toHaveLength(2);
  });

  it('takes the very same upload again for the one that it has', async () => {
    const at = await invoices();
    expect(await at.add('invoice', { number: '1' }, 'same')).toEqual(
      await at.add('invoice', { number: '1' }, 'same'),
    );
  });

  it('makes a repeat the current version, until that is deleted', async () => {
    const at = await invoices({ repeat: 'version' });
    const first = await at.add('invoice', { number: '101' });
    const second = await at.add('invoice', { number: '101' });
    expect(await at.search({ value: '101' })).toMatchObject([{ id: second.id, version: 2 }]);
    expect(await at.search({ superseded: true })).toContainEqual(
      expect.objectContaining({ id: first.id, supersededBy: second.id }),
    );
    await removeDocument(at.home, second);
    expect(await at.search()).toMatchObject([{ id: first.id }]);
  });

  it('keeps an earlier version within reach when a middle one was deleted first', async () => {
    const at = await invoices({ repeat: 'version' });
    const versions = [];
    for (const text of ['1', '2', '3']) versions.push(await at.add('invoice', { number: '101' }, text));
    await removeDocument(at.home, versions[1]!);
    await removeDocument(at.home, versions[2]!);
    expect(await at.search()).toMatchObject([{ id: versions[0]!.id }]);
  });

  it.each([
    ['reject', [1]],
    ['version', [1, 2, 3, 4]],
  ])('leaves one current document when four come at once and repeats %s', async (repeat, versions) => {
    const at = await invoices({ repeat });
    await Promise.allSettled([1, 2, 3, 4].map(() => at.add('invoice', { number: '7' })));
    expect(await at.search()).toHaveLength(1);
    expect((await at.search({ superseded: true })).map(({ version }) => version).sort()).toEqual(versions);
  });

  it('corrects keys, frees the old value, and says who did it', async () => {
    const at = await invoices();
    const wrong = await at.add('invoice', { number: '1', total: '5,25', day: '2024-01-01' });
    const right = await correctDocument(at.home, wrong, { keys: { number: '2', day: '' }, by: 'kim' });

    expect(right.keys).toEqual({ number: '2', total: '5.25' });
    expect(right.history.at(-1)?.detail).toBe('number from "1" to "2", day from "2024-01-01" to "", by kim');
    expect(await at.search({ value: '1' })).toEqual([]);
    expect(await at.search({ value: '2' })).toEqual([right]);
    const other = await at.add('invoice', { number: '1' });
    await expect(correctDocument(at.home, other, { keys: { number: '2' } })).rejects.toThrow('already has');
    await expect(correctDocument(at.home, other, { keys: { number: '' } })).rejects.toThrow('requires');
  });
});
