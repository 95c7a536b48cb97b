import { existsSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { StageEvent } from '../../functions/stage.ts';
import type { EmbeddedHome } from '../../shared/ports/embedded/embedded-home.ts';
import type { Lanes, WorkListener } from './lanes.ts';

/** What a thread tells the one that started it. */
export type ThreadNews =
  { readonly event: StageEvent } | { readonly retry: string; readonly seconds: number };

const THREAD_FILE = new URL('crew-thread.js', import.meta.url);
/** A thread takes a second or two to start and warm up, which less work does not repay. */
const PAGES_A_THREAD = 3000;
const MESSAGES_A_THREAD = 12;
const BYTES_A_THREAD = 512 * 2 ** 20;
const LOOK_MILLISECONDS = 250;

/** Worker threads that share the queues with this one. Each is a worker in its own right, as a process is. */
export class Crew {
  readonly #home: EmbeddedHome;
  readonly #most: number;
  readonly #listener: WorkListener;
  readonly #lanes: Pick<Lanes, 'wake' | 'fail'>;
  readonly #threads = new Map<Worker, Promise<unknown>>();
  #nextLook = 0;

  constructor(
    home: EmbeddedHome,
    threads: number | undefined,
    listener: WorkListener,
    lanes: Pick<Lanes, 'wake' | 'fail'>,
  ) {
    this.#home = home;
    // A thread cannot load TypeScript, so the unbuilt source works alone.
    this.#most = existsSync(THREAD_FILE) ? (threads ?? threadsThatFit()) - 1 : 0;
    this.#listener = listener;
    this.#lanes = lanes;
  }

  /** Lets threads start while these pages are still being split. */
  expect(pages: number): void {
    this.#growTo(pages / PAGES_A_THREAD);
  }

  async fitToBacklog(): Promise<void> {
    if (this.#threads.size >= this.#most || performance.now() < this.#nextLook) return;
    this.#nextLook = performance.now() + LOOK_MILLISECONDS;
    this.#growTo((await this.#home.backlog()).due / MESSAGES_A_THREAD);
  }

  /** Each finishes the messages in hand. */
  async dismiss(): Promise<void> {
    for (const thread of this.#threads.keys()) thread.postMessage('stop');
    await Promise.all(this.#threads.values());
  }

  #growTo(size: number): void {
    while (this.#threads.size < Math.min(Math.floor(size), this.#most)) {
      const thread = new Worker(THREAD_FILE, { workerData: this.#home.folder });
      thread.on('error', (error) => this.#lanes.fail(error));
      thread.on('message', (news: ThreadNews) => {
        if ('event' in news) this.#listener.notify?.(news.event);
        else this.#listener.onRetry?.(new Error(news.retry), news.seconds);
        this.#lanes.wake();
      });
      this.#threads.set(thread, new Promise((resolve) => thread.once('exit', resolve)));
    }
  }
}

function threadsThatFit(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return Math.min(availableParallelism(), Math.ceil(memory / BYTES_A_THREAD));
}
