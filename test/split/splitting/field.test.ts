import { expect, it } from 'vitest';
import { Place } from '../../../shared/base/settings/place.ts';
import { WIDE_FILLER } from '../../../shared/page/drawing/grid-cells.ts';
import { compileField, fieldSchema } from '../../../shared/split/fields/field.ts';
import { report, site } from '../../support/site.ts';

const page = {
  lines: [
    'INVOICE 4711     Account: A17  Page 1',
    '',
    'NAME',
    'Ann Lee Ltd  London',
    'TOTAL DUE:      1,234.50 CR    TOTAL DUE: 9.00',
    `名${WIDE_FILLER}前${WIDE_FILLER}: 山${WIDE_FILLER}田${WIDE_FILLER}  X`,
  ],
};

it.each([
  [{ line: 1, column: 9, length: 6 }, '4711'],
  [{ line: 4 }, 'Ann Lee Ltd  London'],
  [{ line: 2, column: 5, length: 3 }, ''],
  [{ line: 99 }, ''],
  [{ after: 'TOTAL DUE:' }, '1,234.50 CR'],
  [{ after: 'TOTAL DUE:', occurrence: 2 }, '9.00'],
  [{ after: 'TOTAL DUE:', columns: '20-' }, '9.00'],
  [{ after: 'TOTAL DUE:', lines: '1-4' }, ''],
  [{ after: 'total due:' }, ''],
  [{ after: 'Account:', offset: { columns: 9 }, length: 3 }, 'A17'],
  [{ after: 'Account:', offset: { columns: -9 }, length: 4 }, '4711'],
  [{ after: 'NAME', offset: { lines: 1 } }, 'Ann Lee Ltd'],
  [{ pattern: 'INVOICE (\\d+)' }, '4711'],
  [{ pattern: '[A-Z]\\d\\d' }, 'A17'],
  [{ after: '名前:' }, '山田'],
  [{ line: 6, column: 13 }, 'X'],
])('reads %j as %j', (settings, value) => {
  expect(compileField('f', fieldSchema.parse(settings), new Place(() => '')).read(page)).toBe(value);
});

it("takes a document's field from the first page that has it, or from the page named", async () => {
  const note = { after: 'Note:' };
  const fields = {
    account: { after: 'Account:' },
    any: note,
    first: { ...note, page: 'first' },
    last: { ...note, page: 'last' },
    third: { ...note, page: 3 },
  };
  const deliver = [
    { email: { to: 'a@a.example', subject: '{{ account }}|{{ any }}|{{ first }}|{{ third }}|{{ last }}' } },
  ];
  const acme = site({ reports: [report({ fields, lookup: {}, deliver })] });
  await acme.run(
    [
      'Account: A17',
      '\n\nAccount: A17\nNote: b',
      'Account: A17  Note: c',
      'Account: A17  Note: d',
      'Account: B22',
    ].join('\n\f'),
  );
  expect((await acme.mails()).map(({ subject }) => subject)).toEqual(['A17|b||c|d', 'B22||||']);
});
