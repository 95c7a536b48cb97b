import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { Hold } from '../../base/faults/hold.ts';
import { showSignOfLife } from '../../base/faults/sign-of-life.ts';
import { CRASHED, RELAY_SOURCE } from './hook-sources.ts';

const START_MILLISECONDS = 3000;
/** A hook that hangs for every document would take its full time for each, while other jobs wait. */
const HANGS_IN_A_ROW = 3;
const REST_MILLISECONDS = 60_000;

interface Hangs {
  readonly count: number;
  readonly lastAt: number;
}

interface Reply {
  readonly value?: unknown;
  readonly error?: string;
  readonly hasEnded?: boolean;
}

interface Running {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly answered: Int32Array;
}

/** Runs hooks one at a time in a process, which is ended if one hangs: the next document gets a new one. */
export class HookThread {
  readonly #code: string;
  readonly #seconds: number;
  /** By hook, since its last answer. */
  readonly #hangs = new Map<string, Hangs>();
  #running: Running | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(code: string, seconds: number) {
    this.#code = code;
    this.#seconds = seconds;
  }

  /** Throws `Hold`. */
  call(path: readonly string[], parameters: readonly unknown[]): Promise<unknown> {
    const result = this.#queue.then(async () => {
      const { running, allowed } = this.#send(path, parameters);
      const { port, worker } = running;
      const reply = await new Promise<string | undefined>((resolve) => {
        const finish = (text?: string): void => {
          clearTimeout(timer);
          port.off('message', finish);
          worker.off('exit', died);
          resolve(text);
        };
        const died = (): void => finish(CRASHED);
        const timer = setTimeout(finish, allowed);
        port.on('message', finish);
        worker.on('exit', died);
      });
      return this.#read(path, reply);
    });
    this.#queue = result.catch(() => {});
    return result;
  }

  /** For templates, which cannot wait. Use a thread for one kind of call only. Throws `Hold`. */
  callAndBlock(path: readonly string[], parameters: readonly unknown[]): unknown {
    const { running, allowed } = this.#send(path, parameters);
    const deadline = performance.now() + allowed;
    // The previous answer's wake-up call may come late.
    while (Atomics.load(running.answered, 0) === 0 && performance.now() < deadline)
      Atomics.wait(running.answered, 0, 0, deadline - performance.now());
    showSignOfLife();
    return this.#read(path, receiveMessageOnPort(running.port)?.message);
  }

  stop(): void {
    this.#running?.port.postMessage(null);
    this.#running = undefined;
  }

  #send(path: readonly string[], parameters: readonly unknown[]): { running: Running; allowed: number } {
    this.#refuseIfHanging(path.join('.'));
    const allowed = this.#seconds * 1000 + (this.#running ? 0 : START_MILLISECONDS);
    this.#running ??= this.#start();
    Atomics.store(this.#running.answered, 0, 0);
    this.#running.port.postMessage(JSON.stringify({ path, parameters }));
    return { running: this.#running, allowed };
  }

  #refuseIfHanging(name: string): void {
    const hangs = this.#hangs.get(name);
    if (!hangs || hangs.count < HANGS_IN_A_ROW || Date.now() > hangs.lastAt + REST_MILLISECONDS) return;
    throw new Hold(
      `The hook ${name} was not tried, because it did not finish in ${this.#seconds} s the last ${HANGS_IN_A_ROW} times. Correct it, or release this after a minute.`,
      { code: 'hook-failed' },
    );
  }

  #start(): Running {
    const { port1: port, port2 } = new MessageChannel();
    const answered = new Int32Array(new SharedArrayBuffer(4));
    const worker = new Worker(RELAY_SOURCE, {
      eval: true,
      execArgv: [],
      workerData: { port: port2, answered, code: this.#code },
      transferList: [port2],
    });
    const forget = (): void => {
      if (this.#running?.worker === worker) this.#running = undefined;
    };
    worker.on('error', forget).on('exit', forget).unref();
    return { worker, port, answered };
  }

  #read(path: readonly string[], reply: string | undefined): unknown {
    const name = path.join('.');
    const hook = name ? `The hook ${name}` : 'Loading it';
    if (reply === undefined) {
      this.stop();
      this.#hangs.set(name, { count: (this.#hangs.get(name)?.count ?? 0) + 1, lastAt: Date.now() });
      throw new Hold(
        `${hook} did not finish in ${this.#seconds} s. Correct it${name ? ', or raise its timeoutSeconds' : ''}.`,
        { code: 'hook-failed' },
      );
    }
    this.#hangs.delete(name);
    const { value, error, hasEnded } = JSON.parse(reply) as Reply;
    if (hasEnded) this.stop();
    if (error === undefined) return value;
    throw new Hold(`${hook} failed: ${error.replace(/\.$/, '')}. Correct the data or hooks.ts.`, {
      code: 'hook-failed',
    });
  }
}
