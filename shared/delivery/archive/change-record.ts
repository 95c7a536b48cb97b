import { logged } from '../../ports/audit-trail.ts';
import type { Home } from '../../ports/home.ts';
import { writeJson } from '../../ports/json-objects.ts';
import { Records } from '../../ports/records.ts';
import { NoSuchDocument } from './archive-faults.ts';
import { latestRecordKey } from './archive-objects.ts';
import type { ArchivedDocument } from './archived-document.ts';
import { readRecord } from './reach.ts';
import { indexKeys, recordKey, writeIndex } from './search/index-rows.ts';

export interface Signature {
  /** Who asks, for the document's history. */
  readonly by?: string | undefined;
}

type Change = Partial<ArchivedDocument> & { readonly event: string; readonly detail: string };

/** A record must fit in a row. Its first entry always stays. */
const MAX_HISTORY = 200;

export const signedBy = (detail: string, by: string | undefined): string =>
  [detail, by && `by ${by}`].filter(Boolean).join(', ');

/** Changes the record, then its copy among the objects and its index rows. Repeating it completes an interrupted one. */
export async function changeDocument(
  { table, objects }: Home,
  id: string,
  decide: (current: ArchivedDocument) => Change | undefined,
): Promise<ArchivedDocument> {
  let before: ArchivedDocument | undefined;
  await new Records<ArchivedDocument>(table).change(recordKey(id), (current) => {
    if (!current || current.removing) throw new NoSuchDocument(id);
    before = current;
    const change = decide(current);
    if (!change) return undefined;
    const { event, detail, ...changes } = change;
    const history = logged(current, event, detail);
    return {
      ...current,
      ...changes,
      history: history.toSpliced(1, Math.max(0, history.length - MAX_HISTORY)),
    };
  });
  // Until the copies are of the latest record: a slower writer may have overwritten a faster one's.
  let copied: string | undefined;
  for (;;) {
    const latest = await readRecord(table, id);
    if (!latest || latest.removing) {
      await objects.delete(latestRecordKey(id));
      for (const key of before && copied ? indexKeys(before).slice(0, latest ? -1 : undefined) : [])
        await table.delete(key);
      throw new NoSuchDocument(id);
    }
    if (JSON.stringify(latest) === copied) return latest;
    await Promise.all([writeJson(objects, latestRecordKey(id), latest), writeIndex(table, [latest])]);
    const wanted = new Set(indexKeys(latest).map((key) => JSON.stringify(key)));
    for (const key of indexKeys(before ?? latest))
      if (!wanted.has(JSON.stringify(key))) await table.delete(key);
    [before, copied] = [latest, JSON.stringify(latest)];
  }
}
