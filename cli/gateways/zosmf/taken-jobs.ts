import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { UsageError } from '../../../shared/base/faults/usage-error.ts';
import { hasCode, makeFolder, replaceFile } from '../../../shared/ports/embedded/durable-files.ts';

const FORMAT = 1;
const DAY_MILLISECONDS = 86_400_000;
/** How long a job is remembered after JES last listed it. */
const REMEMBERED_DAYS = 30;

const takenSchema = z.object({ listedOn: z.number(), parts: z.array(z.string()) });
const fileSchema = z.object({ format: z.literal(FORMAT), jobs: z.record(z.string(), takenSchema) });
type Taken = z.infer<typeof takenSchema>;

/** Which parts of which jobs have been stored, for all collectors, across restarts. */
export class TakenJobs {
  readonly #path: string;
  readonly #jobs: Map<string, Taken>;
  #saving: Promise<void> = Promise.resolve();

  private constructor(path: string, jobs: Record<string, Taken>) {
    this.#path = path;
    this.#jobs = new Map(Object.entries(jobs));
  }

  static async open(stateFolder: string): Promise<TakenJobs> {
    await makeFolder(stateFolder);
    const path = join(stateFolder, 'zosmf-taken.json');
    try {
      return new TakenJobs(path, fileSchema.parse(JSON.parse(await readFile(path, 'utf8'))).jobs);
    } catch (cause) {
      if (hasCode(cause, 'ENOENT')) return new TakenJobs(path, {});
      const advice = 'Restore it, or delete it to collect every job on the spool again.';
      throw new UsageError(`${path} is damaged, unreadable or from a newer Fanfold. ${advice}`, { cause });
    }
  }

  has(job: string, part: string): boolean {
    return this.#jobs.get(job)?.parts.includes(part) ?? false;
  }

  add(job: string, part: string): Promise<void> {
    this.#jobs.set(job, { listedOn: today(), parts: [...(this.#jobs.get(job)?.parts ?? []), part] });
    return this.#save();
  }

  /** Notes that a server still has these jobs, and forgets those that it purged long ago. */
  async noteListed(server: string, jobs: readonly string[]): Promise<void> {
    const listed = new Set(jobs);
    let changed = false;
    for (const [job, taken] of this.#jobs) {
      if (!job.startsWith(`${server} `) || taken.listedOn === today()) continue;
      if (listed.has(job)) taken.listedOn = today();
      else if (today() - taken.listedOn > REMEMBERED_DAYS) this.#jobs.delete(job);
      else continue;
      changed = true;
    }
    if (changed) await this.#save();
  }

  #save(): Promise<void> {
    const write = (): Promise<void> =>
      replaceFile(
        this.#path,
        Buffer.from(JSON.stringify({ format: FORMAT, jobs: Object.fromEntries(this.#jobs) })),
      );
    this.#saving = this.#saving.then(write, write);
    return this.#saving;
  }
}

function today(): number {
  return Math.floor(Date.now() / DAY_MILLISECONDS);
}
