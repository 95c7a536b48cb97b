import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeDenseReport } from './dense-report.ts';

const TEMPLATE_PAGES = 200;

/** Dense pages whose headings carry an account. `accountOf` gives it for each page, from 0. */
export function writeStatements(file: string, pages: number, accountOf: (page: number) => number): void {
  writeDenseReport(file, TEMPLATE_PAGES);
  const bodies = readFileSync(file, 'utf8')
    .split('\f')
    .map((page) => page.slice(page.indexOf('\n')));
  writeFileSync(file, '');
  for (let page = 0; page < pages; page++) {
    appendFileSync(
      file,
      `${page > 0 ? '\f' : ''}STATEMENT ${100_000 + accountOf(page)}${bodies[page % TEMPLATE_PAGES]}`,
    );
  }
}

export const STATEMENT_REPORT = {
  name: 'statements',
  fields: { account: { line: 1, column: 11, length: 7 } },
  split: { by: 'account' },
  lookup: { customer: { table: 'customers', key: 'account' } },
  deliver: [
    { email: { to: '{{ customer.email }}', subject: 'Statement {{ account }}' } },
    { archive: { type: 'statement', keys: ['account'] } },
  ],
};

export const ONE_PRINT_FILE = {
  ...STATEMENT_REPORT,
  deliver: [{ file: { path: 'print/' }, group: { sort: ['-account'] } }],
};

/** A config folder with these reports, and a table of that many customers. */
export function writeConfig(folder: string, customers: number, reports: readonly object[]): string {
  mkdirSync(folder, { recursive: true });
  const rows = Array.from(
    { length: customers },
    (_, index) => `${100_000 + index},Customer ${index},c${index}@example.com\n`,
  );
  writeFileSync(join(folder, 'customers.csv'), `account,name,email\n${rows.join('')}`);
  const tables = { customers: { file: 'customers.csv', key: 'account' } };
  writeFileSync(
    join(folder, 'fanfold.yaml'),
    JSON.stringify({ version: 1, sender: 'billing@example.com', tables, reports }, undefined, 1),
  );
  return folder;
}
