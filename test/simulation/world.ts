import { vi } from 'vitest';
import { distributeStage } from '../../functions/distribute/stage.ts';
import { ingestStage } from '../../functions/ingest/stage.ts';
import { renderStage } from '../../functions/render/stage.ts';
import { runSchedule } from '../../functions/schedule/run-schedule.ts';
import { splitStage } from '../../functions/split/stage.ts';
import { attemptStage, type Stage } from '../../functions/stage.ts';
import { SendFault } from '../../shared/base/faults/send-fault.ts';
import type { Home } from '../../shared/ports/home.ts';
import type { OutgoingMail } from '../../shared/ports/mailer.ts';
import { MAX_RECEIVES, QUEUE_NAMES, type QueueName } from '../../shared/ports/queue.ts';
import type { Dice } from './dice.ts';
import { type Gate, type Objects, objectStore, type Rows, table } from './memory-ports.ts';

const STAGES: Record<QueueName, Stage<unknown>> = {
  ingest: ingestStage,
  split: splitStage,
  render: renderStage,
  distribute: distributeStage,
};
const VISIBILITY = 1_800_000;
const TIMEOUT = 300_000;
const WORKERS = 4;
const MAX_STEPS = 60_000;

interface Message {
  queue: QueueName;
  body: string;
  dueAt: number;
  receives: number;
}

interface Process {
  id: string;
  home: Home;
  busy: boolean;
  dead: boolean;
  onDeath?: () => void;
}

interface Call {
  process: Process;
  name: string;
  step(): unknown;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

export interface Weather {
  /** Each is a probability for one port call or message. */
  crash: number;
  throttle: number;
  repeat: number;
  mailFault: number;
  /** As on one machine, where a dead worker is known at once. Otherwise as on Lambda. */
  seesDeaths: boolean;
}

export const CALM = { crash: 0, throttle: 0, repeat: 0, mailFault: 0 };

/** The real stages, on ports that take one step at a time in an order that the dice choose. */
export class World {
  readonly objects: Objects = new Map();
  readonly files: Objects = new Map();
  readonly rows: Rows = new Map();
  /** What the mail server really took. */
  readonly mails: OutgoingMail[] = [];
  readonly trace: string[] = [];
  readonly counts = { crashes: 0, faults: 0, repeats: 0, deadLetters: 0 };
  /** Makes the claim on a delivery unconditional, to show that the checks would notice. */
  brokenClaim = false;
  weather: Weather;
  readonly #dice: Dice;
  readonly #messages = new Set<Message>();
  readonly #processes: Process[] = [];
  readonly #chores: ((home: Home) => Promise<unknown>)[] = [];
  #calls: Call[] = [];
  /** An error that the simulation did not cause. */
  #bug: unknown;

  constructor(dice: Dice, weather: Weather) {
    this.#dice = dice;
    this.weather = weather;
  }

  /** A home without faults or delays, for setting up and checking. */
  direct() {
    return this.#home('direct', async (_name, step) => step());
  }

  /** Work of a person or the timer. It is started again until it has run through. */
  addChore(chore: (home: Home) => Promise<unknown>) {
    this.#chores.push(chore);
  }

