import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { servedSite } from '../../../api/served-site.ts';
import { setClock } from '../../../support/clock.ts';
import { readMail, secretsIn, site, statements } from '../../../support/site.ts';
import { startSmtpServer } from '../../../support/smtp-server.ts';
import { mailing } from './mail-site.ts';

const addresses = (list?: { address?: string }[]) => list?.map(({ address }) => address);
const bytesOf = (attachment?: { content: unknown }) => Buffer.from(attachment!.content as ArrayBuffer);

it('addresses To, Cc and Reply-To, keeps Bcc to the envelope, and sends nobody two', async () => {
  const { host, port, mails } = await startSmtpServer();
  const email = {
    cc: ['Jörg <jo@bücher.example>', 'ANN@a.example'],
    bcc: 'audit@acme.example',
    replyTo: 'help@acme.example',
    subject: 'Größe {{ account }}',
    priority: 'high',
  };
  const job = await site({ ...mailing(email), smtp: { host, port } }).run(statements('A'));
  expect(job.state).toBe('done');
  expect(mails.map(({ recipients }) => recipients)).toEqual([
    ['ann@a.example', 'jo@bücher.example', 'audit@acme.example'],
  ]);
  const mail = await readMail(mails[0]!.raw);
  expect(mail).toMatchObject({
    recipients: 'ann@a.example',
    cc: [{ name: 'Jörg', address: 'jo@xn--bcher-kva.example' }],
    subject: 'Größe A',
    pages: ['A-1'],
  });
  expect(addresses(mail.replyTo)).toEqual(['help@acme.example']);
  expect(mail.headers).toContainEqual(expect.objectContaining({ key: 'x-priority', value: '1' }));
  expect(mails[0]!.raw.toString()).not.toContain('audit@');
});

it.each(['one\ntwo\rthree\r\nfour', 'Größe\ntwo\rthree\r\nfour'])(
  'ends each line of %j with CR LF',
  async (body) => {
    const acme = site(mailing({ body }));
    await acme.run(statements('A'));
    const outbox = join(acme.data, 'outbox');
    const raw = readFileSync(join(outbox, readdirSync(outbox)[0]!), 'latin1');
    expect(raw).toContain('\r\ntwo\r\nthree\r\nfour');
    for (const line of raw.split('\r\n')) expect(line).toMatch(/^[\t -~]{0,78}$/);
  },
);

it('takes bodies, pictures and attachments from the files that the job began with', async () => {
  const [logo, terms] = [randomBytes(300), Buffer.from('Net 30\nNo refunds\r\n')];
  const long = '<p>Thank you for your custom.</p>\n'.repeat(3000);
  const email = {
    bodyFile: 'body.txt',
    htmlFile: 'body.html',
    images: 'art/logo.png',
    attachFiles: 'terms.txt',
  };
  const acme = site(mailing(email, { sendAt: '2027-01-05 07:00' }), {
    'customers.csv': 'account,email,name\nA,ann@a.example,Ann <b>& Co',
    'body.txt': Buffer.from('\ufeffGrüße to you and yours, {{ customer.name }}\r\n', 'utf16le'),
    'body.html': `<img src="cid:logo.png">Dear {{ customer.name }}${long}`,
    'art/logo.png': logo,
    'terms.txt': terms,
  });
  setClock('2027-01-04T12:00:00Z');
  expect((await acme.run(statements('A'))).state).toBe('waiting');
  for (const name of ['body.txt', 'terms.txt']) acme.write(name, 'changed');
  await acme.publish();
  setClock('2027-01-05T07:00:01Z');
  await acme.work();

  const [mail] = await acme.mails();
  const named = (name: string) => mail!.attachments.find(({ filename }) => filename === name);
  expect(mail!.text?.trim()).toBe('Grüße to you and yours, Ann <b>& Co');
  expect(mail!.html?.trim()).toBe(`<img src="cid:logo.png">Dear Ann &lt;b&gt;&amp; Co${long}`.trim());
  expect(named('logo.png')).toMatchObject({ contentId: '<logo.png>', mimeType: 'image/png', related: true });
  expect([bytesOf(named('logo.png')), bytesOf(named('terms.txt'))]).toEqual([logo, terms]);
  expect(await secretsIn(bytesOf(named('A.pdf')))).toEqual(['A-1']);
});

it.each(['text', 'html'] as const)('sends the report as a %s body', async (format) => {
  const acme = site(mailing({ reportAs: 'body' }, { format }));
  await acme.run(`${statements('A', 'A')}1 < 2 ü\n`);
  const [mail] = await acme.mails();
  expect(mail![format]).toMatch(/secret-A-1.*secret-A-2/s);
  expect(mail![format]).toContain(format === 'html' ? '1 &lt; 2 ü' : '1 < 2 ü');
  expect(mail!.attachments).toEqual([]);
});

