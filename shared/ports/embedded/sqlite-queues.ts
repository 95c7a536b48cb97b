import type { Worker } from '../home.ts';
import { MAX_RECEIVES, type Queue, type QueueName, type ReceivedMessage } from '../queue.ts';
import type { Database } from './database.ts';

export const QUEUE_SCHEMA = [
  // AUTOINCREMENT: an old receipt must never fit a new message.
  // The column `holder` is the id of the worker that has the message.
  `CREATE TABLE IF NOT EXISTS messages (
    id INTEGER PRIMARY KEY AUTOINCREMENT, queue TEXT NOT NULL, body TEXT NOT NULL,
    due_at INTEGER NOT NULL DEFAULT 0, receives INTEGER NOT NULL DEFAULT 0, holder TEXT,
    group_name TEXT, turn INTEGER NOT NULL DEFAULT 0)`,
  'CREATE INDEX IF NOT EXISTS messages_due ON messages (queue, due_at, turn)',
  'CREATE INDEX IF NOT EXISTS messages_grouped ON messages (queue, group_name, turn) WHERE group_name IS NOT NULL',
  'CREATE INDEX IF NOT EXISTS messages_held ON messages (holder) WHERE holder IS NOT NULL',
  'CREATE TABLE IF NOT EXISTS dead_letters (queue TEXT NOT NULL, body TEXT NOT NULL, moved_at INTEGER NOT NULL)',
];

export interface Backlog {
  /** Messages that a `receive` would get now. */
  readonly due: number;
  /** Messages hidden by a live worker, this one included. */
  readonly taken: number;
  /** When the earliest delayed retry falls due, in epoch milliseconds. */
  readonly nextDueAt?: number;
}

export interface DeadLetter {
  readonly queue: QueueName;
  readonly body: string;
}

/** Asking whether a worker lives takes longer than receiving a message. */
const ROLL_CALL_MILLISECONDS = 250;
const NEVER = Number.MAX_SAFE_INTEGER;
const BY_RECEIPT = 'id = ? AND receives = ?';

/** All the queues of a data folder. */
export class SqliteQueues {
  readonly #database: Database;
  readonly #worker: Worker;
  #nextRollCall = 0;

  constructor(database: Database, worker: Worker) {
    this.#database = database;
    this.#worker = worker;
  }

