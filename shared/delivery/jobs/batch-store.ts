import { Records } from '../../ports/records.ts';
import type { Range, RowKey, Table } from '../../ports/table.ts';
import { type DeliveryRecord, deliveryId } from './delivery-record.ts';
import { type Change, recordAfter } from './delivery-transitions.ts';
import type { DocumentRecord } from './document-record.ts';
import type { DocumentRecords } from './tally.ts';

export interface BatchRef {
  readonly job: string;
  /** From 1. */
  readonly batch: number;
}

export const batchPartition = ({ job, batch }: BatchRef): string => `job#${job}#${batch}`;

/** Enough for the deliveries of a batch's last document, as a rule. */
const LAST_DELIVERIES = 4;

/**
 * The documents and deliveries of one batch. Each batch has its own partition, so a large job has many. A store
 * serves one piece of work, and changes what it has already seen without reading it again.
 */
export class BatchStore {
  readonly #rows: Records<DocumentRecord | DeliveryRecord>;
  readonly #documents: Records<DocumentRecord>;
  readonly #deliveries: Records<DeliveryRecord>;
  readonly #partition: string;

  constructor(table: Table, ref: BatchRef) {
    this.#rows = new Records(table, { remember: true });
    // The sort key says which kind a row is.
    this.#documents = this.#rows as Records<DocumentRecord>;
    this.#deliveries = this.#rows as Records<DeliveryRecord>;
    this.#partition = batchPartition(ref);
  }

  document(number: number): Promise<DocumentRecord | undefined> {
    return this.#documents.get(this.#key(`document#${number}`));
  }

  changeDocument(
    number: number,
    decide: (current: DocumentRecord | undefined) => DocumentRecord | undefined,
  ): Promise<DocumentRecord | undefined> {
    return this.#documents.change(this.#key(`document#${number}`), decide);
  }

  delivery(id: string): Promise<DeliveryRecord | undefined> {
    return this.#deliveries.get(this.#key(`delivery#${id}`));
  }

  /** Those of these that exist, in the order given, with one query. */
  async deliveries(ids: readonly string[]): Promise<DeliveryRecord[]> {
    const sorts = ids.map((id) => Buffer.from(`delivery#${id}`)).sort(Buffer.compare);
    if (sorts.length === 0) return [];
    const between = await this.#deliveriesIn({ from: String(sorts[0]), to: String(sorts.at(-1)) });
    const found = new Map(between.map((record) => [deliveryId(record), record]));
    return ids.flatMap((id) => found.get(id) ?? []);
  }

  deliveriesOf(document: number): Promise<DeliveryRecord[]> {
    return this.#deliveriesIn({ prefix: `delivery#${deliveryId({ document, name: '' })}` });
  }

  /** The few that are handed on last. */
  lastDeliveries(): Promise<DeliveryRecord[]> {
    const range = { prefix: 'delivery#', descending: true, pageSize: LAST_DELIVERIES };
    return this.#deliveriesIn(range, LAST_DELIVERIES);
  }

  /** `decide` answers with one of the named transitions. Returns what this call wrote. */
  changeDelivery(
    id: string,
    decide: (current: DeliveryRecord | undefined) => Change,
  ): Promise<DeliveryRecord | undefined> {
    return this.#deliveries.change(this.#key(`delivery#${id}`), (current) => recordAfter(decide(current)));
  }

  /** The documents that have a record, by number. */
  async read(): Promise<Map<number, DocumentRecords>> {
    const documents: DocumentRecord[] = [];
    const deliveries = new Map<number, DeliveryRecord[]>();
    // Descending, so documents come before deliveries: a document seen as rendered has all of its own.
    const rows = this.#rows.query(this.#partition, { descending: true });
    for await (const record of rows) {
      if (record.kind === 'document') documents.push(record);
      else deliveries.set(record.document, [record, ...(deliveries.get(record.document) ?? [])]);
    }
    return new Map(
      documents
        .sort((a, b) => a.number - b.number)
        .map((document) => [
          document.number,
          { document, deliveries: deliveries.get(document.number) ?? [] },
        ]),
    );
  }

  async #deliveriesIn(range: Range, limit?: number): Promise<DeliveryRecord[]> {
    const found: DeliveryRecord[] = [];
    for await (const record of this.#deliveries.query(this.#partition, range))
      if (found.push(record) === limit) break;
    return found;
  }

  #key(sort: string): RowKey {
    return { partition: this.#partition, sort };
  }
}
