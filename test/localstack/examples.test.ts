import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import PostalMime from 'postal-mime';
import { expect, it } from 'vitest';
import { runSpools } from '../../index.ts';
import { home, onStack, sentMail } from '../cloud/deployed-stack.ts';
import { ended, putSpool } from '../cloud/follow-job.ts';
import { readSheets } from '../output/design/render.ts';
import { collect } from '../ports/contracts/collect.ts';
import { ROOT } from '../support/fanfold.ts';
import { scratch } from '../support/scratch.ts';

const PASSWORDS: Record<string, string> = {
  'niamh.gallagher@alderfinch.example': 'maple-otter-41',
  'tomasz.zurek@alderfinch.example': 'cedar-heron-56',
};

/** For each example: how many mails and files, and words that one of them must hold. */
const EXPECTED: Record<string, { mails: number; files: number; words: RegExp }> = {
  invoices: { mails: 3, files: 3, words: /Wiśniewski Woodcraft/ },
  'job-logs': { mails: 1, files: 0, words: /on-call@acme.example/ },
  labels: { mails: 0, files: 2, words: /PO-8841/ },
  orders: { mails: 2, files: 2, words: /Ξυλουργείο Δήμου/ },
  payslips: { mails: 2, files: 0, words: /Gross pay 4,542.80/ },
};

const textOf = async (pdf: Uint8Array, password?: string) =>
  (await readSheets(new Uint8Array(pdf), password)).map(({ text }) => text);

async function readMails(raws: Buffer[]) {
  const mails = raws.map(async (raw) => {
    const { to, subject, text, attachments } = await PostalMime.parse(raw);
    const address = to![0]!.address!;
    const read = attachments.map(async ({ filename, mimeType, content }) => {
      const bytes = Buffer.from(content as ArrayBuffer);
      return [
        filename,
        mimeType === 'application/pdf' ? await textOf(bytes, PASSWORDS[address]) : `${bytes}`,
      ];
    });
    return { address, subject, text: text?.trim(), attachments: await Promise.all(read) };
  });
  return (await Promise.all(mails)).sort((a, b) =>
    (a.address + a.subject).localeCompare(b.address + b.subject),
  );
}

const filesIn = (folder: string) => (existsSync(folder) ? readdirSync(folder).sort() : []);

// test/cloud/pipeline.test.ts has the statements, and a second upload would be a duplicate.
const examples = readdirSync(join(ROOT, 'examples')).filter((name) => name !== 'statements');

it.each(examples)(
  'takes %s from incoming/ to the same mail and files as one machine does',
  async (example) => {
    const config = join(ROOT, 'examples', example);
    const name = readdirSync(config).find((file) => /^[A-Z\d]+\.\w+$/.test(file))!;
    const bytes = readFileSync(join(config, name));
    const before = sentMail().length;
    expect(await onStack('publish', '--overwrite', '--config', config)).toMatchObject({ code: 0 });
    const { id } = await putSpool(name, bytes);
    const data = scratch();
    await runSpools({ config, data, spools: [{ name, bytes }] });
    expect(await ended(id)).toMatchObject({ state: 'done' });

    const outbox = filesIn(join(data, 'outbox')).map((file) => readFileSync(join(data, 'outbox', file)));
    await expect.poll(() => sentMail().length - before, { timeout: 60_000 }).toBe(outbox.length);
    const mails = await readMails(
      sentMail()
        .slice(before)
        .map(({ raw }) => raw),
    );
    expect(mails).toEqual(await readMails(outbox));

    const keys = (await collect(home.files().list(`${example}/`))).sort();
    expect(keys).toEqual(filesIn(join(data, 'files', example)).map((file) => `${example}/${file}`));
    const files = await Promise.all(keys.map(async (key) => textOf(await buffer(home.files().read(key)))));
    expect(files).toEqual(
      await Promise.all(keys.map((key) => textOf(readFileSync(join(data, 'files', key))))),
    );

    const { words, ...counts } = EXPECTED[example]!;
    expect({ mails: mails.length, files: files.length }).toEqual(counts);
    expect(JSON.stringify([mails, files])).toMatch(words);
  },
);
