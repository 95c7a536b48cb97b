import { expect, it } from 'vitest';
import { parseAddress } from '../../shared/delivery/channels/email/addresses.ts';
import { report, site, statements } from '../support/site.ts';

const keyed = (deliver: object[]) =>
  site({ reports: [report({ lookup: {}, fields: { account: { line: 3, column: 11 } }, deliver })] });

it('adds no folder to a path', async () => {
  const acme = keyed([{ file: { path: 'out/{{ account }}.pdf' } }]);
  await acme.run(statements('A/B', '../../x', 'C:\\y', '..'));
  expect(acme.files()).toEqual(['out/A_B.pdf', 'out/C__y.pdf', 'out/_.pdf', 'out/____x.pdf']);
});

it('holds a path that a raw value would lead out of its folder', async () => {
  const acme = keyed([{ file: { path: '{{ account | raw }}.pdf' } }]);
  expect((await acme.run(statements('../x'))).reason).toContain('must be relative');
  expect(acme.files()).toEqual([]);
});

it('numbers the files of a path that is the same for every document', async () => {
  const acme = keyed([{ file: { path: '{{ spool.file }}.pdf' } }]);
  await acme.run(statements('A', 'B'));
  expect(acme.files()).toEqual(['STMT_1.pdf', 'STMT_2.pdf']);
});

it('adds no recipient', async () => {
  const acme = keyed([{ email: { to: '{{ account }}' } }]);
  const job = await acme.run(
    statements('a@a.example, eve@e.example', 'b@b.example eve@e.example', 'c@c.example'),
  );
  expect(job.documents.map(({ state }) => state)).toEqual(['held', 'held', 'done']);
  expect((await acme.mails()).map(({ recipients }) => recipients)).toEqual(['c@c.example']);
});

it('adds no header, and runs no template', async () => {
  const acme = keyed([{ email: { to: 'a@a.example', subject: '{{ spool.userData }} {{ account }}' } }]);
  await acme.run(statements('{{ 7 | times: 7 }}'), 'S', { userData: 'Grüße\r\nBcc: eve@e.example' });
  const [mail] = await acme.mails();
  expect(mail?.subject).toBe('Grüße Bcc: eve@e.example {{ 7 | times: 7 }}');
  expect(mail?.bcc).toBeUndefined();
});

it('lets a table cell list several addresses', async () => {
  const acme = site(
    {},
    { 'customers.csv': 'account,email\nA,"ann@a.example; ""Lee, Al"" <al@a.example>"\n' },
  );
  await acme.run(statements('A'));
  expect(await acme.received()).toEqual(['ann@a.example,al@a.example: A-1']);
});

it.each([
  ['a@x.example', 'a@x.example'],
  [' <a@X.example> ', 'a@x.example'],
  ['Ann (note) <a@x.example>', 'a@x.example'],
  ["o'neil+tag@bücher.example", "o'neil+tag@xn--bcher-kva.example"],
  ['ann lee@x.example', undefined],
  ['a@x', undefined],
  ['a@@x.example', undefined],
  ['a@x.example/y', undefined],
  ['a@x.example <b@y.example>', undefined],
  ['a.@x.example', undefined],
])('reads the address %s as %s', (text, address) => {
  expect(parseAddress(text)?.address).toBe(address);
});
