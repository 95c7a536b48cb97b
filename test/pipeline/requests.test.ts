import { expect, it } from 'vitest';
import { distributeStage } from '../../functions/distribute/stage.ts';
import { ingestStage } from '../../functions/ingest/stage.ts';
import { renderStage } from '../../functions/render/stage.ts';
import { splitStage } from '../../functions/split/stage.ts';
import type { Stage } from '../../functions/stage.ts';
import { type Home, listJobs, submitSpool } from '../../index.ts';
import { SendFault } from '../../shared/base/faults/send-fault.ts';
import type { JobRecord } from '../../shared/delivery/jobs/job-record.ts';
import { batchTallies, openBatch } from '../../shared/delivery/jobs/settle.ts';
import { tallyOf } from '../../shared/delivery/jobs/tally.ts';
import type { Page } from '../../shared/page/model/page.ts';
import { PageWriter, StoredPages } from '../../shared/page/model/stored-pages.ts';
import { Records } from '../../shared/ports/records.ts';
import type { Row, Table } from '../../shared/ports/table.ts';
import { report, site, statements } from '../support/site.ts';

/** A port whose every call goes through `around`. */
function wrapped<Port extends object>(
  port: Port,
  around: (name: string, call: () => unknown, args: unknown[]) => unknown,
) {
  return new Proxy(port, {
    get:
      (target, name: string) =>
      (...args: unknown[]) =>
        around(
          name,
          () => (Reflect.get(target, name) as (...all: unknown[]) => unknown).apply(target, args),
          args,
        ),
  }) as Port;
}

/** Counts calls, and the rows that queries bring. */
function counting(table: Table) {
  const calls = { get: 0, create: 0, replace: 0, query: 0, rows: 0 } as Record<string, number>;
  async function* rowsOf(rows: AsyncIterable<unknown>) {
    for await (const row of rows) {
      calls.rows!++;
      yield row;
    }
  }
  const counted = wrapped(table, (name, call) => {
    calls[name] = (calls[name] ?? 0) + 1;
    return name === 'query' ? rowsOf(call() as AsyncIterable<unknown>) : call();
  });
  return { calls, table: counted };
}

async function runStage(home: Home, stage: Stage<unknown>, limit = 100) {
  for (const { body, receipt } of await home.queues[stage.queue].receive(limit, 60)) {
    await stage.run(JSON.parse(body), { home, notify() {} });
    await home.queues[stage.queue].acknowledge(receipt);
  }
}

async function splitJob(documents: number, changes: object = {}) {
  const deliver = [{ email: { to: 'ann@a.example' } }];
  const acme = site({ reports: [report({ lookup: undefined, deliver, ...changes })] });
  await acme.publish();
  const home = await acme.home();
  const accounts = Array.from({ length: documents }, (_, index) => `K${index}`);
  await submitSpool(home, { name: 'STMT.txt', bytes: Buffer.from(statements(...accounts)) });
  await runStage(home, ingestStage);
  await runStage(home, splitStage);
  return home;
}

it('reads no row before writing it, and a batch once in each stage', async () => {
  const home = await splitJob(100);
  const rendering = counting(home.table);
  await runStage({ ...home, table: rendering.table }, renderStage);
  expect(rendering.calls.create).toBe(200);
  expect(rendering.calls.get).toBeLessThan(10);
  expect(rendering.calls.rows).toBeLessThan(200 + 10);

  const sending = counting(home.table);
  await runStage({ ...home, table: sending.table }, distributeStage);
  // One for each recipient, on the suppression list.
  expect(sending.calls.get).toBeLessThan(100 + 20);
  expect(sending.calls.rows).toBeLessThan(100 + 200 + 25);
  expect(await listJobs(home)).toMatchObject([{ state: 'done', documentCounts: { done: 100 } }]);
});

it('counts a refusal at once, while the rest of its batch is still to go', async () => {
  const home = await splitJob(30);
  await runStage(home, renderStage);
  const send = () => Promise.reject(new SendFault('refused', 'No such user'));
  await runStage({ ...home, mailer: () => ({ maxBytes: 1e7, send }) }, distributeStage, 1);
  expect(await listJobs(home)).toMatchObject([{ documentCounts: { held: 25, pending: 5 } }]);
});

it('tries a delivery again when the answer to "queued again" was lost', async () => {
  const home = await splitJob(1);
  await runStage(home, renderStage);
  const table = wrapped(home.table, (name, call, [row]) =>
    name === 'replace' && (row as Row<{ state: string }>).value.state === 'queued'
      ? (call() as Promise<boolean>).then((written) => written && Promise.reject(new Error('Timed out')))
      : call(),
  );
  const send = () => Promise.reject(new SendFault('transient', 'Busy'));
  const attempt = runStage({ ...home, table, mailer: () => ({ maxBytes: 1e7, send }) }, distributeStage);
  await expect(attempt).rejects.toMatchObject({ name: 'RetryLater' });
});

it('never acts on a remembered record that somebody has changed since', async () => {
  const { table } = await site().home();
  const key = { partition: 'p', sort: 's' };
  const mine = new Records<{ count: number }>(table, { remember: true });
  const raise = (current?: { count: number }) => ({ count: (current?.count ?? 0) + 1 });
  const rivalRaises = () => new Records<{ count: number }>(table).change(key, raise);

  for await (const _ of mine.query('p'));
  await rivalRaises();
  expect(await mine.change(key, raise)).toEqual({ count: 2 });
  await rivalRaises();
  expect(await mine.change(key, (now) => (now?.count === 3 ? raise(now) : undefined))).toEqual({ count: 4 });
});

it.each([19, 20, 21, 150])('reads all of %i tallies from the end, in two queries at most', async (length) => {
  const { calls, table } = counting((await site().home()).table);
  const job = { id: 'job', round: 1 } as JobRecord;
  const batches = Array.from({ length }, (_, index) => length - index);
  await openBatch(table, { ...job, round: 0 }, 1, tallyOf(1, 1, []));
  await Promise.all(batches.map((batch) => openBatch(table, job, batch, tallyOf(1, 1, []))));
  const found = [];
  for await (const { batch } of batchTallies(table, job, true)) found.push(batch);
  expect(found).toEqual(batches);
  expect(calls.query).toBeLessThanOrEqual(2);
});

it('reads chunks of pages ahead, each once, and reports a chunk that was not stored', async () => {
  const { objects } = await site().home();
  const numbers = Array.from({ length: 1500 }, (_, index) => index + 1);
  async function write(writer: PageWriter) {
    for (const number of numbers) await writer.add({ number, page: {} as Page });
    await writer.finish();
  }
  await write(new PageWriter(objects, 'work/a/'));
  const read: string[] = [];
  const watched = wrapped(objects, (_name, call, [key]) => read.push(String(key)) && call());
  const found = [];
  for await (const { number } of (await StoredPages.open(watched, 'work/a/', { readAhead: true })).read()) {
    if (found.push(number) === 1) expect(read).toContain('work/a/601.json.gz');
  }
  expect(found).toEqual(numbers);
  expect(read).toHaveLength(1 + 8);

  const failing = wrapped(objects, (_name, call, [key]) =>
    String(key).includes('1201') ? Promise.reject(new Error('Slow down')) : call(),
  );
  await expect(write(new PageWriter(failing, 'work/b/'))).rejects.toThrow('Slow down');
  expect(await objects.head('work/b/index.json')).toBeUndefined();
});
