import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { Hold } from '../../base/faults/hold.ts';
import { showSignOfLife } from '../../base/faults/sign-of-life.ts';

/** Text, not a module, so that it survives bundling. An empty path asks what the hook module exports. */
const THREAD_SOURCE = `
const { port, answered, code, limit } = require('node:worker_threads').workerData;
globalThis.console = new console.Console(process.stderr);
const answer = (reply) => {
  port.postMessage(JSON.stringify(reply));
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
};
// A thread that waits for a program cannot be ended, and would keep the process from exiting.
const programs = require('node:child_process');
for (const name of ['execSync', 'execFileSync', 'spawnSync']) {
  const start = programs[name];
  programs[name] = (command, ...rest) => {
    const options = rest.find((one) => one && !Array.isArray(one));
    const timeout = Math.min(options?.timeout || limit, limit);
    return start(command, ...rest.filter(Array.isArray), { killSignal: 'SIGKILL', ...options, timeout });
  };
}
const kinds = (_name, value) => (typeof value === 'function' ? 'function' : value);
let loaded;
port.on('message', async (request) => {
  try {
    if (!loaded) {
      const module = { exports: {} };
      new Function('module', 'exports', 'require', code)(module, module.exports, require);
      loaded = module.exports;
    }
    const { path, parameters } = JSON.parse(request);
    if (path.length === 0) return answer({ value: JSON.parse(JSON.stringify(loaded.default ?? null, kinds)) });
    const owner = path.slice(0, -1).reduce((found, name) => found[name], loaded.default);
    const value = await owner[path.at(-1)](...parameters);
    if (typeof value === 'number' && !Number.isFinite(value)) throw new Error('it gave ' + value);
    answer({ value });
  } catch (error) {
    answer({ error: String(error?.message ?? error) });
  }
});`;

const START_MILLISECONDS = 3000;
const HEAP_MEGABYTES = 256;
/** A hook that hangs for every document would take its full time for each, while other jobs wait. */
const HANGS_IN_A_ROW = 3;
const REST_MILLISECONDS = 60_000;

interface Hangs {
  readonly count: number;
  readonly lastAt: number;
}

interface Running {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly answered: Int32Array;
}

/** Runs hooks one at a time in a thread, which is ended if one hangs: the next document gets a new one. */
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
        const died = (): void => finish(JSON.stringify({ error: 'it crashed, or ran out of memory' }));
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
    void this.#running?.worker.terminate();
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
    // Past the hook's own time, so that no half of a program's output is taken for an answer.
    const limit = Math.ceil(this.#seconds * 1000) + 2 * START_MILLISECONDS;
    const worker = new Worker(THREAD_SOURCE, {
      eval: true,
      execArgv: [],
      workerData: { port: port2, answered, code: this.#code, limit },
      transferList: [port2],
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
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
        `${hook} did not finish in ${this.#seconds} s. Correct it, or raise its timeoutSeconds.`,
        { code: 'hook-failed' },
      );
    }
    this.#hangs.delete(name);
    const { value, error } = JSON.parse(reply) as { value?: unknown; error?: string };
    if (error === undefined) return value;
    throw new Hold(`${hook} failed: ${error.replace(/\.$/, '')}. Correct the data or hooks.ts.`, {
      code: 'hook-failed',
    });
  }
}
