import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { runSpools } from '../index.ts';
import { readSheets, scan } from './output/design/render.ts';
import { ROOT } from './support/fanfold.ts';
import { hasTool } from './support/outside.ts';
import { scratch } from './support/scratch.ts';
import { readMail } from './support/site.ts';

async function run(example: string, name: string) {
  const config = join(ROOT, 'examples', example);
  const data = scratch();
  const [job] = await runSpools({
    config,
    data,
    spools: [{ name, bytes: readFileSync(join(config, name)) }],
  });
  expect(job).toMatchObject({ state: 'done' });
  expect(job!.documents.flatMap(({ warnings }) => warnings ?? [])).toEqual([]);
  const path = (key: string) => join(data, 'files', example, `${key}.pdf`);
  const file = (key: string) => readFileSync(path(key));
  const texts = async (key: string) => (await readSheets(file(key))).map(({ text }) => text);
  return { data, path, file, texts };
}

describe('invoices', () => {
  it('flow onto a second page, with totals that agree with the host', async () => {
    const { texts } = await run('invoices', 'INVOICES.txt');
    const pages = await texts('204118');
    expect(pages).toHaveLength(2);
    expect(pages[0]).toMatch(/Page 1 of 2.*Wiśniewski Woodcraft.*12 March 2026.*11 April 2026/);
    const carried = /Carried forward (\S+)/.exec(pages[0]!)![1];
    expect(pages[1]).toContain(`Brought forward ${carried}`);
    const goods = [
      ...readFileSync(`${ROOT}examples/invoices/INVOICES.txt`, 'utf8').matchAll(/GOODS: +(\S+)/g),
    ];
    expect(pages[1]).toContain(`VAT at 23% ${goods[1]![1]}`);
    expect(pages.join()).not.toMatch(/Harbour|204117|Briain/);
  });

  it('are the same bytes for the same time of arrival', async () => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    const [one, other] = [await run('invoices', 'INVOICES.txt'), await run('invoices', 'INVOICES.txt')];
    expect(one.file('204117').equals(other.file('204117'))).toBe(true);
  });

  it.skipIf(!hasTool('pdftoppm') || !hasTool('qpdf'))('are sound, and their payment code scans', async () => {
    const { file, path, texts } = await run('invoices', 'INVOICES.txt');
    execFileSync('qpdf', ['--check', path('204117')]);
    const due = /Total due €(\S+)/.exec((await texts('204117'))[0]!)![1]!.replace(',', '');
    const [payment] = await scan(file('204117'));
    expect(payment!.split(/\r?\n/)).toEqual(
      expect.arrayContaining(['BCD', 'IE29AIBK93115212345678', `EUR${due}`, 'Invoice 204117']),
    );
  });
});

it('payslips open only with their own password', async () => {
  const { data } = await run('payslips', 'PAYSLIPS.txt');
  const mails = await Promise.all(
    readdirSync(join(data, 'outbox')).map((name) => readMail(readFileSync(join(data, 'outbox', name)))),
  );
  const mail = mails.find(({ recipients }) => recipients?.startsWith('tomasz'))!;
  const pdf = new Uint8Array(mail.attachments[0]!.content as ArrayBuffer);
  await expect(readSheets(pdf)).rejects.toThrow(/password/i);
  await expect(readSheets(pdf, 'maple-otter-41')).rejects.toThrow(/password/i);
  expect((await readSheets(pdf, 'cedar-heron-56'))[0]!.text).toMatch(
    /Tomasz Żurek.*Gross pay 4,542.80.*1,152.54.*€3,390.26/,
  );
});

it.skipIf(!hasTool('pdftoppm'))("labels scan, each with its own carton's code", async () => {
  const { file } = await run('labels', 'LABELS.txt');
  expect(await scan(file('PO-8841'), 2)).toEqual([
    expect.stringMatching(/^\(00\)35390000000008842\d$/),
    'PO-8841 H91 X2Y3',
  ]);
});

it('XML orders are grouped, totalled and followed by their terms', async () => {
  const { texts } = await run('orders', 'ORDERS.xml');
  const [front, back] = await texts('SO-7732');
  expect(front).toMatch(/Ξυλουργείο Δήμου.*Workshop BN-5175.*CL-6600.*Subtotal 198.80.*€198.80/);
  expect(back).toContain('Terms of sale');
});
