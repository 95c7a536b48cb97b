import { shortened } from '../../ports/audit-trail.ts';
import { Records } from '../../ports/records.ts';
import type { RowKey, Table } from '../../ports/table.ts';

export interface Suppression {
  readonly address: string;
  readonly reason: 'bounce' | 'complaint' | 'by hand';
  readonly detail?: string | undefined;
  /** When its cause occurred. */
  readonly at: string;
}

/** A removed entry stays, so that an old event which comes again does not put it back. */
interface Entry extends Suppression {
  readonly removedAt?: string;
}

const PARTITION = 'suppressions';
const keyOf = (address: string): RowKey => ({ partition: PARTITION, sort: address.toLowerCase() });

/** The addresses that no delivery is sent to, whatever their case. */
export class Suppressions {
  readonly #entries: Records<Entry>;

  constructor(table: Table) {
    this.#entries = new Records(table);
  }

  async find(address: string): Promise<Suppression | undefined> {
    const entry = await this.#entries.get(keyOf(address));
    return entry?.removedAt ? undefined : entry;
  }

  /** Answers whether it was added. */
  async add(entry: Suppression): Promise<boolean> {
    const isNews = ({ removedAt }: Entry): boolean =>
      removedAt !== undefined &&
      (entry.reason === 'by hand' || Date.parse(entry.at) >= Date.parse(removedAt));
    const written = await this.#entries.change(keyOf(entry.address), (current) =>
      !current || isNews(current) ? { ...entry, detail: entry.detail && shortened(entry.detail) } : undefined,
    );
    return written !== undefined;
  }

  /** Answers whether it was there. */
  async remove(address: string): Promise<boolean> {
    const written = await this.#entries.change(keyOf(address), (current) =>
      current && !current.removedAt ? { ...current, removedAt: new Date().toISOString() } : undefined,
    );
    return written !== undefined;
  }

  async *list(): AsyncGenerator<Suppression> {
    for await (const entry of this.#entries.query(PARTITION)) if (!entry.removedAt) yield entry;
  }
}
