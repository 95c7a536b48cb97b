import assert from 'node:assert/strict';
import { inflateSync } from 'node:zlib';
import { describeJob, type JobDetail, listJobs } from '../../index.ts';
import { addressOf, type Spool } from './scenario.ts';
import type { World } from './world.ts';

/** Reads the marks straight from a PDF's compressed streams. */
function marksIn(pdf: Buffer) {
  const streams = pdf.toString('latin1').matchAll(/(?<!end)stream\r?\n(.*?)\r?\nendstream/gs);
  return [...streams].flatMap(([, data]) => {
    const text = data!.startsWith('x') ? inflateSync(Buffer.from(data!, 'latin1')).toString('latin1') : data!;
    return text.match(/mark-\w-\d+-\d+/g) ?? [];
  });
}

/** Who really got which pages. */
function arrivals(world: World) {
  const mails = world.mails.map(({ id, recipients, raw }) => {
    const attachment = /\r\n\r\n(JVBER[\w+/=\r\n]+)/.exec(Buffer.from(raw).toString())![1]!;
    return { id, to: recipients.join(), marks: marksIn(Buffer.from(attachment, 'base64')) };
  });
  const files = [...world.files].map(([path, { bytes }]) => ({
    id: path,
    to: addressOf(path[0]!),
    marks: marksIn(bytes),
  }));
  return { mails, files };
}

export async function allJobs(world: World) {
  const home = world.direct();
  const jobs: JobDetail[] = [];
  for (const { id } of await listJobs(home, {}, 1000)) jobs.push(await describeJob(home, id));
  return jobs;
}

const AT_REST = ['sent', 'bundled', 'held', 'failed', 'uncertain', 'cancelled', 'omitted'];

/** What must hold whenever the work has come to rest. */
export async function checkPromises(world: World, spools: readonly Spool[]) {
  const { mails, files } = arrivals(world);
  for (const channel of [mails, files]) {
    const marks = channel.flatMap((one) => one.marks);
    assert.deepEqual(
      marks.filter((mark, at) => marks.indexOf(mark) !== at),
      [],
      'a page went twice',
    );
    for (const { to, marks: own } of channel) {
      assert.ok(own.length > 0, 'something without pages was sent');
      for (const mark of own) assert.equal(addressOf(mark[5]!), to, "somebody got another's page");
    }
  }

  const jobs = await allJobs(world);
  const uploaded = jobs.filter(({ original }) => original);
  assert.equal(uploaded.length, spools.length, 'an upload is not exactly one job');
  for (const job of uploaded) {
    const original = world.objects.get(job.original!.location)?.bytes;
    const spool = spools.find(({ bytes }) => original?.equals(bytes));
    assert.ok(spool, 'an original is not kept');
    if (job.documents.length === 0) continue;
    const pages = job.documents.flatMap((document) => document.pages).sort((a, b) => a - b);
    assert.deepEqual(
      [job.pages.read, pages],
      [spool.marks.length, spool.marks.map((_, at) => at + 1)],
      'a page is in no document',
    );
  }
  for (const { id, state, pages, documents, children } of jobs) {
    // Its group could not be put together. That is reported, and the job goes on when the group is released.
    if (
      state === 'processing' &&
      jobs.some((job) => children?.includes(job.id) && job.state === 'failed' && job.documents.length === 0)
    )
      continue;
    assert.ok(state !== 'processing' && state !== 'waiting', `job ${id} is stuck in ${state}`);
    assert.equal(pages.read, pages.used + pages.excluded + pages.held, 'the pages do not add up');
    const pagesOf = (...states: string[]) =>
      documents.filter((one) => states.includes(one.state)).flatMap((one) => one.pages).length;
    // What a failed job never began waits for a person too.
    const unbegun = state === 'failed' ? ['pending'] : [];
    if (documents.length > 0)
      assert.deepEqual(
        [pages.used, pages.held],
        [pagesOf('done'), pagesOf('held', 'failed', ...unbegun)],
        'the account is stale',
      );
    for (const { number, deliveries } of documents) {
      for (const { name, channel, state: recorded } of deliveries) {
        assert.ok(AT_REST.includes(recorded), `a delivery of job ${id} is stuck in ${recorded}`);
        if (channel !== 'email' || recorded === 'uncertain') continue;
        const arrived = wasTaken(world, id, number, name);
        assert.equal(
          arrived,
          recorded === 'sent',
          `a delivery is recorded as ${recorded}, against the facts`,
        );
      }
    }
  }
}

/** Once a person has mended and released everything, nothing is missing. */
export function checkComplete(world: World, spools: readonly Spool[]) {
  const { mails, files } = arrivals(world);
  const distinct = [...new Set(spools)];
  const sorted = (all: readonly { marks: string[] }[]) => all.flatMap(({ marks }) => marks).sort();
  assert.deepEqual(sorted(mails), sorted(distinct), 'not every page was mailed once');
  assert.deepEqual(
    sorted(files),
    sorted(distinct.filter(({ writesFiles }) => writesFiles)),
    'not every page was written once',
  );
}

export function wasTaken(world: World, job: string, document: number, delivery: string) {
  const id = `${job}-${String(document).padStart(6, '0')}-${delivery}`;
  return world.mails.some((mail) => mail.id.replace(/-resend\d+$/, '') === id);
}
