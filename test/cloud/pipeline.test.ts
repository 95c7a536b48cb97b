import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { CreateBucketCommand } from '@aws-sdk/client-s3';
import { GetQueueAttributesCommand, SQSClient } from '@aws-sdk/client-sqs';
import { describe, expect, it, vi } from 'vitest';
import { queueAt } from '../../shared/delivery/jobs/agenda.ts';
import { originalKey } from '../../shared/delivery/jobs/job-objects.ts';
import { JobStore } from '../../shared/delivery/jobs/job-store.ts';
import { s3Client } from '../../shared/ports/aws/s3-client.ts';
import { queueSetting } from '../../shared/ports/aws/stack-settings.ts';
import { QUEUE_NAMES } from '../../shared/ports/queue.ts';
import { collect } from '../ports/contracts/collect.ts';
import { ROOT } from '../support/fanfold.ts';
import { CORPUS, hasCorpus } from '../support/outside.ts';
import { pdfPages } from '../support/read-pdf.ts';
import { scratch } from '../support/scratch.ts';
import { deployment, emulatorLog, home, onStack, settings } from './deployed-stack.ts';
import { ended, publish, putSpool, runScheduleNow, watchMail } from './follow-job.ts';

const EXAMPLE = join(ROOT, 'examples/statements');
const EMAIL = '{ email: { to: "{{ customer.email }}", subject: "Note {{ account }}" } }';

/** A configuration whose table gives each of these accounts the address ACCOUNT@customer.example. */
function notes(accounts: string[], deliver = EMAIL, match = '{}') {
  return {
    'customers.csv': ['account,email', ...accounts.map((one) => `${one},${one}@customer.example`)].join('\n'),
    'fanfold.yaml': `
version: 1
sender: billing@acme.example
tables:
  customers: { file: customers.csv, key: account }
reports:
  - name: notes
    match: ${match}
    fields:
      account: { after: "ACCOUNT:" }
    split: { by: account }
    lookup:
      customer: { table: customers, key: account }
    deliver: [${deliver}]
`,
  };
}

const spool = (accounts: string[], text = '') =>
  accounts.map((account, index) => `ACCOUNT: ${account}\nSHEET ${index + 1}\n${text}\n`).join('\f');
const accountsIn = (pages: string[]) => pages.map((page) => /ACCOUNT: (\w+)/.exec(page)?.[1]);

/** Waits until no stage has work, in hand or waiting. Stages are asked in the order that work moves. */
async function idle() {
  const client = new SQSClient({ useQueueUrlAsEndpoint: false });
  await vi.waitFor(
    async () => {
      for (const queue of QUEUE_NAMES) {
        const { Attributes } = await client.send(
          new GetQueueAttributesCommand({ QueueUrl: settings[queueSetting(queue)], AttributeNames: ['All'] }),
        );
        expect(Attributes, queue).toMatchObject({
          ApproximateNumberOfMessages: '0',
          ApproximateNumberOfMessagesNotVisible: '0',
        });
      }
    },
    { timeout: 60_000, interval: 250 },
  );
}

