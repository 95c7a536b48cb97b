import { shortId } from '../../base/text/digest.ts';
import { Records } from '../../ports/records.ts';
import type { Table } from '../../ports/table.ts';

/** What a send writes down before a step that a later attempt must know about. */
export interface SendNote<Value> {
  read(): Promise<Value | undefined>;
  write(value: Value): Promise<void>;
}

export function sendNote<Value extends object>(
  table: Table,
  parcelId: string,
  destination: string,
): SendNote<Value> {
  const records = new Records<Value>(table);
  const key = { partition: `send#${parcelId}`, sort: shortId(destination) };
  return {
    read: () => records.get(key),
    write: async (value) => void (await records.change(key, () => value)),
  };
}
