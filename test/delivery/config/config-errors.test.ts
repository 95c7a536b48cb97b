import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadConfigFolder } from '../../../index.ts';
import { ROOT } from '../../support/fanfold.ts';
import { scratch } from '../../support/scratch.ts';
import { CUSTOMERS } from '../../support/site.ts';

const GOOD = `version: 1
sender: Acme <billing@acme.example>
tables:
  customers: { file: customers.csv, key: account }
reports:
  - name: statements
    match: { file: "STMT*", formType: 0010 }
    fields:
      account: { line: 3, column: 11, length: 6 }
    split: { by: account }
    lookup:
      customer: { table: customers, key: account }
    deliver:
      - email:
          to: "{{ customer.email }}"
          subject: "Statement {{ account }}"
      - file: { path: "out/{{ account }}.pdf" }
`;

const load = (yaml: string | Uint8Array) =>
  loadConfigFolder(scratch({ 'fanfold.yaml': yaml, 'customers.csv': CUSTOMERS }));

it.each([
  ['column: 11', 'colum: 11', 9, '"colum" is not a setting here. Did you mean "column"?'],
  ['- email:', '- emial:', 14, 'Did you mean "email"?'],
  ['subject:', 'subjekt:', 16, 'Did you mean "subject"?'],
  ['line: 3', 'line: 0', 9, '"line" must be at least 1, not 0.'],
  ['line: 3, ', '', 9, 'give "line"'],
  ['by: account', 'by: acount', 10, 'no field "acount". Did you mean "account"?'],
  ['by: account', 'by: account, blank: contineu', 10, 'Did you mean "continue"?'],
  ['table: customers', 'table: customer', 12, 'Did you mean "customers"?'],
  ['customer.email', 'customer.mail', 15, '"customer" has no "mail". Did you mean "email"?'],
  ['"{{ customer.email }}"', '{{ customer.email }}', 15, 'needs quotes'],
  ['"{{ customer.email }}"', 'customer.email', 15, 'is not an email address'],
  ['Statement {{ account }}', '{{ acount }}', 16, 'Did you mean "account"?'],
  ['Statement {{ account }}', '{{ spool.formTyp }}', 16, 'Did you mean "formType"?'],
  ['Statement {{ account }}', '{{ account | upcas }}', 16, 'upcas'],
  ['"STMT*"', '*STMT', 7, 'needs quotes'],
  ['file: customers.csv', 'file: customer.csv', 4, 'Did you mean "customers.csv"?'],
  ['file: customers.csv', 'file: ../customers.csv', 4, 'outside the config folder'],
  ['out/{{', '/tmp/{{', 17, 'must be relative'],
  ['out/{{', 's3://{{ account }}/{{', 17, 'cannot come from the spool'],
  ['{ line: 3, column: 11, length: 6 }', "{ pattern: '(?=x)' }", 9, 'RE2'],
  ['    split:', '\tsplit:', 10, 'Indent with blanks'],
  ['version: 1', 'version: "1"', 1, 'Leave out the quotes'],
  ['version: 1\n', 'version: 2\n', 1, '"version" cannot be 2'],
  ['sender: Acme <billing@acme.example>', '', 14, 'Email needs a sender'],
  ['  - name: statements\n    match', '  - match', 6, '"name" is missing'],
])('with %j as %j, names line %i and says what to do', async (from, to, line, advice) => {
  const error = await load(GOOD.replace(from, to)).catch((thrown) => thrown);
  expect(error.problems?.[0]).toContain(`fanfold.yaml:${line}:`);
  expect(error.problems[0]).toContain(advice);
});

it('keeps the zeros of a code that looks like a number', async () => {
  const [report] = (await load(GOOD)).reports;
  expect(report?.match.attributeMismatch({ file: 'stmt1', formType: '0010' })).toBeUndefined();
  expect(report?.match.attributeMismatch({ file: 'stmt1', formType: '10' })).toContain('formType');
});

it('reads the file as Notepad saves it', async () => {
  const saved = Buffer.from(`\ufeff${GOOD.replaceAll('\n', '\r\n')}`, 'utf16le');
  expect((await load(saved)).settings).toEqual((await load(GOOD)).settings);
});

it('reads the file as it is pasted from a web page', async () => {
  const pasted = GOOD.replace(/^[ -]*\w+: ?/gm, (start) => start.replaceAll(' ', '\u00a0'));
  expect((await load(pasted)).settings).toEqual((await load(GOOD)).settings);
});

it('warns of a report that can never be reached', async () => {
  const catchAll = '  - { name: all, deliver: [{ file: { path: all/ } }] }\n';
  const { warnings } = await load(GOOD.replace('reports:\n', `reports:\n${catchAll}`));
  expect(warnings).toEqual([expect.stringContaining('"statements" is never reached')]);
});

it('follows no link out of the config folder', async () => {
  const folder = scratch({ 'fanfold.yaml': GOOD });
  symlinkSync(join(scratch({ 'private.csv': CUSTOMERS }), 'private.csv'), join(folder, 'customers.csv'));
  await expect(loadConfigFolder(folder)).rejects.toThrow('outside the config folder');
});

it('builds a JSON Schema that describes the settings to an editor', () => {
  const schema = JSON.parse(readFileSync(join(ROOT, 'schema/fanfold.schema.json'), 'utf8'));
  expect(schema.properties.reports.items.properties.split.properties.blank).toMatchObject({
    enum: ['hold', 'continue'],
    description: expect.stringContaining('without a key'),
  });
});

it('keeps an unquoted 1.50 as written where text is meant, and as a number where one is', async () => {
  const yaml = GOOD.replace('"Statement {{ account }}"', '1.50')
    .replace('line: 3', 'line: 3.0')
    .replace('0010', '2.10');
  const [report] = (await load(yaml)).settings.reports;
  expect(report).toMatchObject({
    match: { formType: ['2.10'] },
    fields: { account: { line: 3 } },
    deliver: [{ email: { subject: '1.50' } }, {}],
  });
});
