import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { loadConfigFolder } from '../../../index.ts';
import { parseTable } from '../../../shared/split/tables/parse-table.ts';
import { report, site, statements } from '../../support/site.ts';

const CLEAN = 'account,name,email\n001,"Müller, Jo",jo@m.example\n002,Ann,ann@a.example\n';
const SEMICOLONS = 'account;name;email\r\n001;Müller, Jo;jo@m.example\r\n002;Ann;ann@a.example\r\n';
const read = (content: string | Buffer) => parseTable(Buffer.from(content), 'c.csv', 'account');

it.each<[string, string | Buffer]>([
  ['clean', CLEAN],
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['semicolons', SEMICOLONS],
  ['Windows-1252', iconv.encode(SEMICOLONS, 'windows-1252')],
  ['Unicode text', iconv.encode(SEMICOLONS.replaceAll(';', '\t'), 'utf-16le', { addBOM: true })],
  ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
  ['a sep line', `sep=;\n${SEMICOLONS}`],
  ['a title row', `Customers, March;;\n;;\n${SEMICOLONS}`],
  ['a title that is the key', `Account;;\n${SEMICOLONS}`],
  ['empty rows', `\n${CLEAN.replaceAll('\n', '\n,,\n\n')}`],
  [
    'stray blanks',
    ' ACCOUNT , Name ,E-Mail\n 001\u00a0, "Müller, Jo" , jo@m.example \n002 ,Ann,ann@a.example',
  ],
  ['kept zeros', CLEAN.replace('001', '="001"').replace('002', '"=""002"""')],
  ['padding of NULs', CLEAN.replace('Ann', 'Ann\0\0')],
  ['decomposed letters', CLEAN.normalize('NFD')],
])('reads a table with %s', (_, content) => {
  expect(read(content).rows.map(({ cells }) => cells)).toEqual([
    ['001', 'Müller, Jo', 'jo@m.example'],
    ['002', 'Ann', 'ann@a.example'],
  ]);
});

it.each([
  ['acount,email\n1,a', 'c.csv:1: No column is named "account". Did you mean "acount"?'],
  ['', 'c.csv:1: The table is empty'],
  ['account,email,E-mail\n', 'c.csv:1: Two columns are named "E-mail"'],
  ['account,name,email\n1,a,b\n2,Lee, Ann,b\n', 'c.csv:3: The row has 4 cells'],
  ['account,name\n1,"Ann\n2,Bob\n', 'c.csv:2: A quote'],
  [iconv.encode('account,name\n1,Ann\n2,Łukasz', 'cp1250'), 'c.csv:3: "£uk" suggests a code page other'],
  [
    Buffer.concat([Buffer.from('account,name\n1,Jörg Müller\n2,'), Buffer.of(0xe9, 10)]),
    'c.csv:3: The file is UTF-8, but this line is not',
  ],
  ['PK\u0003\u0004rest', 'This is a workbook'],
])('refuses %j, naming the line', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

it.each(['42.0', '1.00234E+05', '"100,234"'])(
  'warns of a key that a spreadsheet wrote as %s',
  async (key) => {
    const { config } = site({}, { 'customers.csv': `account,email\n7,a@a.example\n${key},b@b.example\n` });
    expect((await loadConfigFolder(config)).warnings).toEqual([
      expect.stringMatching(/csv:3: the key .* spreadsheet formatted/),
    ]);
  },
);

it('finds a column by any spelling of its heading', async () => {
  const deliver = [
    {
      email: { to: '{{ customer.email }}', subject: '{{ customer.firstName }}/{{ customer["first name"] }}' },
    },
  ];
  const acme = site(
    { reports: [report({ deliver })] },
    { 'customers.csv': 'Account;First Name;E-Mail\nA;Ann;ann@a.example' },
  );
  await acme.run(statements('A'));
  expect(await acme.mails()).toMatchObject([{ recipients: 'ann@a.example', subject: 'Ann/Ann' }]);
});

it('explains leading zeros that a spreadsheet dropped, and ignores them only when told to', async () => {
  const acme = site({}, { 'customers.csv': 'account,email\n42,ann@a.example\n' });
  const job = await acme.run(statements('00042'));
  expect(job.reason).toContain('It has "42": spreadsheets drop leading zeros');
  acme.change({ tables: { customers: { file: 'customers.csv', key: 'account', ignoreLeadingZeros: true } } });
  await acme.release(job.id);
  expect(await acme.received()).toEqual(['ann@a.example: 00042-1']);
});

it.each([';', '\t', '|'])('takes no decimal comma in a routing table for its delimiter %j', (delimiter) => {
  const rows = [
    ['sum', 'email'],
    ['>= 999,50', 'a@a.example,b@a.example'],
    ['>= 1,5', 'c@a.example'],
  ];
  const table = parseTable(Buffer.from(rows.map((row) => row.join(delimiter)).join('\n')), 'T', undefined);
  expect([table.columns, ...table.rows.map(({ cells }) => cells)]).toEqual(rows);
});
