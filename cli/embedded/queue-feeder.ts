import { attemptStage, type Stage, type StageEvent } from '../../functions/stage.ts';
import type { Home } from '../../shared/ports/home.ts';
import type { ReceivedMessage } from '../../shared/ports/queue.ts';

export interface WorkListener {
  readonly notify?: (event: StageEvent) => void;
  /** Told of each attempt that will be repeated. */
  readonly onRetry?: (error: unknown, seconds: number) => void;
}

export interface Lane {
  readonly stage: Stage<unknown>;
  /** Messages worked on at once. */
  readonly width: number;
  /** How many more may start beside messages that take long, so that short work is not stuck behind them. */
  readonly overtakers?: number;
  /** Default: always. */
  isOpen?(home: Home): Promise<boolean>;
}

/** A dead worker's messages are free at once, so this only has to outlast the longest stage. */
const HIDE_SECONDS = 3600;
const POLL_MILLISECONDS = 100;
const LONG_MILLISECONDS = 1000;

/** Feeds queues to their stages within one thread, as Lambda does on AWS. */
export class Lanes {
  readonly #home: Home;
  readonly #lanes: readonly Lane[];
  readonly #listener: WorkListener;
  readonly #running = new Map<Promise<void>, { readonly lane: Lane; readonly since: number }>();
  #woken = false;
  #endRest: (() => void) | undefined;
  #fault: { readonly error: unknown } | undefined;

  constructor(home: Home, lanes: readonly Lane[], listener: WorkListener) {
    this.#home = home;
    this.#lanes = lanes;
    this.#listener = listener;
  }

  get isIdle(): boolean {
    return this.#running.size === 0;
  }

  /** Takes on messages for as long as `goesOn` says so after each round, then finishes those in hand. */
  async work(signal: AbortSignal | undefined, goesOn: () => Promise<boolean>): Promise<void> {
    this.#fault = undefined;
    try {
      while (!signal?.aborted && !this.#fault) {
        this.#woken = false;
        await Promise.all(this.#lanes.map((lane) => this.#fill(lane)));
        if (!(await goesOn())) break;
        await this.#rest();
      }
    } finally {
      await Promise.all(this.#running.keys());
    }
    this.#throwFault();
  }

  /** Starts the next round now. */
  wake(): void {
    this.#woken = true;
    this.#endRest?.();
  }

  /** Ends `work` with this error, and leaves the rest to the next start. */
  fail(error: unknown): void {
    this.#fault ??= { error };
    this.wake();
  }

  #throwFault(): void {
    if (this.#fault) throw this.#fault.error;
  }

  #rest(): Promise<void> {
    return new Promise((resolve) => {
      if (this.#woken) return void setImmediate(resolve);
      const timer = setTimeout(resolve, POLL_MILLISECONDS);
      this.#endRest = (): void => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  #room(lane: Lane): number {
    const own = [...this.#running.values()].filter((task) => task.lane === lane);
    const long = own.filter(({ since }) => performance.now() - since > LONG_MILLISECONDS).length;
    return lane.width + Math.min(long, lane.overtakers ?? 0) - own.length;
  }

  async #fill(lane: Lane): Promise<void> {
    const room = this.#room(lane);
    if (room <= 0 || (await lane.isOpen?.(this.#home)) === false) return;
    for (const message of await this.#home.queues[lane.stage.queue].receive(room, HIDE_SECONDS)) {
      const task: Promise<void> = this.#attempt(lane.stage, message)
        // Only the queue itself can fail here, as on a full disk.
        .catch((error: unknown) => this.fail(error))
        .finally(() => {
          this.#running.delete(task);
          this.wake();
        });
      this.#running.set(task, { lane, since: performance.now() });
    }
  }

  async #attempt(stage: Stage<unknown>, { body, attempt, receipt }: ReceivedMessage): Promise<void> {
    const context = { home: this.#home, notify: this.#listener.notify ?? ((): void => {}) };
    const result = await attemptStage(stage, JSON.parse(body), attempt, context);
    const queue = this.#home.queues[stage.queue];
    if (result.finished) return queue.acknowledge(receipt);
    this.#listener.onRetry?.(result.error, result.retrySeconds);
    await queue.retryAfter(receipt, result.retrySeconds);
  }
}
