import type { ArchivedDocument } from '../shared/delivery/archive/archived-document.ts';
import { recordKey, writeIndex } from '../shared/delivery/archive/search/index-rows.ts';
import { documentId } from '../shared/delivery/archive/store-document.ts';
import { Records } from '../shared/ports/records.ts';
import type { Range, Row, RowKey, Table } from '../shared/ports/table.ts';

type Facts = Pick<ArchivedDocument, 'type' | 'keys'> & Partial<ArchivedDocument>;

const FIRST_STORED = Date.parse('2020-01-01T00:00:00Z');
const AT_ONCE = 5000;

export const storedAtOf = (number: number): string => new Date(FIRST_STORED + number * 60_000).toISOString();

/** The rows of `count` documents, one a minute, without the objects, which no search reads. Returns the last 5,000. */
export async function fillArchive(
  table: Table,
  count: number,
  factsOf: (number: number) => Facts,
): Promise<ArchivedDocument[]> {
  let documents: ArchivedDocument[] = [];
  for (let first = 0; first < count; first += AT_ONCE) {
    documents = Array.from({ length: Math.min(AT_ONCE, count - first) }, (_, at) => {
      const [id, storedAt] = [documentId(first + at), storedAtOf(first + at)];
      const file = { name: `${id}.pdf`, contentType: 'application/pdf', size: 1, sha256: id.padEnd(64, '0') };
      return {
        id,
        storedAt,
        ...file,
        version: 1,
        history: [{ at: storedAt, event: 'stored' }],
        ...factsOf(first + at),
      };
    });
    await Promise.all([
      new Records<ArchivedDocument>(table).putAll(
        documents.map((document) => [recordKey(document.id), document]),
      ),
      writeIndex(table, documents),
    ]);
  }
  return documents;
}

/** Counts rows as DynamoDB does: every row of each page that is asked for, whether or not the caller takes it. */
export function countingTable(table: Table): Table & { rows: number } {
  const counting = {
    rows: 0,
    create: table.create.bind(table),
    replace: table.replace.bind(table),
    putAll: table.putAll.bind(table),
    delete: table.delete.bind(table),
    get<Value>(key: RowKey): Promise<Row<Value> | undefined> {
      counting.rows++;
      return table.get(key);
    },
    async *query<Value>(partition: string, range?: Range): AsyncGenerator<Row<Value>> {
      let page: Row<Value>[] = [];
      for await (const row of table.query<Value>(partition, range)) {
        counting.rows++;
        if (page.push(row) !== range?.pageSize) continue;
        yield* page;
        page = [];
      }
      yield* page;
    },
  };
  return counting;
}
