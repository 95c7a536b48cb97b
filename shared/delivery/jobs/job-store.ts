import { Records } from '../../ports/records.ts';
import type { RowKey, Table } from '../../ports/table.ts';
import { type JobRecord, NEEDS_A_PERSON } from './job-record.ts';

interface Pointer {
  readonly job: string;
}

export const jobPartition = (id: string): string => `job#${id}`;
const jobKey = (id: string): RowKey => ({ partition: jobPartition(id), sort: 'job' });
const listed = ({ receivedAt, id }: JobRecord): string => `${receivedAt}#${id}`;
const isNews = ({ state, parked }: JobRecord): boolean =>
  !parked && (NEEDS_A_PERSON.includes(state) || state === 'duplicate');
const ATTENTION = 'jobs#attention';
const NEWS = 'jobs#news';

/** Jobs, their order of arrival, and which job first had a given content. */
export class JobStore {
  readonly #table: Table;
  readonly #jobs: Records<JobRecord>;
  readonly #pointers: Records<Pointer>;

  constructor(table: Table) {
    this.#table = table;
    this.#jobs = new Records(table);
    this.#pointers = new Records(table);
  }

  get(id: string): Promise<JobRecord | undefined> {
    return this.#jobs.get(jobKey(id));
  }

  /** For a job that a message names, and that therefore exists. */
  async require(id: string): Promise<JobRecord> {
    const job = await this.get(id);
    if (!job) throw new Error(`Job ${id} is not in the table.`);
    return job;
  }

  /** Returns the stored job, which is an earlier one if it was there already. */
  async create(job: JobRecord): Promise<JobRecord> {
    const stored = (await this.#jobs.create(jobKey(job.id), job)) ? job : await this.require(job.id);
    await this.enlist(stored);
    return stored;
  }

  /** Enters it in the lists in which it belongs. Safe to repeat. */
  async enlist(job: JobRecord): Promise<void> {
    await this.#pointers.create({ partition: 'jobs', sort: listed(job) }, { job: job.id });
    await this.#flag(job);
  }

  async change(
    id: string,
    decide: (job: JobRecord) => JobRecord | undefined | Promise<JobRecord | undefined>,
  ): Promise<JobRecord | undefined> {
    const written = await this.#jobs.change(jobKey(id), (job) => job && decide(job));
    if (written) await this.#flag(written);
    return written;
  }

  async #flag(job: JobRecord): Promise<void> {
    const lists = [
      ...(NEEDS_A_PERSON.includes(job.state) ? [ATTENTION] : []),
      ...(isNews(job) && job.noticed !== job.history.length ? [NEWS] : []),
    ];
    if (lists.length > 0)
      await this.#pointers.putAll(
        lists.map((partition) => [{ partition, sort: listed(job) }, { job: job.id }]),
      );
  }

  /** Changes the job only if it is still being worked on in the stage and round that the caller saw. */
  advance(
    seen: JobRecord,
    decide: (job: JobRecord) => JobRecord | undefined,
  ): Promise<JobRecord | undefined> {
    return this.change(seen.id, (job) =>
      job.state === 'processing' && job.stage === seen.stage && job.round === seen.round
        ? decide(job)
        : undefined,
    );
  }

  /** `since` and `until` are instants, or the start of one, such as a day. */
  async *newestFirst({
    since,
    until,
  }: {
    since?: string | undefined;
    until?: string | undefined;
  } = {}): AsyncGenerator<JobRecord> {
    const range = { from: since, to: until && `${until}~`, descending: true, pageSize: 100 };
    for await (const { job } of this.#pointers.query('jobs', range)) yield await this.require(job);
  }

  /** Those that arrived from one instant up to another. */
  async *oldestFirst(from: string | undefined, to: string): AsyncGenerator<JobRecord> {
    for await (const { job } of this.#pointers.query('jobs', { from, to })) yield await this.require(job);
  }

  /** Newest first. It reads only such jobs, however many others there are. */
  async *needingAPerson(): AsyncGenerator<JobRecord> {
    for await (const pointer of this.#pointers.query(ATTENTION, { descending: true, pageSize: 100 })) {
      const job = await this.require(pointer.job);
      if (NEEDS_A_PERSON.includes(job.state)) yield job;
      else if (job.state !== 'processing')
        await this.#table.delete({ partition: ATTENTION, sort: listed(job) });
    }
  }

  /** Jobs that an operator has not been told of. Each stays until `noticed` is called for it. */
  async news(limit: number): Promise<JobRecord[]> {
    const jobs: JobRecord[] = [];
    for await (const { job } of this.#pointers.query(NEWS, { pageSize: limit })) {
      if (jobs.push(await this.require(job)) === limit) break;
    }
    return jobs;
  }

  async noticed(seen: JobRecord): Promise<void> {
    await this.#table.delete({ partition: NEWS, sort: listed(seen) });
    // If the job has moved on meanwhile, this puts it back on the list.
    await this.change(seen.id, (job) => ({ ...job, noticed: seen.history.length }));
  }

  /** The job that has the right to send this content as this report: the first to ask. */
  async claimContent(sha256: string, report: string, job: string): Promise<string> {
    const key = { partition: `content#${sha256}`, sort: report };
    return (await this.#pointers.create(key, { job })) ? job : ((await this.#pointers.get(key))?.job ?? job);
  }
}