describe('the deployed stack', () => {
  it('mails each customer of the example their own pages, and logs none of it', async () => {
    const original = readFileSync(join(EXAMPLE, 'STMT.txt'));
    const customers = readFileSync(join(EXAMPLE, 'customers.csv'), 'utf8').trim().split('\n').slice(1);
    const newMail = watchMail();
    expect(await onStack('publish', '--overwrite', '--config', EXAMPLE)).toMatchObject({ code: 0 });
    const { id, key } = await putSpool('STMT.txt', original);
    await ended(id);

    const job = JSON.parse((await onStack('status', id, '--json')).stdout);
    expect(job).toMatchObject({ state: 'done', report: 'statements', pages: { held: 0, excluded: 0 } });
    const mails = await newMail();
    expect(mails).toHaveLength(customers.length);
    await idle();
    const log = emulatorLog()
      .split('\n')
      .filter((line) => line.startsWith('{'))
      .join('\n');
    expect(log).toContain(`"job":"${id}"`);
    expect(log).toMatch(/"DeliveriesSent":\d/);

    for (const [account, name, email] of customers.map((row) => row.split(',') as [string, string, string])) {
      const mail = mails.find(({ to }) => to === email)!;
      const printed = original.toString().split(`ACCOUNT:  ${account}`).length - 1;
      expect(mail).toMatchObject({ subject: `Statement ${account}`, name: `${account}.pdf` });
      expect(accountsIn(mail.pages)).toEqual(Array(printed).fill(account));
      expect(mail.pages[0]).toContain(name);
      expect(await pdfPages(await buffer(home.objects.read(`files/statements/${account}.pdf`)))).toEqual(
        mail.pages,
      );
      for (const content of [name, email, `"${account}`]) expect(log).not.toContain(content);
    }
    expect(await buffer(home.objects.read(originalKey(id)))).toEqual(original);
    expect(await home.objects.head(key)).toBeUndefined();
  });

  it('reads a key with blanks and plus signs, attributes from metadata, and any alphabet', async () => {
    const email = EMAIL.replace('Note {{ account }}', '{{ spool.file }} {{ spool.userData }}');
    await publish(notes(['a1'], email, '{ formType: NOTE }'));
    const newMail = watchMail();
    const { id } = await putSpool('month end/A+B 100%.txt', spool(['a1'], 'Ωμέγα Жук Łódź'), {
      'form-type': 'NOTE',
      'user-data': '=?UTF-8?Q?Stra=C3=9Fe?=',
    });
    expect(await ended(id)).toMatchObject({ state: 'done', name: 'A+B 100%.txt' });
    expect(await newMail()).toMatchObject([
      { subject: 'A+B 100% Straße', pages: [expect.stringContaining('Ωμέγα Жук Łódź')] },
    ]);
  });

  it('holds a document without an address, and releases exactly that one', async () => {
    await publish(notes(['b1', 'b3']));
    const firstMail = watchMail();
    const file = join(scratch({ 'NOTES.txt': spool(['b1', 'b2', 'b2', 'b3']) }), 'NOTES.txt');
    const upload = await onStack('upload', file, '--attr', 'userData=Größe', '--wait', '--json');
    const [job] = JSON.parse(upload.stdout).jobs;
    expect(upload.code).toBe(3);
    expect(job).toMatchObject({
      state: 'held',
      attributes: { userData: 'Größe' },
      pages: { used: 2, held: 2 },
    });
    expect((await firstMail()).map(({ to }) => to)).toEqual(['b1@customer.example', 'b3@customer.example']);

    await publish(notes(['b1', 'b2', 'b3']));
    const newMail = watchMail();
    const release = await onStack('release', job.id, '--wait', '--json');
    expect(release.code).toBe(0);
    expect(JSON.parse(release.stdout).jobs).toMatchObject([{ state: 'done', pages: { used: 4, held: 0 } }]);
    await idle();
    const mails = await newMail();
    expect(mails.map(({ to, pages }) => [to, accountsIn(pages)])).toEqual([
      ['b2@customer.example', ['b2', 'b2']],
    ]);
  });

  it('sends nothing again for a repeated event or for the same content', async () => {
    await publish(notes(['c1', 'c2']));
    const newMail = watchMail();
    const { id, key, version } = await putSpool('same name.txt', spool(['c1', 'c2']));
    await ended(id);
    const jobIds = async () =>
      JSON.parse((await onStack('status', '--json')).stdout).jobs.map((job: { id: string }) => job.id);
    const earlier = await jobIds();

    // The event as S3 itself writes it.
    const object = { key: key.replace(' ', '+'), size: 1, versionId: version, sequencer: '0A' };
    const Records = [{ eventVersion: '2.6', eventName: 'ObjectCreated:Put', s3: { object } }];
    await home.queues.ingest.send([JSON.stringify({ Records }), JSON.stringify({ Event: 's3:TestEvent' })]);
    await home.queues.split.send([JSON.stringify({ job: id })]);
    await home.queues.render.send([JSON.stringify({ job: id, batch: 1 })]);
    await putSpool('a folder/', Buffer.alloc(0));
    await idle();
    const again = await putSpool('same name.txt', spool(['c1', 'c2']));
    expect(await ended(again.id)).toMatchObject({ state: 'duplicate', reason: expect.stringContaining(id) });
    await idle();
    expect(await jobIds()).toEqual([again.id, ...earlier]);
    expect((await newMail()).map(({ to }) => to)).toEqual(['c1@customer.example', 'c2@customer.example']);
  });

  it('loses no upload that another overwrites at once', async () => {
    await publish(notes(['d1', 'd2']));
    const newMail = watchMail();
    const uploads = [await putSpool('BUSY.txt', spool(['d1'])), await putSpool('BUSY.txt', spool(['d2']))];
    for (const { id } of uploads) expect(await ended(id)).toMatchObject({ state: 'done' });
    expect((await newMail()).map(({ pages }) => accountsIn(pages))).toEqual([['d1'], ['d2']]);
  });

  it('keeps what it cannot read, and says what it is', async () => {
    await publish(notes([]));
    const newMail = watchMail();
    const inputs = [
      { reason: /PDF/, bytes: Buffer.from('%PDF-1.7\n1 0 obj\n<<>>\nendobj\n') },
      { reason: /empty/, bytes: Buffer.alloc(0) },
    ];
    for (const [index, { reason, bytes }] of inputs.entries()) {
      const { id } = await putSpool(`BAD${index}.txt`, bytes);
      expect(await ended(id)).toMatchObject({ state: 'failed', reason: expect.stringMatching(reason) });
      expect(await buffer(home.objects.read(originalKey(id)))).toEqual(bytes);
    }
    expect(await newMail()).toEqual([]);
  });

  it('delivers files to a bucket that it was granted, and holds those for any other', async () => {
    await s3Client().send(new CreateBucketCommand({ Bucket: deployment.fileBucket }));
    const to = (bucket: string) => `{ file: { path: "s3://${bucket}/notes/{{ account }}.pdf" } }`;
    await publish(notes(['e1'], [deployment.fileBucket, 'not-granted'].map(to).join()));
    const { documents } = await ended((await putSpool('FILES.txt', spool(['e1']))).id);
    expect(documents[0]!.deliveries).toMatchObject([
      { state: 'sent' },
      { state: 'held', reason: expect.stringContaining('fileBuckets') },
    ]);
    const pdf = await buffer(home.files(deployment.fileBucket).read('notes/e1.pdf'));
    expect(accountsIn(await pdfPages(pdf))).toEqual(['e1']);
  });

  it('runs the schedule, which queues what has come due', async () => {
    await publish(notes(['g1']));
    const { id } = await putSpool('TIMED.txt', spool(['g1']));
    await ended(id);
    await idle();
    const passes = () =>
      emulatorLog()
        .split('\n')
        .filter((line) => line.includes(id) && line.includes('"stage":"distribute"')).length;
    const before = passes();
    await queueAt(home, Date.now() - 1000, { job: id, batch: 1, deliveries: [] });

    await runScheduleNow();
    await vi.waitFor(() => expect(passes()).toBeGreaterThan(before), { timeout: 30_000, interval: 250 });
  });

  // Lambda stops a function that is invoked 16 times in one chain.
  it('finishes a job of more than 16 chunks and batches', async () => {
    const accounts = Array.from({ length: 36 }, (_, index) => `f${index + 10}`);
    const pagesEach = 150;
    await publish(notes(accounts));
    const newMail = watchMail();
    const { id } = await putSpool('LARGE.txt', spool(accounts.flatMap((one) => Array(pagesEach).fill(one))));
    expect(await ended(id, 240_000)).toMatchObject({ state: 'done', pages: { read: 5400, used: 5400 } });

    const { batches } = await new JobStore(home.table).require(id);
    expect(batches).toBeGreaterThan(16);
    expect((await collect(home.objects.list(`work/${id}/`))).length - batches!).toBeGreaterThan(16);
    expect((await newMail()).map(({ to, pages }) => [to, accountsIn(pages)])).toEqual(
      accounts.map((one) => [`${one}@customer.example`, Array(pagesEach).fill(one)]),
    );
  });

  it.skipIf(!hasCorpus)('splits a real report and mails every word of each part', async () => {
    await publish({
      'fanfold.yaml': `
version: 1
sender: reports@acme.example
reports:
  - name: titles
    match: { text: Book Title Counts }
    fields:
      list: { line: 2, column: 40, length: 60 }
    split: { by: list }
    deliver:
      - email: { to: "{{ list | split: ' ' | first | downcase }}@press.example", subject: "{{ list }}" }
`,
    });
    const report = readFileSync(join(CORPUS, 'asa/book-titles-report.txt'), 'latin1');
    const newMail = watchMail();
    const job = await ended((await putSpool('SOLP06.TF1', report)).id);
    expect(job).toMatchObject({ state: 'done', pages: { read: 5, used: 5 } });

    const words = (text: string) => text.trim().split(/\s+/);
    const expected = report.split(/^(?=1)/m).map((page) => ({
      to: `${words(page.split('\n')[1]!)[0]!.toLowerCase()}@press.example`,
      pages: [words(page.replace(/^./gm, ''))],
    }));
    const mails = (await newMail()).map(({ to, pages }) => ({ to, pages: pages.map(words) }));
    expect(mails).toEqual(expected.sort((a, b) => a.to.localeCompare(b.to)));
  });
});
