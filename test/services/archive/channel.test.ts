import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { getDocument } from '../../../shared/delivery/archive/reach.ts';
import { submitSpool } from '../../../shared/delivery/jobs/submit-spool.ts';
import { readPdfPages } from '../../../shared/services/archive/fetch-document.ts';
import { findInArchive, findInDocument } from '../../../shared/services/archive/find-text.ts';
import { asPlainText } from '../../../shared/services/archive/read-text.ts';
import { renderAgain, renderAsVersion } from '../../../shared/services/archive/render-again.ts';
import { resendDocument } from '../../../shared/services/archive/resend-document.ts';
import { pdfPages } from '../../support/read-pdf.ts';
import { report, secretsIn, statements } from '../../support/site.ts';
import { ARCHIVE, archiveSite, EMAIL } from './archive.ts';

const delivering = (...deliver: object[]) => ({ reports: [report({ deliver })] });
const declared = (statement: object) => ({ archive: { types: { statement } } });

describe('the archive channel', () => {
  it('archives each document under an undeclared type, with its own pages and text', async () => {
    const at = await archiveSite();
    const job = await at.run(statements('A', 'A', 'B'));
    const [a, ...others] = await at.search({ keys: { account: 'a' } });

    expect(job.state).toBe('done');
    expect(others).toEqual([]);
    expect(a).toMatchObject({
      type: 'statement',
      name: 'A.pdf',
      source: { job: job.id },
      text: { pages: 2 },
    });
    expect(await secretsIn(await at.content(a!))).toEqual(['A-1', 'A-2']);
    expect(await secretsIn(await readPdfPages(at.home, a!, { first: 2, last: 9 }))).toEqual(['A-2']);
    expect((await findInDocument(at.home, a!, { text: 'SECRET' })).hits).toMatchObject([
      { page: 1, line: 4, text: 'secret-A-1' },
      { page: 2, line: 4, text: 'secret-A-2' },
    ]);
  });

  it('keeps every line of a text too long to stage in memory', async () => {
    const at = await archiveSite();
    const noise = (seed: string) => createHash('sha512').update(seed).digest('base64');
    const pages = Array.from(
      { length: 500 },
      (_, page) =>
        statements('A') + Array.from({ length: 50 }, (_, line) => `${noise(`${page} ${line}`)}\n`).join(''),
    );
    await at.run(pages.join('\f'));
    const [document] = await at.search({ keys: { account: 'A' } });

    expect(document!.text!.directory.offset).toBeGreaterThan(1.5 * 2 ** 20);
    expect(`${await buffer(asPlainText(at.home, document!))}`).toBe(pages.join('\f'));
  });

  it('archives by invoice while it mails by customer', async () => {
    const fields = { account: { line: 1, length: 1 }, invoice: { line: 1, column: 3 } };
    const deliver = [
      { archive: { type: 'invoice', keys: ['invoice', 'customer.email'] } },
      { ...EMAIL, group: {} },
    ];
    const at = await archiveSite({ reports: [report({ fields, split: { by: 'invoice' }, deliver })] });
    await at.run(['A 101', 'A 101', 'A 102', 'B 103', 'B 103'].join('\n\f'));

    const found = (await at.search()).map(({ keys, text }) => `${keys.invoice} ${keys.email} ${text?.pages}`);
    expect(found.sort()).toEqual(['101 ann@a.example 2', '102 ann@a.example 1', '103 bob@b.example 2']);
    expect((await at.mails()).map(({ pages }) => pages.length).sort()).toEqual([2, 3]);
  });

  it('stores a document once, wherever a write fails', async () => {
    for (const failing of ['put', 'create', 'putAll'] as const) {
      const at = await archiveSite(declared({ keys: { account: { unique: true } } }));
      const port = failing === 'put' ? 'objects' : 'table';
      let faults = 0;
      const flaky = new Proxy(at.home[port] as never as Record<string, (...args: unknown[]) => unknown>, {
        get:
          (target, name: string) =>
          (...args: unknown[]) =>
            name === failing && /\.card|"archive[#-][^ls]/.test(JSON.stringify(args[0])) && faults++ === 0
              ? Promise.reject(new Error('The disk is full'))
              : target[name]!(...args),
      });
      const { home } = at;
      await submitSpool(home, { name: 'STMT.txt', bytes: Buffer.from(statements('A')) });
      await at.work({ [port]: flaky });
      await home.hurryRetries();
      await at.work();

      expect(faults, failing).toBeGreaterThan(0);
      expect(await at.search({ value: 'A' })).toMatchObject([{ version: 1 }]);
      expect(await at.objects('archive/')).toHaveLength(2);
    }
  });

  it('holds a repeat, and makes it a version once the type says so', async () => {
    const keys = { account: { unique: true } };
    const at = await archiveSite(declared({ keys }));
    await at.run(statements('A'));
    const second = await at.run(statements('A', 'A'));
    expect(second.documents[0]?.deliveries[0]).toMatchObject({
      state: 'held',
      reason: expect.stringContaining('already has the statement with account "A"'),
    });

    at.change({ ...delivering(ARCHIVE), ...declared({ keys, repeat: 'version' }) });
    expect((await at.release(second.id, { current: true })).state).toBe('done');
    expect(await at.search()).toMatchObject([{ version: 2, text: { pages: 2 } }]);
  });

  it('holds only the document whose key does not fit its type', async () => {
    const reports = [report({ lookup: {}, deliver: [ARCHIVE] })];
    const at = await archiveSite({ reports, ...declared({ keys: { account: { type: 'integer' } } }) });
    const job = await at.run(statements('007', 'B'));
    expect(job.documents[1]?.reason).toContain('The key "account" is "B", which is not a whole number');
    expect(await at.search({ keys: { account: '7' } })).toMatchObject([{ keys: { account: '7' } }]);
  });

  it.each([
    [{ keys: { acount: {} } }, 'has no key "account". Did you mean "acount"?'],
    [{ keys: { account: {}, day: { required: true } } }, 'requires the key "day"'],
    [{ keep: '3m' }, 'such as 90d'],
    [
      { keys: { account: { type: 'number' } }, keep: { when: { account: 'x' }, for: '1d' } },
      'not clearly a number',
    ],
  ])('refuses the type %j before anything runs', async (type, message) => {
    await expect(archiveSite(declared(type))).rejects.toThrow(message);
  });

  it('keeps the text of a PDF with a password from anybody without its type', async () => {
    const at = await archiveSite(delivering({ ...ARCHIVE, pdf: { password: '{{ customer.email }}' } }));
    await at.run(statements('A'));
    const [document] = await at.search();
    const find = async (type: string) =>
      (await findInArchive(at.home, [{ type }], { since: '2000-01-01' }, { text: 'secret' })).documents;

    expect(await find('statement')).toHaveLength(1);
    expect(await find('invoice')).toEqual([]);
    await expect(getDocument(at.home, [{ type: 'invoice' }], document!.id)).rejects.toThrow(
      'has no document',
    );
    await expect(readPdfPages(at.home, document!, { first: 1, last: 1 })).rejects.toThrow('has a password');
    expect(await secretsIn(await buffer((await renderAgain(at.home, document!)).bytes))).toEqual([
      '(cannot be opened)',
    ]);
  });

  const design = (title: string) =>
    `elements:\n  - copy: { lines: 3, at: [20mm, 60mm] }\n  - text: { value: ${title}, at: [20mm, 20mm] }\n`;
  const designed = () =>
    archiveSite(
      { reports: [report({ design: 'plain', deliver: [ARCHIVE] })] },
      { 'designs/plain.yaml': design('Old look') },
    );

  it('finds what a design shows, and nothing that it leaves out', async () => {
    const at = await designed();
    await at.run(statements('A'));
    const [document] = await at.search();
    const hits = async (text: string) => (await findInDocument(at.home, document!, { text })).hits;
    expect(await hits('old look')).toMatchObject([{ page: 1, line: 1 }]);
    expect(await hits('account: a')).toMatchObject([{ page: 1, line: 2 }]);
    expect(await hits('secret')).toEqual([]);
  });

  it('renders again as it was, or by the design of today', async () => {
    const at = await designed();
    await at.run(statements('A', 'B'));
    const [document] = await at.search({ value: 'B' });
    at.write('designs/plain.yaml', design('New look'));
    await at.publish();

    expect(await buffer((await renderAgain(at.home, document!)).bytes)).toEqual(await at.content(document!));
    const next = await renderAsVersion(at.home, document!, { current: true });
    expect(await pdfPages(new Uint8Array(await at.content(next)))).toEqual([
      expect.stringMatching(/(?=.*ACCOUNT: +B)(?=.*New look)/s),
    ]);
    expect(await at.search({ value: 'B' })).toMatchObject([{ id: next.id, version: 2 }]);
  });

  it('resends one document to where it went, or its archived copy to another address', async () => {
    const at = await archiveSite(delivering(EMAIL, ARCHIVE));
    await at.run(statements('A', 'B'));
    const [document] = await at.search({ value: 'B' });
    await resendDocument(at.home, document!);
    await at.work();
    await resendDocument(at.home, document!, { to: 'audit@acme.example', by: 'kim' });

    expect(await at.received()).toEqual([
      'ann@a.example: A-1',
      'audit@acme.example: B-2',
      'bob@b.example: B-2',
      'bob@b.example: B-2',
    ]);
    expect((await at.search({ value: 'B' }))[0]?.history.at(-1)?.detail).toBe(
      'to audit@acme.example, by kim',
    );
  });
});
