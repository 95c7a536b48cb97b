import type { Cell, Table } from './table.ts';

function literal(cell: Cell): string {
  if (!cell) return 'null';
  // Written from its digits, so that no float comes between.
  return cell.type === 'number' ? cell.text : JSON.stringify(cell.text);
}

/** An array with an object for each row, one to a line. */
export async function* writeJson({ columns, batches }: Table): AsyncIterable<Uint8Array> {
  const keys = columns.map(({ name }) => JSON.stringify(name));
  let separator = '';
  yield Buffer.from('[');
  for await (const rows of batches) {
    if (rows.length === 0) continue;
    const objects = rows.map(
      (cells) => `\n{${cells.map((cell, at) => `${keys[at]}:${literal(cell)}`).join(',')}}`,
    );
    yield Buffer.from(separator + objects.join(','));
    separator = ',';
  }
  yield Buffer.from('\n]\n');
}
