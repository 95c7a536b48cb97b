import type { EmbeddedHome } from '../../shared/ports/embedded/embedded-home.ts';
import { isAsOpened } from './open-data-folder.ts';
import { THREAD_ROLES } from './thread-roles.ts';
import { hideSecondsFor, readTimeLimits } from './time-limits.ts';
import { canStartThreads } from './watched-thread.ts';
import { WorkerPool } from './worker-pool.ts';
import { SCHEDULE_SECONDS, type Workers, type WorkListener } from './workers.ts';

export interface RunnerOptions extends WorkListener {
  /** The most threads that may read and render. Default: one for each core. */
  readonly threads?: number | undefined;
}

/** Long enough for the first three retries; a command should not sit through an outage. */
const PATIENCE_SECONDS = 20;

/** Runs the embedded pipeline: every stage and the timer, in threads that are ended if they get stuck. */
export class Runner {
  readonly #home: EmbeddedHome;
  readonly #options: RunnerOptions;
  #nextSchedule = 0;

  constructor(home: EmbeddedHome, options: RunnerOptions = {}) {
    this.#home = home;
    this.#options = options;
  }

  /** Works until nothing is left but retries that are more than `patienceSeconds` away. */
  async untilIdle(signal?: AbortSignal, patienceSeconds = PATIENCE_SECONDS): Promise<void> {
    await this.#work(signal, (workers) => this.#isFinished(workers, patienceSeconds));
  }

  /** Works until the signal, then finishes the messages in hand. */
  async untilStopped(signal: AbortSignal): Promise<void> {
    await this.#work(signal, async () => false);
  }

  /** Finishes the work that is due, calls `submit` even after the signal, and then works until idle. */
  async submitAndFinish(signal: AbortSignal | undefined, submit: () => Promise<void>): Promise<void> {
    let submitted = false;
    await this.#work(signal, async (workers) => {
      if (submitted) return this.#isFinished(workers, PATIENCE_SECONDS);
      submitted = await this.#isFinished(workers, 0);
      if (submitted) await submit();
      return false;
    });
    if (!submitted) await submit();
  }

  async #work(
    signal: AbortSignal | undefined,
    isFinished: (workers: Workers) => Promise<boolean>,
  ): Promise<void> {
    const workers = await this.#chooseWorkers();
    await workers.work(signal, async () => {
      if (Date.now() >= this.#nextSchedule) await this.#runSchedule(workers);
      return !(workers.isIdle && (await isFinished(workers)));
    });
  }

  async #chooseWorkers(): Promise<Workers> {
    const limits = readTimeLimits();
    if (canStartThreads() && isAsOpened(this.#home))
      return new WorkerPool(this.#home, this.#options.threads, limits, this.#options);
    const { QueueFeeder } = await import('./queue-feeder.ts');
    return new QueueFeeder(this.#home, THREAD_ROLES.everything, hideSecondsFor(limits), this.#options);
  }

  async #isFinished(workers: Workers, patienceSeconds: number): Promise<boolean> {
    const isAtRest = async (): Promise<boolean> => {
      const { due, taken, nextDueAt = Number.POSITIVE_INFINITY } = await this.#home.backlog();
      return due + taken === 0 && nextDueAt > Date.now() + patienceSeconds * 1000;
    };
    if (!(await isAtRest())) return false;
    await this.#runSchedule(workers);
    return workers.isIdle && isAtRest();
  }

  #runSchedule(workers: Workers): Promise<void> {
    this.#nextSchedule = Date.now() + SCHEDULE_SECONDS * 1000;
    return workers.runSchedule();
  }
}
