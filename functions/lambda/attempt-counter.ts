import { MAX_ATTEMPTS } from '../../shared/ports/queue.ts';
import { Records } from '../../shared/ports/records.ts';
import type { RowKey, Table } from '../../shared/ports/table.ts';

/** Published when a count cannot be kept. Such work is tried again for days, so it needs an alarm. */
export const TABLE_OUT_OF_REACH = 'TableOutOfReach';

interface Attempts {
  readonly begun: number;
}

/*
 * SQS counts a receive also when Lambda throttles the function and no code runs. So attempts are counted in
 * the table, by those that do run:
 *
 *   receive    1       2           3           4        5
 *              fails   throttled   throttled   crashes  succeeds
 *   attempt    1       -           -           2        3
 *   the row    1       1           1           2        3, then deleted
 *
 * A first receive writes only if it fails, so that sound work costs no request. If it crashes, it is not counted.
 */
export class AttemptCounter {
  readonly #table: Table;
  readonly #key: RowKey;
  readonly #receives: number;
  readonly #onFault: (error: unknown) => void;

  constructor(table: Table, messageId: string, receives: number, onFault: (error: unknown) => void) {
    this.#table = table;
    this.#key = { partition: `message#${messageId}`, sort: 'attempts' };
    this.#receives = receives;
    this.#onFault = onFault;
  }

  /** Which attempt this is. One that cannot be counted stays below the limit: all before may be throttles. */
  async begin(): Promise<number> {
    if (this.#receives === 1) return 1;
    return (await this.#count()) ?? Math.min(this.#receives, MAX_ATTEMPTS - 1);
  }

  /** The message goes back to its queue. */
  async unfinished(): Promise<void> {
    if (this.#receives === 1) await this.#count();
  }

  async finished(): Promise<void> {
    if (this.#receives > 1) await this.#table.delete(this.#key).catch(this.#onFault);
  }

  async #count(): Promise<number | undefined> {
    try {
      const records = new Records<Attempts>(this.#table);
      return (await records.change(this.#key, (row) => ({ begun: (row?.begun ?? 0) + 1 })))?.begun;
    } catch (error) {
      this.#onFault(error);
      return undefined;
    }
  }
}
