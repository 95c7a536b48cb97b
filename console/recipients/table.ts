import type { RowEdit, Saved } from '../api/api-types.ts';
import { request } from '../api/request.ts';

/** With a `revision`, it is refused if somebody has changed the table since that was read. */
export function editRows(table: string, edits: readonly RowEdit[], revision?: string): Promise<Saved> {
  return request('PATCH /tables/{table}', { params: { table }, body: { edits, revision } });
}
