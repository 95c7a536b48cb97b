import { existsSync } from 'node:fs';
import { SHARE_ENV, Worker } from 'node:worker_threads';
import type { StageEvent } from '../../functions/stage.ts';
import type { HookBundle } from '../../shared/split/hooks/bundle-hooks.ts';
import { admittedHookCode, onHookCode } from '../../shared/split/hooks/hook-code.ts';
import type { ThreadRole } from './thread-roles.ts';
import type { Task, WorkListener } from './workers.ts';

export interface ThreadStart {
  readonly folder: string;
  readonly role: ThreadRole;
  readonly hideSeconds: number;
  readonly hooks: readonly HookBundle[];
  /** A counter that the thread raises for as long as it is not stuck. */
  readonly signs: SharedArrayBuffer;
}

export type ThreadOrder =
  'stop' | { readonly hooks: HookBundle } | { readonly task: Task; readonly failure?: string | undefined };

export type ThreadNews =
  | { readonly event: StageEvent }
  | { readonly retry: string; readonly seconds: number }
  | { readonly lastWords: string }
  | { readonly began: Task }
  | { readonly ended: Task };

const THREAD_FILE = new URL('pool-thread.js', import.meta.url);

/** A thread cannot load TypeScript, so the unbuilt source works alone. */
export function canStartThreads(): boolean {
  return existsSync(THREAD_FILE);
}

/** A thread of the pool, seen from outside: what it has in hand, and whether it still answers. */
export class WatchedThread {
  readonly role: ThreadRole;
  /** Gives the error that ended the thread, if one did. */
  readonly exited: Promise<Error | undefined>;
  /** Seconds since its last sign of life. */
  silentSeconds = 0;
  isStopping = false;
  readonly #worker: Worker;
  readonly #signs = new Int32Array(new SharedArrayBuffer(4));
  readonly #inHand = new Map<string, { readonly task: Task; seconds: number }>();
  readonly #awaited = new Map<string, (ended: boolean) => void>();
  #signsSeen = 0;

  constructor(start: Omit<ThreadStart, 'signs' | 'hooks'>, listener: WorkListener, onEnd: () => void) {
    this.role = start.role;
    const workerData: ThreadStart = { ...start, hooks: admittedHookCode(), signs: this.#signs.buffer };
    // Secrets are read from the environment, which a program may change while it runs.
    this.#worker = new Worker(THREAD_FILE, { workerData, env: SHARE_ENV });
    const unfollow = onHookCode((hooks) => this.#order({ hooks }));
    let lastWords = 'A thread has failed.';
    this.#worker.on('message', (news: ThreadNews) => {
      if ('event' in news) listener.notify?.(news.event);
      else if ('retry' in news) listener.onRetry?.(new Error(news.retry), news.seconds);
      else if ('lastWords' in news) lastWords = news.lastWords;
      else if ('began' in news) this.#inHand.set(news.began.receipt, { task: news.began, seconds: 0 });
      else {
        this.#inHand.delete(news.ended.receipt);
        this.#awaited.get(news.ended.receipt)?.(true);
        this.#awaited.delete(news.ended.receipt);
        onEnd();
      }
    });
    let fault: unknown;
    this.#worker.on('error', (error) => {
      fault = error;
    });
    this.exited = new Promise((resolve) => {
      this.#worker.once('exit', () => {
        unfollow();
        resolve(fault === undefined || fault instanceof Error ? fault : new Error(lastWords));
        for (const answer of this.#awaited.values()) answer(false);
      });
    });
  }

  /** Its tasks; with `seconds`, only those that it has had for longer. */
  inHand(seconds = -1): Task[] {
    return [...this.#inHand.values()].filter((one) => one.seconds > seconds).map(({ task }) => task);
  }

  /** Time is counted as it is seen to pass, so that a machine that slept has no stuck threads. */
  age(seconds: number): void {
    const signs = Atomics.load(this.#signs, 0);
    // It shows the first once it has started.
    this.silentSeconds = signs === this.#signsSeen && signs !== 0 ? this.silentSeconds + seconds : 0;
    this.#signsSeen = signs;
    for (const one of this.#inHand.values()) one.seconds += seconds;
  }

  /** Resolves to false if the thread ends before the task does. */
  run(task: Task, failure?: string): Promise<boolean> {
    this.#order({ task, failure });
    return new Promise((resolve) => this.#awaited.set(task.receipt, resolve));
  }

  /** It finishes the tasks in hand. */
  stop(): void {
    this.isStopping = true;
    this.#order('stop');
  }

  /** Wherever it is, as if its process had been killed. */
  async terminate(): Promise<void> {
    await this.#worker.terminate();
  }

  #order(order: ThreadOrder): void {
    this.#worker.postMessage(order);
  }
}
