import { describe, expect, it } from 'vitest';
import { jobOutput, printed } from '../split/job-logs/job-output.ts';
import { report, secretsIn, statements } from '../support/site.ts';
import { servedSite } from './served-site.ts';

const archive = { archive: { type: 'statement', keys: ['account'] } };
const email = { email: { to: '{{ customer.email }}' } };
const INVOICES = { archive: { types: { invoice: { keys: { number: { type: 'integer', unique: true } } } } } };

describe('the archive', () => {
  it("is searched, read and linked to, and its type's grant governs the job", async () => {
    const { run, as, admin, received } = await servedSite({
      reports: [report({ deliver: [archive, email] })],
    });
    const job = (await run(statements('A', 'B', 'B'))).id;
    const reader = await as('reader', ['state*'], []);
    const { documents } = (await reader('GET /archive/documents?key=account=B')).json;
    expect(documents).toMatchObject([{ keys: { account: 'B' }, job }]);
    const path = `/archive/documents/${documents[0].id}`;
    expect((await reader('GET /open/statement?account=B')).headers.get('location')).toBe(
      `/api${path}/content`,
    );
    expect((await reader('GET /open/statement?account=*')).status).toBe(404);
    expect(await secretsIn((await reader(`GET ${path}/content?pages=2`)).bytes)).toEqual(['B-3']);
    expect((await reader(`GET ${path}/find?text=secret-B-3`)).json.hits).toMatchObject([
      { page: 2, line: 4 },
    ]);
    expect((await reader('GET /archive/find?text=secret-A&since=1h')).json.documents).toHaveLength(1);
    expect(await secretsIn((await admin(`GET ${path}/rendering`)).bytes)).toEqual(['B-2', 'B-3']);
    await admin(`POST ${path}/resend`, { to: 'new@b.example' });
    expect(await received()).toContain('new@b.example: B-2 B-3');

    expect((await reader(`GET /jobs/${job}/original`)).status).toBe(200);
    expect((await (await as('reader', ['statements'], []))(`GET /jobs/${job}/original`)).status).toBe(403);
    expect((await admin('GET /audit?by=reader&action=document.fetch')).json.entries).toMatchObject([
      { outcome: 'done', request: `GET /api${path}/content?pages=2`, detail: 'statement {"account":"B"}' },
    ]);
  });

  it('does not open a whole job to a grant for the part of it that is archived', async () => {
    const { run, as } = await servedSite({
      reports: [report({ deliver: [{ ...archive, when: 'account == "A"' }, email] })],
    });
    const { id } = await run(statements('A', 'B'));
    expect((await (await as('reader', ['statement'], []))(`GET /jobs/${id}/original`)).status).toBe(403);
    expect(
      (await (await as('reader', ['statement', 'statements'], []))(`GET /jobs/${id}/original`)).status,
    ).toBe(200);
  });

  it('takes, corrects and holds an upload, and names a wrong key', async () => {
    const { admin } = await servedSite(INVOICES);
    const upload = (key: string, body: string) =>
      admin(`POST /archive/documents?type=invoice&name=a.txt&key=${key}`, body);
    const path = `/archive/documents/${(await upload('number=4711', 'one')).json.id}`;
    expect((await upload('number=4711', 'two')).status).toBe(409);
    expect(await upload('number=abc', 'two')).toMatchObject({
      status: 400,
      message: expect.stringContaining('"number"'),
    });
    expect(await admin('GET /archive/documents?key=numbr=1')).toMatchObject({
      status: 400,
      message: expect.stringContaining('"numbr"'),
    });
    await admin(`PATCH ${path}`, { keys: { number: '12' } });
    await admin(`PUT ${path}/hold`, { reason: 'Audit' });
    expect((await admin('GET /archive/documents?key=number=9..20&held=true')).json.documents).toHaveLength(1);
    expect((await admin(`DELETE ${path}/hold`)).json.hold).toBeUndefined();
  });

  it.each(['page.html', 'page.HTM', 'page.xhtml', 'picture.svg', 'data.xml', 'a"; x=".js'])(
    'never serves %s as a page',
    async (name) => {
      const { admin } = await servedSite();
      const markup = '<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>';
      const { id } = (
        await admin(`POST /archive/documents?type=note&name=${encodeURIComponent(name)}`, markup)
      ).json;
      const { headers, bytes } = await admin(`GET /archive/documents/${id}/content?download=false`);
      expect(bytes.toString()).toBe(markup);
      expect(Object.fromEntries(headers)).toMatchObject({
        'content-type': 'application/octet-stream',
        'content-disposition': expect.stringMatching(/^attachment; filename="[^";]+"; filename\*=[^";]+$/),
        'x-content-type-options': 'nosniff',
        'content-security-policy': expect.stringContaining('sandbox'),
      });
    },
  );
});

describe('job logs', () => {
  const reports = [{ name: 'logs', joblog: true, deliver: [{ archive: { type: 'joblog' } }] }];
  const inGroup = (group: string) => ({ comments: [`//* AJMS GROUP=${group}`] });

  it('are granted by group, and a spool only to those who have all of its groups', async () => {
    const { run, as } = await servedSite({ reports });
    const own = await run(jobOutput({ name: 'PAY', ...inGroup('FIN.PAY') }));
    const mixed = await run(
      [
        printed({ name: 'TAX', ...inGroup('FIN.TAX') }),
        printed({ name: 'HIRE', id: 'JOB00500', ...inGroup('HR') }),
      ].join('\f'),
    );
    const finance = await as('reader', ['*'], ['FIN.*']);
    expect((await finance('GET /job-logs')).json.jobLogs.map(({ name = '' }) => name)).toEqual([
      'TAX',
      'PAY',
    ]);
    expect((await finance(`GET /jobs/${own.id}/original`)).status).toBe(200);
    expect((await finance(`GET /jobs/${mixed.id}/original`)).status).toBe(403);
    expect((await (await as('reader', ['*'], []))('GET /archive/documents')).json.documents).toEqual([]);
  });

  it('are compared and checked', async () => {
    const { run, admin } = await servedSite({ reports });
    await run(jobOutput());
    await run(jobOutput({ id: 'JOB00500', codes: ['SD37'] }));
    const { jobLogs } = (await admin('GET /job-logs?code=SX37&unchecked=true')).json;
    expect(jobLogs).toMatchObject([{ id: 'JOB00500' }]);
    const path = `/job-logs/${jobLogs[0].document}`;
    expect(JSON.stringify((await admin(`GET ${path}/comparison`)).json.steps)).toMatch(/C0000.*SD37/);
    await admin(`POST ${path}/check`);
    expect((await admin('GET /job-logs?unchecked=true')).json.jobLogs).toEqual([]);
  });
});
