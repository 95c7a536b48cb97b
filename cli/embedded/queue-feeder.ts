import { distributeStage } from '../../functions/distribute/stage.ts';
import { ingestStage } from '../../functions/ingest/stage.ts';
import { renderStage } from '../../functions/render/stage.ts';
import { runSchedule } from '../../functions/schedule/run-schedule.ts';
import { splitStage } from '../../functions/split/stage.ts';
import { attemptStage, type Stage } from '../../functions/stage.ts';
import type { Home } from '../../shared/ports/home.ts';
import { Rounds } from './rounds.ts';
import type { Capacity } from './thread-roles.ts';
import {
  type MessageTask,
  SCHEDULE_SECONDS,
  SCHEDULE_TASK,
  type Task,
  type Workers,
  type WorkListener,
} from './workers.ts';

export interface TaskListener extends WorkListener {
  readonly onBegin?: (task: Task) => void;
  readonly onEnd?: (task: Task) => void;
}

const STAGES: readonly Stage<unknown>[] = [ingestStage, splitStage, renderStage, distributeStage];
const SLOW_MILLISECONDS = 1000;

/** Feeds queues to their stages within one thread, as Lambda does on AWS. */
export class QueueFeeder implements Workers {
  readonly #home: Home;
  readonly #capacities: readonly Capacity[];
  readonly #hideSeconds: number;
  readonly #listener: TaskListener;
  readonly #running = new Map<Promise<void>, { readonly task: Task; readonly since: number }>();
  readonly #rounds = new Rounds();

  /** A dead worker's messages are free at once, so `hideSeconds` only has to outlast the longest stage. */
  constructor(home: Home, capacities: readonly Capacity[], hideSeconds: number, listener: TaskListener) {
    this.#home = home;
    this.#capacities = capacities;
    this.#hideSeconds = hideSeconds;
    this.#listener = listener;
  }

  get isIdle(): boolean {
    return this.#running.size === 0;
  }

  work(signal: AbortSignal | undefined, goesOn: () => Promise<boolean>): Promise<void> {
    signal?.addEventListener('abort', this.#wake);
    const round = async (): Promise<boolean> => {
      await Promise.all(this.#capacities.map((capacity) => this.#fill(capacity)));
      return goesOn();
    };
    return this.#rounds.repeat(signal, round, () => {
      signal?.removeEventListener('abort', this.#wake);
      return Promise.all(this.#running.keys());
    });
  }

  runSchedule(): Promise<void> {
    return this.start(SCHEDULE_TASK);
  }

  /** With a `failure`, the work is not tried but recorded as failed for that cause. */
  start(task: Task, failure?: string): Promise<void> {
    this.#listener.onBegin?.(task);
    const running: Promise<void> = (task.queue === 'schedule' ? this.#tick() : this.#attempt(task, failure))
      // Only the queue itself can fail here, as on a full disk.
      .catch((error: unknown) => this.#rounds.fail(error))
      .finally(() => {
        this.#running.delete(running);
        this.#listener.onEnd?.(task);
        this.#wake();
      });
    this.#running.set(running, { task, since: performance.now() });
    return running;
  }

  readonly #wake = (): void => this.#rounds.wake();

  #room({ queue, atOnce, besideSlow = 0 }: Capacity): number {
    const own = [...this.#running.values()].filter(({ task }) => task.queue === queue);
    const slow = own.filter(({ since }) => performance.now() - since > SLOW_MILLISECONDS).length;
    return atOnce + Math.min(slow, besideSlow) - own.length;
  }

  async #fill(capacity: Capacity): Promise<void> {
    const { queue } = capacity;
    const room = this.#room(capacity);
    if (room <= 0 || (await capacity.isOpen?.(this.#home)) === false) return;
    for (const message of await this.#home.queues[queue].receive(room, this.#hideSeconds))
      void this.start({ ...message, queue });
  }

  #tick(): Promise<void> {
    return runSchedule(this.#home).catch((error: unknown) =>
      this.#listener.onRetry?.(error, SCHEDULE_SECONDS),
    );
  }

  async #attempt({ queue, body, attempt, receipt }: MessageTask, failure: string | undefined): Promise<void> {
    const stage = STAGES.find((one) => one.queue === queue);
    if (!stage) throw new Error(`The embedded home has no ${queue} stage.`);
    const context = { home: this.#home, notify: this.#listener.notify ?? ((): void => {}) };
    const result = await attemptStage(stage, JSON.parse(body), attempt, context, failure);
    if (result.finished) return this.#home.queues[queue].acknowledge(receipt);
    this.#listener.onRetry?.(result.error, result.retrySeconds);
    await this.#home.queues[queue].retryAfter(receipt, result.retrySeconds);
  }
}