it.each([
  [{ bodyFile: 'gone.txt' }, /gone\.txt/],
  [{ attachFiles: '../outside.txt' }, /outside\.txt/],
  [{ body: 'a', bodyFile: 'customers.csv' }, /not both/],
  [{ html: '<img src="cid:logo.png">' }, /Add logo.png to "images"/],
  [{ body: '{{ acount }}' }, /acount/],
  [{ cc: 'ann lee@a.example' }, /not an email address/],
  [{ cc: '{{ account | raw }}' }, /raw/],
  [{ maxSize: 'big' }, /500KB/],
])('refuses %j before anything runs', async (email, problem) => {
  await expect(site(mailing(email)).run(statements('A'))).rejects.toThrow(problem);
});

it('sends a message whose bodies and fixed attachment come out empty', async () => {
  const blank = '{{ spool.userData | default: "" }}';
  const acme = site(mailing({ body: blank, html: blank, attachFiles: 'empty.txt' }), { 'empty.txt': '' });
  expect((await acme.run(statements('A'))).state).toBe('done');
  expect(await acme.received()).toEqual(['ann@a.example: A-1']);
});

it('leaves a mail server alone after a slow failure, so that it holds no other worker', async () => {
  setClock('2027-01-04T12:00:00Z');
  let asked = 0;
  function onRecipient() {
    if (++asked > 1) return undefined;
    setClock('2027-01-04T12:02:00Z');
    return 451;
  }
  const { host, port, mails } = await startSmtpServer({ onRecipient });
  const acme = site({ smtp: { host, port }, retry: { email: { every: '5m', for: '1h' } } });
  await acme.run(statements('A', 'B', 'C'));
  expect(asked).toBe(1);
  setClock('2027-01-04T12:10:00Z');
  await acme.work();
  expect(mails).toHaveLength(3);
});

it('sends a test to the tester alone, with no copy and no way back to a customer', async () => {
  const { host, port, mails } = await startSmtpServer();
  const copies = { cc: 'c@c.example', bcc: 'd@d.example', replyTo: '{{ customer.email }}' };
  await site({ ...mailing(copies), testTo: 'tess@acme.example', smtp: { host, port } }).run(statements('A'));
  expect(mails.map(({ recipients }) => recipients)).toEqual([['tess@acme.example']]);
  const { cc, replyTo } = await readMail(mails[0]!.raw);
  expect([cc, addresses(replyTo)]).toEqual([undefined, ['tess@acme.example']]);
});

describe('a document that is too large to attach', () => {
  const access = { url: 'https://reports.acme.example' };
  const small = { maxSize: '3KB', html: '<body>Hello</body>' };
  const noise = randomBytes(3000)
    .toString('hex')
    .replace(/.{100}/g, '$&\n')
    .slice(0, 5050);

  it("goes as a link to the recipient's own pages, which expires", async () => {
    setClock('2027-01-04T12:00:00Z');
    const acme = await servedSite({ ...mailing({ ...small, linkExpires: '2d' }), access });
    expect((await acme.run(statements('A', 'B') + noise)).state).toBe('done');
    expect(await acme.received()).toEqual(['ann@a.example: A-1', 'bob@b.example: ']);
    const mail = (await acme.mails()).find(({ recipients }) => recipients === 'bob@b.example')!;
    const [link = ''] = /https:\S+/.exec(mail.text!)!;
    expect(mail).toMatchObject({ attachments: [], text: expect.stringContaining('2027-01-06 12:00 UTC') });
    expect(mail.html).toContain(`<a href="${link}">`);

    const answer = await acme.app.request(link);
    expect(answer.headers.get('content-disposition')).toMatch(/^attachment; filename="B.pdf"/);
    expect(await secretsIn(await answer.arrayBuffer())).toEqual(['B-2']);
    expect((await acme.app.request(link.slice(0, -1))).status).toBe(404);
    setClock('2027-01-06T12:01:00Z');
    expect((await acme.app.request(link)).status).toBe(410);
  });

  it.each([
    [mailing(small), /set "url" under "access"/],
    [{ ...mailing({ ...small, oversize: 'hold' }), access }, /the limit is 3.0 KB/],
  ])('is held where there can be no link', async (settings, reason) => {
    const acme = site(settings);
    expect(await acme.run(statements('A') + noise)).toMatchObject({
      state: 'held',
      reason: expect.stringMatching(reason),
    });
    expect(await acme.mails()).toEqual([]);
  });
});