  queue(name: QueueName): Queue {
    return {
      send: (bodies, group) => this.#send(name, bodies, group),
      receive: (limit, hideSeconds) => this.#receive(name, limit, hideSeconds),
      acknowledge: (receipt) => this.#change(`DELETE FROM messages WHERE ${BY_RECEIPT}`, ...partsOf(receipt)),
      retryAfter: (receipt, seconds) =>
        this.#change(
          `UPDATE messages SET due_at = ?, holder = NULL WHERE ${BY_RECEIPT}`,
          timeAfter(seconds),
          ...partsOf(receipt),
        ),
      deadLetters: async (limit) => this.#deadBodies(name, limit),
      redrive: () => this.#redrive(name),
    };
  }

  async backlog(): Promise<Backlog> {
    await this.#freeAbandoned();
    const [due, taken, nextDueAt] = this.#database.select<[number, number, number | null]>(
      `SELECT json_array(
        count(*) FILTER (WHERE due_at <= ?1),
        count(*) FILTER (WHERE due_at > ?1 AND holder IS NOT NULL),
        min(due_at) FILTER (WHERE due_at > ?1 AND holder IS NULL)) AS json FROM messages`,
      Date.now(),
    ) ?? [0, 0, null];
    return nextDueAt === null ? { due, taken } : { due, taken, nextDueAt };
  }

  /** Makes these received messages this worker's, for as long as it lives. */
  async reserve(receipts: readonly string[]): Promise<void> {
    const sql = `UPDATE messages SET due_at = ?, holder = ? WHERE ${BY_RECEIPT}`;
    await this.#database.write(() => {
      for (const receipt of receipts) this.#database.change(sql, NEVER, this.#worker.id, ...partsOf(receipt));
    });
  }

  /** Receives and reserves all of a group's messages that are due. */
  reserveGroup(queue: QueueName, group: string): Promise<ReceivedMessage[]> {
    const select = `SELECT json_group_array(json_object('id', id, 'body', body, 'attempt', receives + 1)) AS json
      FROM (SELECT * FROM messages WHERE queue = ? AND group_name = ? AND due_at <= ? ORDER BY turn, id)`;
    return this.#database.write(() =>
      this.#hide(this.#database.select<DueMessage[]>(select, queue, group, Date.now()) ?? [], NEVER),
    );
  }

  hurryRetries(): Promise<void> {
    return this.#change('UPDATE messages SET due_at = 0 WHERE due_at > 0 AND holder IS NULL');
  }

  async deadLetters(): Promise<DeadLetter[]> {
    const sql =
      "SELECT json_group_array(json_object('queue', queue, 'body', body)) AS json FROM dead_letters";
    return this.#database.select<DeadLetter[]>(sql) ?? [];
  }

  #deadBodies(queue: QueueName, limit: number): string[] {
    const sql = `SELECT json_group_array(body) AS json
      FROM (SELECT body FROM dead_letters WHERE queue = ? ORDER BY rowid LIMIT ?)`;
    return this.#database.select<string[]>(sql, queue, limit) ?? [];
  }

  #redrive(queue: QueueName): Promise<number> {
    return this.#database.write(() => {
      const sql = 'INSERT INTO messages (queue, body) SELECT queue, body FROM dead_letters WHERE queue = ?';
      this.#database.change(sql, queue);
      return this.#database.change('DELETE FROM dead_letters WHERE queue = ?', queue);
    });
  }

  /** A message's turn is the one being served now, or the next after its group's last. */
  async #send(queue: QueueName, bodies: readonly string[], group: string | undefined): Promise<void> {
    if (bodies.length === 0) return;
    const firstTurn = `SELECT json_quote(max(
      coalesce((SELECT min(turn) FROM messages WHERE queue = ?1 AND due_at = 0), 0),
      coalesce((SELECT max(turn) + 1 FROM messages WHERE queue = ?1 AND group_name = ?2), 0))) AS json`;
    // Due from the start of time, so that setting the clock back hides nothing.
    const insert = 'INSERT INTO messages (queue, body, due_at, group_name, turn) VALUES (?, ?, 0, ?, ?)';
    await this.#database.write(() => {
      let turn = this.#database.select<number>(firstTurn, queue, group ?? null) ?? 0;
      for (const body of bodies)
        this.#database.change(insert, queue, body, group ?? null, group ? turn++ : turn);
    });
  }

  async #receive(queue: QueueName, limit: number, hideSeconds: number): Promise<ReceivedMessage[]> {
    if (performance.now() >= this.#nextRollCall) await this.#freeAbandoned();
    // Polling an empty queue takes no lock.
    if (this.#due(queue, 1).length === 0) return [];
    return this.#database.write(() => {
      let due = this.#due(queue, limit);
      while (this.#buryExhausted(due)) due = this.#due(queue, limit);
      return this.#hide(due, timeAfter(hideSeconds));
    });
  }

  #hide(messages: readonly DueMessage[], until: number): ReceivedMessage[] {
    const sql = 'UPDATE messages SET due_at = ?, receives = receives + 1, holder = ? WHERE id = ?';
    for (const { id } of messages) this.#database.change(sql, until, this.#worker.id, id);
    return messages.map(({ id, body, attempt }) => ({ body, attempt, receipt: `${id}:${attempt}` }));
  }

  /** Retries first, or they would wait behind every new message. */
  #due(queue: QueueName, limit: number): DueMessage[] {
    const sql = `SELECT json_group_array(json_object('id', id, 'body', body, 'attempt', receives + 1)) AS json
      FROM (SELECT * FROM messages WHERE queue = ? AND due_at BETWEEN ? AND ? ORDER BY due_at, turn, id LIMIT ?)`;
    const retries = this.#database.select<DueMessage[]>(sql, queue, 1, Date.now(), limit) ?? [];
    const fresh = this.#database.select<DueMessage[]>(sql, queue, 0, 0, limit - retries.length) ?? [];
    return [...retries, ...fresh];
  }

  #buryExhausted(messages: readonly DueMessage[]): boolean {
    const exhausted = messages.filter(({ attempt }) => attempt > MAX_RECEIVES);
    for (const { id } of exhausted) {
      const sql = 'INSERT INTO dead_letters SELECT queue, body, ? FROM messages WHERE id = ?';
      this.#database.change(sql, Date.now(), id);
      this.#database.change('DELETE FROM messages WHERE id = ?', id);
    }
    return exhausted.length > 0;
  }

  async #freeAbandoned(): Promise<void> {
    this.#nextRollCall = performance.now() + ROLL_CALL_MILLISECONDS;
    const sql = 'SELECT json_group_array(DISTINCT holder) AS json FROM messages WHERE holder IS NOT NULL';
    for (const worker of this.#database.select<string[]>(sql) ?? []) {
      if (!this.#worker.isGone(worker)) continue;
      await this.#change('UPDATE messages SET due_at = 0, holder = NULL WHERE holder = ?', worker);
    }
  }

  async #change(sql: string, ...parameters: (string | number)[]): Promise<void> {
    await this.#database.writeOne(sql, ...parameters);
  }
}

interface DueMessage {
  readonly id: number;
  readonly body: string;
  readonly attempt: number;
}

function timeAfter(seconds: number): number {
  return Date.now() + Math.round(seconds * 1000);
}

function partsOf(receipt: string): number[] {
  return receipt.split(':').map(Number);
}
