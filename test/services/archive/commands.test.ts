import { createHash } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cardKey, contentKey } from '../../../shared/delivery/archive/archive-objects.ts';
import { correctDocument, placeHold } from '../../../shared/services/archive/change-document.ts';
import { findInDocument } from '../../../shared/services/archive/find-text.ts';
import { reindexArchive } from '../../../shared/services/archive/search/reindex.ts';
import { searchArchive } from '../../../shared/services/archive/search/search.ts';
import { verifyArchive } from '../../../shared/services/archive/verify.ts';
import { openHome } from '../../ports/embedded/open-home.ts';
import { scratch } from '../../support/scratch.ts';
import { CUSTOMERS, secretsIn, statements } from '../../support/site.ts';
import { archiveSite } from './archive.ts';

describe('the commands', () => {
  it('search, and fetch a page', async () => {
    const at = await archiveSite();
    await at.run(statements('A', 'A', 'B'));
    const [{ id }] = JSON.parse((await at.cli('search', 'account=A', '--json')).stdout).documents;
    expect(await secretsIn((await at.cli('archive', 'get', id, '--pages', '2', '-o', '-')).bytes)).toEqual([
      'A-2',
    ]);
    expect((await at.cli('search', '--text', 'b-3', '--since', '1d')).stdout).toMatch(
      /account=B\n {2}page 1 line 4: secret-B-3\n$/,
    );
    expect(await at.cli('search', 'acount=A')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('"account"?'),
    });
  });

  it('import a folder with keys cut from names, and set an impossible date aside', async () => {
    const at = await archiveSite();
    await at.run(statements('A', 'A'));
    const pdf = await at.content((await at.search())[0]!);
    const folder = scratch({
      '7654321-ZED009-050324.PDF': pdf,
      '7654322-ZED009-310224.PDF': pdf,
      '1-2-3-4.PDF': pdf,
    });
    const moves = ['--failed', join(folder, 'failed'), '--done', join(folder, 'done')];
    const result = await at.cli(
      'archive',
      'import',
      folder,
      '--type',
      'pod',
      '--keys',
      'order,customer,day:DMY',
      ...moves,
    );

    expect(result).toMatchObject({
      code: 3,
      stderr: expect.stringContaining('"310224", which is not a date'),
    });
    const [document, ...others] = await at.search({ types: ['pod'] });
    expect([document?.keys, ...others]).toEqual([
      { order: '7654321', customer: 'ZED009', day: '2024-03-05' },
    ]);
    expect((await findInDocument(at.home, document!, { text: 'A-2' })).hits).toMatchObject([{ page: 2 }]);
    expect(readdirSync(join(folder, 'failed')).sort()).toEqual(['1-2-3-4.PDF', '7654322-ZED009-310224.PDF']);
    expect(readdirSync(join(folder, 'done'))).toEqual(['7654321-ZED009-050324.PDF']);
  });

  it('export documents, originals and tables, with checksums that hold', async () => {
    const at = await archiveSite();
    const job = await at.run(statements('A', 'A'));
    await at.add('note', {}, 'not a PDF', { name: '..\\../odd:name.pdf' });
    const folder = join(scratch(), 'out');
    expect((await at.cli('export', folder)).code).toBe(0);

    const sums = readFileSync(join(folder, 'SHA256SUMS'), 'utf8').trim().split('\n');
    const read = (pattern: RegExp) =>
      readFileSync(join(folder, sums.find((line) => pattern.test(line))!.slice(66)));
    for (const line of sums)
      expect(
        createHash('sha256')
          .update(readFileSync(join(folder, line.slice(66))))
          .digest('hex'),
      ).toBe(line.slice(0, 64));
    expect(await secretsIn(read(/-A\.pdf$/))).toEqual(['A-1', 'A-2']);
    expect(read(/statement.*\.txt$/).toString()).toBe(statements('A', 'A'));
    expect(JSON.parse(read(/statement.*\.json$/).toString())).toMatchObject({ keys: { account: 'A' } });
    expect(read(new RegExp(`${job.id}/original-STMT.txt`)).toString()).toBe(statements('A', 'A'));
    expect(read(/config\/customers.csv/).toString()).toBe(CUSTOMERS);
    expect(read(/note.*-odd_name\.pdf$/).toString()).toBe('not a PDF');
  });
});

describe('reindex and verify', () => {
  it('rebuild a lost table from the objects, corrections and holds included', async () => {
    const at = await archiveSite();
    await at.run(statements('A', 'B'));
    const [document] = await at.search({ value: 'A' });
    await placeHold(at.home, await correctDocument(at.home, document!, { keys: { account: 'Z' } }), {
      reason: 'Audit',
    });
    const home = await openHome();
    cpSync(at.home.objects.locate('archive/'), home.objects.locate('archive/'), { recursive: true });

    expect((await verifyArchive(home)).damage).toHaveLength(2);
    expect(await reindexArchive(home)).toMatchObject({ documents: 2, restored: 2, problems: [] });
    expect((await searchArchive(home, 'all')).documents).toEqual(await at.search());
    expect((await searchArchive(home, 'all', { value: 'Z', held: true })).documents).toHaveLength(1);
    expect(await reindexArchive(home)).toMatchObject({ restored: 0, dropped: 0 });
    expect(await verifyArchive(home)).toEqual({ documents: 2, originals: 0, damage: [] });
  });

  it('name changed content, changed text and a lost original', async () => {
    const at = await archiveSite();
    const job = await at.run(statements('A', 'B', 'C'));
    const [first, second] = await at.search();
    const { objects } = at.home;
    for (const path of [contentKey(first!.id), cardKey(second!.id)].map((key) => objects.locate(key)))
      writeFileSync(path, readFileSync(path).fill(0x55, 20, 24));
    rmSync(objects.locate(`originals/${job.id}`));

    const { code, stdout } = await at.cli('verify', '--json');
    expect(code).toBe(1);
    expect(
      JSON.parse(stdout)
        .damage.map(({ id }: { id: string }) => id)
        .sort(),
    ).toEqual([first!.id, second!.id, job.id].sort());
  });
});
