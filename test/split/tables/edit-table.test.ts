import fc from 'fast-check';
import { expect, it } from 'vitest';
import { editTable } from '../../../shared/split/tables/edit-table.ts';
import { parseTable } from '../../../shared/split/tables/parse-table.ts';

const cell = fc.string({ unit: fc.constantFrom(...'aé1 ,;|\t\n=+@'), maxLength: 6 });
const row = fc.record({
  before: cell,
  after: fc.oneof(cell, fc.constantFrom(undefined, null)),
  gap: fc.constantFrom('', '\n', '""\n', ' \n\n'),
});

it('changes the edited rows and no other, however the file was saved', () => {
  const saved = [
    fc.constantFrom(...',;\t|'),
    fc.constantFrom('\n', '\r\n'),
    fc.constantFrom('utf8', 'latin1', 'utf16le'),
  ] as const;
  fc.assert(
    fc.property(fc.array(row), ...saved, (rows, delimiter, end, encoding) => {
      const lines = rows.map(({ before, gap }, at) => `${gap}K${at}${delimiter}"${before}"`);
      const file = Buffer.from([`key${delimiter}note`, ...lines].join('\n').replaceAll('\n', end), encoding);
      const edits = rows.flatMap(({ after }, at) =>
        after === undefined ? [] : [{ key: `K${at}`, remove: after === null, cells: { note: after ?? '' } }],
      );
      expect(
        parseTable(editTable(file, 't.csv', 'key', edits), 't.csv', 'key').rows.map(({ cells }) => cells),
      ).toEqual(
        rows.flatMap(({ before, after = before }, at) => (after === null ? [] : [[`K${at}`, after.trim()]])),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});
