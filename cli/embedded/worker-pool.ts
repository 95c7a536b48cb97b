import { availableParallelism, totalmem } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { EmbeddedHome } from '../../shared/ports/embedded/embedded-home.ts';
import { Rounds } from './rounds.ts';
import { sendsLocally } from './sends-locally.ts';
import { Suspects } from './suspects.ts';
import type { ThreadRole } from './thread-roles.ts';
import { hideSecondsFor, type TimeLimits } from './time-limits.ts';
import { WatchedThread } from './watched-thread.ts';
import { SCHEDULE_TASK, type Task, type Workers, type WorkListener } from './workers.ts';

/** A thread takes a second or two to start and warm up, which less work does not repay. */
const PAGES_A_THREAD = 3000;
const MESSAGES_A_THREAD = 12;
const BYTES_A_THREAD = 512 * 2 ** 20;
const WATCH_SECONDS = 0.25;
/** How long a request to stop waits for a thread that shows no sign of life. */
const STOP_SECONDS = 5;
/** And for one that is busy. A service manager kills the process after 30 to 90. */
const BUSY_STOP_SECONDS = 20;

/**
 * Threads that share the queues, each a worker in its own right, as a process is. The thread that started them
 * does none of their work, so it can always answer a signal, and end a thread that is stuck.
 */
export class WorkerPool implements Workers {
  readonly #home: EmbeddedHome;
  readonly #mostExtras: number;
  readonly #limits: TimeLimits;
  readonly #listener: WorkListener;
  readonly #threads = new Set<WatchedThread>();
  /** Why a thread was ended from outside. */
  readonly #causes = new WeakMap<WatchedThread, string>();
  readonly #suspects: Suspects;
  readonly #rounds = new Rounds();
  readonly #stop = new AbortController();
  #settling: Promise<void> | undefined;
  #secondsSinceStop = 0;