  /** Runs until nothing is left. With `calls`, it stops after that many, in the middle of things. */
  async run(calls = MAX_STEPS) {
    for (let step = 0; step < calls; step++) {
      this.#startWork();
      await this.#untilAllWait();
      if (this.#calls.length > 0)
        this.#answer(this.#calls.splice(this.#dice.below(this.#calls.length), 1)[0]!);
      else if (this.#chores.length === 0 && this.#messages.size === 0) return;
      else
        vi.setSystemTime(
          Math.max(
            Date.now() + 1,
            Math.min(...[...this.#messages].map(({ dueAt }) => dueAt), Date.now() + VISIBILITY),
          ),
        );
      // Now and then a worker stalls for longer than its lease.
      vi.setSystemTime(Date.now() + (this.#dice.chance(this.weather.crash / 4) ? 1_000_000 : 5));
    }
    if (calls === MAX_STEPS) throw new Error('The work never came to an end.');
  }

  tick() {
    this.addChore(runSchedule);
  }

  #startWork() {
    const living = this.#processes.filter(({ dead }) => !dead);
    if (living.filter(({ busy }) => busy).length >= WORKERS) return;
    const chore = this.#chores.shift();
    const due = [...this.#messages].filter(({ dueAt }) => dueAt <= Date.now());
    if (!chore && due.length === 0) return;
    const process = living.find(({ busy }) => !busy) ?? this.#spawn();
    process.busy = true;
    const work = chore ? this.#doChore(process, chore) : this.#handle(process, this.#dice.pick(due));
    void work.finally(() => Object.assign(process, { busy: false, onDeath: undefined }));
  }

  async #doChore(process: Process, chore: (home: Home) => Promise<unknown>) {
    process.onDeath = () => this.addChore(chore);
    await chore(process.home).catch((error) => {
      if (!error.simulated && !(error instanceof SendFault)) this.#bug = error;
      else this.addChore(chore);
    });
  }

  async #handle(process: Process, message: Message) {
    if (++message.receives > MAX_RECEIVES) {
      // An operator redrives it.
      this.counts.deadLetters++;
      message.receives = 1;
    }
    // A message may outlive its visibility, and so be with two workers at once.
    const repeats = this.#dice.chance(this.weather.repeat);
    message.dueAt = Date.now() + (repeats ? 0 : VISIBILITY);
    if (repeats) this.counts.repeats++;
    const deadline = this.weather.seesDeaths ? undefined : Date.now() + TIMEOUT;
    const result = await attemptStage(STAGES[message.queue], JSON.parse(message.body), message.receives, {
      home: process.home,
      deadline,
      notify() {},
    });
    if (process.dead) return;
    if (result.finished) this.#messages.delete(message);
    else message.dueAt = Date.now() + result.retrySeconds * 1000;
    const error = result.finished ? undefined : (result.error as Error & { simulated?: true });
    if (error && !error.simulated && !['RetryLater', 'MissingObject'].includes(error.name)) this.#bug = error;
  }

  #answer(call: Call) {
    const { process, name } = call;
    const { crash, throttle } = this.weather;
    const mishap = this.#dice.chance(crash)
      ? 'crash'
      : name !== 'mail' && this.#dice.chance(throttle)
        ? 'fault'
        : undefined;
    const takesEffect = !mishap || this.#dice.chance(0.5);
    this.trace.push(`${process.id} ${name} ${mishap ?? ''} ${takesEffect}`);
    let answer = () => call.reject(Object.assign(new Error('Throttled'), { simulated: true }));
    try {
      const result = takesEffect && call.step();
      if (!mishap) answer = () => call.resolve(result);
    } catch (error) {
      answer = () => call.reject(error);
    }
    if (mishap === 'fault') this.counts.faults++;
    if (mishap !== 'crash') return answer();
    this.counts.crashes++;
    process.dead = true;
    this.#calls = this.#calls.filter((other) => other.process !== process);
    process.onDeath?.();
  }

  /** Lets every worker run on to its next port call. */
  async #untilAllWait() {
    const isRunning = (one: Process) =>
      one.busy && !one.dead && !this.#calls.some((call) => call.process === one);
    do await new Promise(setImmediate);
    while (this.#processes.some(isRunning));
    if (this.#bug) throw this.#bug;
  }

  #spawn() {
    const id = `worker${this.#processes.length}`;
    const gate: Gate = (name, step) =>
      new Promise((resolve, reject) => {
        if (!process.dead)
          this.#calls.push({ process, name, step, resolve: resolve as Call['resolve'], reject });
      });
    const process: Process = { id, home: this.#home(id, gate), busy: false, dead: false };
    this.#processes.push(process);
    return process;
  }

  #home(id: string, gate: Gate) {
    const queue = (name: QueueName) => ({
      send: async (bodies: readonly string[]) => {
        // One at a time, so that part of a batch can fail.
        for (const body of bodies) await gate('send', () => this.#enqueue(name, body));
      },
    });
    const mailer = { maxBytes: 1e7, send: (mail: OutgoingMail) => gate('mail', () => this.#take(mail)) };
    return {
      objects: objectStore(this.objects, gate),
      table: table(this.rows, gate, ({ sort }) => this.brokenClaim && sort.startsWith('delivery#')),
      queues: Object.fromEntries(QUEUE_NAMES.map((name) => [name, queue(name)])),
      secrets: { get: async () => undefined, locate: String },
      worker: {
        id,
        isGone: (other: string) =>
          this.weather.seesDeaths && this.#processes.some((one) => one.id === other && one.dead),
      },
      announcesUploads: false,
      files: () => objectStore(this.files, gate),
      mailer: () => mailer,
      close: async () => {},
    } as unknown as Home;
  }

  #enqueue(queue: QueueName, body: string) {
    do {
      const delay = this.#dice.chance(this.weather.repeat) ? this.#dice.below(120_000) : 0;
      this.#messages.add({ queue, body, dueAt: Date.now() + delay, receives: 0 });
    } while (this.#dice.chance(this.weather.repeat) && ++this.counts.repeats);
  }

  #take(mail: OutgoingMail) {
    const fault = this.#dice.chance(this.weather.mailFault)
      ? this.#dice.pick(['transient', 'refused', 'unknown'] as const)
      : undefined;
    if (!fault || (fault === 'unknown' && this.#dice.chance(0.5))) this.mails.push(mail);
    if (fault) throw new SendFault(fault, `The server's answer was ${fault}`);
    return { reference: mail.id };
  }
}
