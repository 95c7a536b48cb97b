import { expect, it } from 'vitest';
import { site } from '../../../support/site.ts';
import { mailing } from './mail-site.ts';

const fields = { account: { line: 1, column: 1, length: 3 }, address: { line: 2, column: 1, length: 70 } };
const pages = (addresses: string[]) => addresses.map((one, index) => `${index}\n${one}\n`).join('\f');
const fromPage = (email: object, more = {}) => mailing(email, {}, { fields, lookup: {}, ...more });

it('mails an address from the page only within allowedDomains, and holds just the others', async () => {
  const allowed = ['a@acme.example', 'B@ACME.Example', 'c@eu.branch.example', 'Di <d@acme.example>'];
  const others = [
    'e@other.example',
    'f@sub.acme.example',
    'g@branch.example',
    'h@notacme.example',
    'i@acme.example.other.example',
    'j%other.example@acme.example',
    '=?utf-8?q?k=40other.example?=@acme.example',
    '"l@acme.example" <l@other.example>',
    'm@acme.example, n@acme.example',
    'o@acme.example; p@other.example',
    'ann lee@acme.example',
  ];
  const acme = site({
    ...fromPage({ to: '{{ address }}', bcc: 'audit@auditor.example' }),
    allowedDomains: ['acme.example', '*.branch.example'],
  });
  const job = await acme.run(pages([...allowed, ...others]));
  expect(job.documents.map(({ state }) => state)).toEqual([
    ...allowed.map(() => 'done'),
    ...others.map(() => 'held'),
  ]);
  expect(job.documents[4]!.reason).toMatch(
    /e@other.example comes from the spool, and is outside allowedDomains/,
  );
  expect((await acme.mails()).map(({ recipients }) => recipients).sort()).toEqual([
    'B@acme.example',
    'a@acme.example',
    'c@eu.branch.example',
    'd@acme.example',
  ]);
});

it.each([
  { cc: '{{ address }}' },
  { bcc: '{{ address }}' },
  { replyTo: '{{ address }}' },
  { from: '{{ address }}' },
  { to: '{{ spool.mailtag }}' },
  { to: '{% assign address = address %}{{ address }}' },
  { to: '{% capture it %}{{ address }}{% endcapture %}{{ it }}' },
])("applies a report's own allowedDomains to %j", async (email) => {
  const acme = site({
    ...fromPage({ to: 'a@acme.example', ...email }, { allowedDomains: 'acme.example' }),
    allowedDomains: 'other.example',
  });
  const job = await acme.run(pages(['x@other.example']), 'S', {
    userDefinedData: 'MAILTAG(x@other.example)',
  });
  expect([job.reason, await acme.mails()]).toEqual([expect.stringContaining('allowedDomains'), []]);
});

it("trusts a table's address where the page's is only the default", async () => {
  const lookup = { customer: { table: 'customers', key: 'account' } };
  const acme = site(
    {
      ...fromPage({ to: '{{ customer.email | default: address }}' }, { lookup }),
      allowedDomains: 'acme.example',
    },
    { 'customers.csv': 'account,E-Mail\n0,ann@a.example\n1,\n' },
  );
  const job = await acme.run(pages(['x@other.example', 'x@other.example']));
  expect(job.documents.map(({ state }) => state)).toEqual(['done', 'held']);
  expect((await acme.mails()).map(({ recipients }) => recipients)).toEqual(['ann@a.example']);
});

it('takes a name with a comma, from the page or a table, as a name and never as a recipient', async () => {
  const named = async (acme: ReturnType<typeof site>) => (await acme.mails()).map(({ to }) => to);
  const ann = [[{ name: 'Lee, Ann', address: 'ann@a.example' }]];
  const before = site(fromPage({ to: '{{ address }} <ann@a.example>' }));
  await before.run(pages(['Lee, Ann', 'eve@e.example, Ann', 'Eve <eve@e.example>, Ann']));
  expect(await named(before)).toEqual(ann);

  const whole = site(fromPage({ to: '{{ address }}' }));
  await whole.run(
    pages(['"Lee, Ann" <ann@a.example>', 'eve@e.example, Ann <ann@a.example>', 'Lee, ann@a.example']),
  );
  expect(await named(whole)).toEqual(ann);

  const table = site(mailing({ to: '{{ customer.name }} <{{ customer.email }}>' }), {
    'customers.csv': 'account,name,email\nA,"Lee, Ann",ann@a.example\n',
  });
  await table.run('\n\nACCOUNT:  A\n');
  expect(await named(table)).toEqual(ann);
});

it('lets no line break or path in a value add a header, a recipient or a folder', async () => {
  const value = '{{ spool.userData }}';
  const userData = '../x\r\nBcc: eve@other.example';
  const acme = site(mailing({ subject: value, attachment: value, body: value }));
  await acme.run('\n\nACCOUNT:  A\n', 'S', { userData });
  const [mail] = await acme.mails();
  expect(mail).toMatchObject({
    recipients: 'ann@a.example',
    subject: expect.stringMatching(/^\.\.\/x +Bcc: eve/),
  });
  expect(mail!.headers.map(({ key }) => key)).not.toContain('bcc');
  expect(mail!.attachments[0]!.filename).toMatch(/^[^/\\\r\n]+\.pdf$/);

  const other = site(mailing({ cc: value }));
  const job = await other.run('\n\nACCOUNT:  A\n', 'S', {
    userData: 'b@b.example\r\nBcc: eve@other.example',
  });
  expect([job.state, await other.mails()]).toEqual(['held', []]);
});