  constructor(home: EmbeddedHome, threads: number | undefined, limits: TimeLimits, listener: WorkListener) {
    this.#home = home;
    this.#mostExtras = (threads ?? threadsThatFit()) - 1;
    this.#limits = limits;
    this.#listener = {
      ...listener,
      notify: (event) => {
        // More threads can start while these pages are still being split.
        this.#growTo((event.counts?.PagesRead ?? 0) / PAGES_A_THREAD);
        listener.notify?.(event);
      },
    };
    this.#suspects = new Suspects(home, listener, (task, failure) => this.#runIsolated(task, failure));
  }

  get isIdle(): boolean {
    return this.#suspects.isEmpty && [...this.#threads].every((thread) => thread.inHand().length === 0);
  }

  async work(signal: AbortSignal | undefined, goesOn: () => Promise<boolean>): Promise<void> {
    if (signal?.aborted) return;
    const stop = (): void => {
      this.#stop.abort();
      for (const thread of this.#threads) thread.stop();
      this.#rounds.wake();
    };
    signal?.addEventListener('abort', stop);
    this.#threadFor('first');
    const watching = this.#watch();
    await this.#rounds.repeat(signal, goesOn, async () => {
      signal?.removeEventListener('abort', stop);
      stop();
      await watching;
      await this.#settling;
      await this.#suspects.giveBack();
    });
  }

  async runSchedule(): Promise<void> {
    if (!this.#suspects.holdsSchedule) await this.#threadFor('first')?.run(SCHEDULE_TASK);
  }

  /** Until the pool has been stopped and its last thread has gone. */
  async #watch(): Promise<void> {
    while (!this.#stop.signal.aborted || this.#threads.size > 0) {
      await this.#nextLook();
      if (this.#stop.signal.aborted) this.#secondsSinceStop += WATCH_SECONDS;
      try {
        for (const thread of this.#threads) await this.#examine(thread);
        if (!this.#stop.signal.aborted) await this.#fitToWork();
      } catch (error) {
        this.#rounds.fail(error);
      }
    }
  }

  /** Sooner, when the last thread of a stopped pool goes. */
  async #nextLook(): Promise<void> {
    const done = new AbortController();
    const allGone = async (): Promise<unknown> => Promise.all([...this.#threads].map(({ exited }) => exited));
    const stopped = (): void => void allGone().then(() => done.abort());
    if (this.#stop.signal.aborted) stopped();
    else this.#stop.signal.addEventListener('abort', stopped, { signal: done.signal });
    await sleep(WATCH_SECONDS * 1000, undefined, { signal: done.signal }).catch(() => {});
    done.abort();
  }

  async #examine(thread: WatchedThread): Promise<void> {
    const { stuckSeconds, stepSeconds } = this.#limits;
    thread.age(WATCH_SECONDS);
    const overdue = thread.inHand(stepSeconds);
    const delaysStop = thread.silentSeconds > STOP_SECONDS || this.#secondsSinceStop > BUSY_STOP_SECONDS;
    if (thread.silentSeconds > stuckSeconds) {
      const cause = `the work made no progress for ${stuckSeconds} s (FANFOLD_STUCK_SECONDS), and was stopped`;
      await this.#end(thread, cause, thread.inHand().length === 1);
    } else if (this.#stop.signal.aborted && delaysStop && thread.role !== 'sender') {
      await this.#end(thread, 'Fanfold was stopped', false);
    } else if (overdue.length > 0) {
      // Its other tasks may finish first.
      thread.stop();
      const cause = `one step took more than ${stepSeconds} s (FANFOLD_STEP_SECONDS), and was stopped`;
      if (overdue.length === thread.inHand().length) await this.#end(thread, cause, true);
    }
  }

  async #end(thread: WatchedThread, cause: string, isCertain: boolean): Promise<void> {
    const tasks = thread.inHand();
    this.#causes.set(thread, cause);
    thread.stop();
    try {
      if (thread.role !== 'isolated') await this.#suspects.add(tasks, isCertain ? cause : undefined);
    } finally {
      await thread.terminate();
      this.#threads.delete(thread);
    }
    // With no task to blame, the next thread would fare no better.
    if (tasks.length === 0 && !this.#stop.signal.aborted) throw new Error(`Fanfold cannot go on: ${cause}.`);
  }

  async #fitToWork(): Promise<void> {
    this.#threadFor('first');
    if (!this.#suspects.isEmpty) this.#settling ??= this.#settleSuspects();
    const lacksSender = this.#working('sender').length === 0;
    if (!lacksSender && this.#working('extra').length >= this.#mostExtras) return;
    const { due, taken } = await this.#home.backlog();
    this.#growTo(due / MESSAGES_A_THREAD);
    if (lacksSender && due + taken > 0 && !(await sendsLocally(this.#home))) this.#threadFor('sender');
  }

  async #settleSuspects(): Promise<void> {
    await this.#suspects.settle(this.#stop.signal).catch((error: unknown) => this.#rounds.fail(error));
    for (const thread of this.#working('isolated')) thread.stop();
    this.#settling = undefined;
  }

  async #runIsolated(task: Task, failure: string | undefined): Promise<string | undefined> {
    const thread = this.#threadFor('isolated');
    if (!thread || (await thread.run(task, failure))) return undefined;
    const cause = this.#causes.get(thread);
    if (!cause && !this.#stop.signal.aborted) throw (await thread.exited) ?? new Error('A thread has ended.');
    return cause;
  }

  #growTo(size: number): void {
    const wanted = Math.min(Math.floor(size), this.#mostExtras);
    for (let count = this.#working('extra').length; count < wanted; count++) this.#start('extra');
  }

  #working(role: ThreadRole): WatchedThread[] {
    return [...this.#threads].filter((thread) => thread.role === role && !thread.isStopping);
  }

  /** Nothing, once the pool has been stopped. */
  #threadFor(role: ThreadRole): WatchedThread | undefined {
    return this.#working(role)[0] ?? this.#start(role);
  }

  #start(role: ThreadRole): WatchedThread | undefined {
    if (this.#stop.signal.aborted) return undefined;
    const start = { folder: this.#home.folder, role, hideSeconds: hideSecondsFor(this.#limits) };
    const thread = new WatchedThread(start, this.#listener, () => this.#rounds.wake());
    this.#threads.add(thread);
    void thread.exited.then((fault) => this.#afterExit(thread, fault));
    return thread;
  }

  async #afterExit(thread: WatchedThread, fault: NodeJS.ErrnoException | undefined): Promise<void> {
    if (fault?.code === 'ERR_WORKER_OUT_OF_MEMORY') {
      const cause = 'the work ran out of memory';
      await this.#end(thread, cause, thread.inHand().length === 1).catch((error) => this.#rounds.fail(error));
    } else if (fault) this.#rounds.fail(fault);
    this.#threads.delete(thread);
  }
}

function threadsThatFit(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return Math.min(availableParallelism(), Math.ceil(memory / BYTES_A_THREAD));
}
