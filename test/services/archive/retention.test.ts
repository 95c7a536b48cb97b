import { buffer } from 'node:stream/consumers';
import { describe, expect, it, vi } from 'vitest';
import { sweepDaily } from '../../../functions/schedule/sweep-daily.ts';
import { readRecord } from '../../../shared/delivery/archive/reach.ts';
import { periodStart } from '../../../shared/delivery/archive/retention/retention.ts';
import { writeZip } from '../../../shared/output/exports/zip.ts';
import type { Home } from '../../../shared/ports/home.ts';
import { liftHold, placeHold } from '../../../shared/services/archive/change-document.ts';
import { currentRules } from '../../../shared/services/archive/current-rules.ts';
import { removeDocument } from '../../../shared/services/archive/retention/remove-document.ts';
import { sweepArchive } from '../../../shared/services/archive/retention/sweep.ts';
import { setClock } from '../../support/clock.ts';
import { report, statements } from '../../support/site.ts';
import { ARCHIVE, archiveSite, EMAIL } from './archive.ts';

const onDay = (day: number) => vi.setSystemTime(Date.UTC(2027, 0, 1 + day));

function keeping(keep: unknown, deliver: object[] = [ARCHIVE], more: object = {}) {
  setClock('2027-01-01');
  return archiveSite({
    reports: [report({ deliver })],
    archive: { types: { statement: { keep } }, ...more },
  });
}
const notAssets = (keys: string[]) => keys.filter((key) => !key.startsWith('assets/'));

describe('the sweep', () => {
  it('removes content, index, original and working files together, as its dry run said', async () => {
    const at = await keeping('30d', [ARCHIVE, { ...EMAIL, group: {} }]);
    const job = await at.run(statements('A', 'B'));
    const [document] = await at.search();
    onDay(29);
    expect(await sweepArchive(at.home)).toMatchObject({ documents: 0, jobs: 0 });

    onDay(31);
    const before = await at.objects();
    const planned = await sweepArchive(at.home, { dryRun: true });
    expect(planned).toMatchObject({ documents: 2, jobs: 2 });
    expect(await at.objects()).toEqual(before);

    expect(await sweepArchive(at.home)).toEqual(planned);
    expect(notAssets(await at.objects())).toEqual([]);
    expect(await readRecord(at.home.table, document!.id)).toBeUndefined();
    for (const partition of [
      'archive-key#statement#account',
      'archive-time#statement',
      `job#${job.id}#1`,
      'archive-spent',
    ])
      for await (const row of at.home.table.query(partition)) expect(row).toBeUndefined();
    expect(await at.job(job.id)).toMatchObject({
      state: 'done',
      pages: { used: 2 },
      documents: [],
      original: undefined,
    });
    expect((await at.release(job.id)).state).toBe('done');
    expect(await sweepArchive(at.home)).toMatchObject({ documents: 0, jobs: 0 });
  });

  it.each([0, 'forever', undefined])('keeps for ever with %s', async (keep) => {
    const at = await keeping(keep);
    await at.run(statements('A'));
    onDay(9000);
    expect(await sweepArchive(at.home)).toMatchObject({ documents: 0, jobs: 0 });
  });

  it('keeps a held document and its original until the hold is lifted', async () => {
    const at = await keeping('30d');
    const job = await at.run(statements('A', 'B'));
    const [document] = await at.search({ value: 'A' });
    await placeHold(at.home, document!, { reason: 'Case 12' });
    onDay(31);
    expect(await sweepArchive(at.home)).toMatchObject({ documents: 1, held: 1, jobs: 0 });
    await expect(removeDocument(at.home, document!)).rejects.toThrow('under legal hold: Case 12');
    expect(await at.objects('originals/')).toEqual([`originals/${job.id}`]);

    await liftHold(at.home, document!);
    expect(await sweepArchive(at.home)).toMatchObject({ documents: 1, jobs: 1 });
  });

  it('keeps a job that still waits for a person', async () => {
    const at = await keeping('30d', [ARCHIVE], { keepJobs: '1d' });
    expect((await at.run(statements('A', 'NOBODY'))).state).toBe('held');
    onDay(31);
    expect(await sweepArchive(at.home)).toMatchObject({ documents: 1, jobs: 0 });
  });

  it('keeps a zip file while a document from any of its members is kept', async () => {
    const at = await keeping('30d');
    const members = ['A', 'B'].map((key) => ({ name: `${key}.txt`, bytes: [Buffer.from(statements(key))] }));
    const [zip] = await at.runAll(await buffer(writeZip(members)), 'both.zip');
    const [kept] = await at.search({ value: 'B' });
    await placeHold(at.home, kept!, { reason: 'Audit' });
    onDay(31);
    await sweepArchive(at.home);
    expect((await at.objects('originals/')).sort()).toEqual(
      [zip!.id, kept!.source!.job].map((id) => `originals/${id}`).sort(),
    );
    await removeDocument(at.home, await liftHold(at.home, kept!));
    expect(await at.objects('originals/')).toEqual([]);
  });

  it('lets jobs go after their own period, but not the original of an archived document', async () => {
    const at = await keeping('365d', [{ ...ARCHIVE, when: 'account == "A"' }, EMAIL], { keepJobs: '32d' });
    const archived = await at.run(statements('A'));
    await at.run(statements('B'));
    onDay(40);
    await at.work();
    expect(await at.objects('originals/')).toEqual([`originals/${archived.id}`]);
    expect((await buffer(at.home.objects.read(`originals/${archived.id}`))).toString()).toBe(statements('A'));
    onDay(366);
    await at.work();
    expect(notAssets(await at.objects())).toEqual([]);
  });

  it('keeps failures for their period, and the newest good runs of each job', async () => {
    const at = await keeping([
      { when: { failed: true }, for: '7d' },
      { newest: 2, per: 'name' },
    ]);
    for (const [day, run] of [
      'PAY false',
      'GL false',
      'PAY true',
      'PAY false',
      'PAY false',
      'PAY true',
    ].entries()) {
      onDay(day);
      const [name = '', failed = ''] = run.split(' ');
      await at.add('statement', { name, failed, day: String(day) });
    }
    onDay(10);
    await sweepArchive(at.home);
    expect((await at.search()).map(({ keys }) => keys.day)).toEqual(['5', '4', '3', '1']);
  });

  it('finishes a removal that was interrupted, by hand too', async () => {
    const at = await keeping('forever');
    await at.run(statements('A'));
    const objects = { delete: () => Promise.reject(new Error('The disk has gone')) } as never;
    await expect(removeDocument({ ...at.home, objects } as Home, (await at.search())[0]!)).rejects.toThrow(
      'The disk has gone',
    );
    expect(await at.search()).toEqual([]);
    await sweepArchive(at.home);
    expect(notAssets(await at.objects())).toEqual([]);
  });

  it('goes on over several turns of the schedule', async () => {
    const at = await keeping('1d', [ARCHIVE], { keepJobs: '1d' });
    await at.run(statements('A'));
    await at.run(statements('B'));
    onDay(2);
    const left: number[] = [];
    for (let turn = 0; turn < 7; turn++) {
      await sweepDaily(at.home, await currentRules(at.home), -1);
      left.push((await at.objects('originals/')).length);
    }
    expect(left).toEqual([2, 2, 2, 1, 0, 0, 0]);
  });

  it('counts years by the calendar, and never short', () => {
    expect(periodStart('10y', '2037-01-01T00:00:00.000Z')).toBe('2027-01-01T00:00:00.000Z');
    expect(periodStart('1y', '2028-02-29T00:00:00.000Z')).toBe('2027-02-28T00:00:00.000Z');
  });
});
