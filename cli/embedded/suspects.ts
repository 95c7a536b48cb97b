import type { EmbeddedHome } from '../../shared/ports/embedded/embedded-home.ts';
import type { MessageTask, Task, WorkListener } from './workers.ts';

/** Runs one task in a thread that has no other. Gives the cause, if that thread had to be ended. */
export type RunIsolated = (task: Task, failure?: string) => Promise<string | undefined>;

interface Suspect {
  readonly task: Task;
  /** Known, once it is certain that this task does not end. */
  readonly failure?: string | undefined;
}

/** After this many of a job's messages in a row did not end, its others are failed untried. */
const FAILURES_IN_A_ROW = 3;
/** For work that cannot be recorded as failed: the schedule, and that recording itself. */
const REST_SECONDS = 3600;

/*
 * A thread has several tasks in hand, so when it is stuck, nobody knows in which.
 *
 *   thread is ended --> its tasks are suspects --> each runs alone --> it ends: it was not to blame
 *                                                        |
 *                                                        +--> stuck again: recorded as failed, and
 *                                                             its job's other messages are suspects too
 *
 * The pool's other threads never see a suspect, so other jobs go on.
 */
export class Suspects {
  readonly #home: EmbeddedHome;
  readonly #listener: WorkListener;
  readonly #runIsolated: RunIsolated;
  readonly #waiting: Suspect[] = [];
  /** By queue and job. */
  readonly #failuresInARow = new Map<string, string[]>();
  #scheduleRestsUntil = 0;

  constructor(home: EmbeddedHome, listener: WorkListener, runIsolated: RunIsolated) {
    this.#home = home;
    this.#listener = listener;
    this.#runIsolated = runIsolated;
  }

  get isEmpty(): boolean {
    return this.#waiting.length === 0;
  }

  get holdsSchedule(): boolean {
    return (
      performance.now() < this.#scheduleRestsUntil ||
      this.#waiting.some(({ task }) => task.queue === 'schedule')
    );
  }

  /** Call it before the thread is ended, or its messages are free for the next thread to get stuck on. */
  async add(tasks: readonly Task[], failure: string | undefined): Promise<void> {
    await this.#home.reserve(tasks.filter(isMessage).map(({ receipt }) => receipt));
    this.#waiting.push(...tasks.map((task) => ({ task, failure })));
    if (failure) for (const task of tasks) await this.#addRestOfJob(task);
  }

  /** Settles them one by one, until none is left or the signal comes. */
  async settle(signal: AbortSignal): Promise<void> {
    for (let next = this.#waiting[0]; next && !signal.aborted; next = this.#waiting[0]) {
      await this.#settleOne(next, signal);
      if (!signal.aborted) this.#waiting.shift();
    }
    // A job that is released starts afresh.
    this.#failuresInARow.clear();
  }

  /** Leaves the unsettled ones to the next start. */
  async giveBack(): Promise<void> {
    const messages = this.#waiting.splice(0).map(({ task }) => task);
    await Promise.all(
      messages.filter(isMessage).map(({ queue, receipt }) => this.#home.queues[queue].retryAfter(receipt, 0)),
    );
  }

  async #settleOne({ task, failure: known }: Suspect, signal: AbortSignal): Promise<void> {
    const run = `${task.queue} ${jobOf(task)}`;
    const earlier = jobOf(task) ? (this.#failuresInARow.get(run) ?? []) : [];
    const failure = known ?? earlier[FAILURES_IN_A_ROW - 1] ?? (await this.#runIsolated(task));
    this.#failuresInARow.set(run, failure ? [...earlier, failure] : []);
    if (!failure || signal.aborted) return;
    if (task.queue === 'schedule') {
      this.#scheduleRestsUntil = performance.now() + REST_SECONDS * 1000;
      this.#listener.onRetry?.(new Error(`Timed work could not be done: ${failure}`), REST_SECONDS);
      return;
    }
    await this.#addRestOfJob(task);
    const again = await this.#runIsolated(task, failure);
    if (!again || signal.aborted) return;
    this.#listener.onRetry?.(new Error(`Work could not be recorded as failed: ${again}`), REST_SECONDS);
    await this.#home.queues[task.queue].retryAfter(task.receipt, REST_SECONDS);
  }

  async #addRestOfJob(task: Task): Promise<void> {
    const job = jobOf(task);
    if (!job || !isMessage(task)) return;
    for (const message of await this.#home.reserveGroup(task.queue, job))
      this.#waiting.push({ task: { ...message, queue: task.queue } });
  }
}

function isMessage(task: Task): task is MessageTask {
  return task.queue !== 'schedule';
}

function jobOf(task: Task): string | undefined {
  return isMessage(task) ? (JSON.parse(task.body) as { job?: string }).job : undefined;
}
