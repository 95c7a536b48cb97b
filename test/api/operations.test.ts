import { expect, it } from 'vitest';
import { secretsIn, statements } from '../support/site.ts';
import { servedSite } from './served-site.ts';

it('takes a spool, shows what is held, mends the table and releases', async () => {
  const { as, work, received } = await servedSite();
  const operator = await as('operator');
  const { id } = (await operator('POST /jobs?name=STMT.txt&attr=formType=A=B', statements('A', 'X'))).json;
  await work();
  const [job] = (await operator('GET /attention')).json.jobs;
  expect(job).toMatchObject({ id, state: 'held', attributes: { formType: 'A=B' } });
  const held = (await operator(`GET /jobs/${id}/documents?state=held`)).json.documents;
  expect(held).toMatchObject([{ number: 2, key: 'X', reason: expect.stringContaining('"X"') }]);

  await operator('PATCH /tables/customers', { edits: [{ key: 'X', cells: { email: 'xi@x.example' } }] });
  expect((await operator('POST /operations/release', { all: {}, dryRun: true })).json.jobs).toEqual([
    { id, name: 'STMT.txt' },
  ]);
  expect((await operator('POST /operations/release', { all: {} })).json.jobs).toMatchObject([
    { documents: 1 },
  ]);
  await work();
  expect(await received()).toEqual(['ann@a.example: A-1', 'xi@x.example: X-2']);
  expect((await operator('GET /attention')).json.jobs).toEqual([]);

  const { deliveries, audit } = (await operator(`GET /jobs/${id}/documents/2`)).json;
  expect(audit).toContainEqual(
    expect.objectContaining({ detail: expect.stringContaining('by operator (token') }),
  );
  expect(await secretsIn((await operator(`GET ${deliveries[0].output.slice(4)}`)).bytes)).toEqual(['X-2']);
  expect((await operator('GET /statistics')).json.reports).toMatchObject([{ jobs: 1, documents: 2 }]);
});

it('pages through the documents of several batches, and finds each by its number', async () => {
  const { admin, run } = await servedSite();
  const { id } = await run(statements(...Array.from({ length: 230 }, (_, at) => `K${at + 1}`)));
  const keys = [];
  for (let after: string | undefined = ''; after !== undefined; ) {
    const { json }: { json: { documents: { key: string }[]; cursor?: string } } = await admin(
      `GET /jobs/${id}/documents?limit=70${after}`,
    );
    keys.push(...json.documents.map(({ key }) => key));
    after = json.cursor && `&cursor=${json.cursor}`;
  }
  expect(keys).toEqual(Array.from({ length: 230 }, (_, at) => `K${at + 1}`));
  for (const number of [1, 100, 101, 230])
    expect((await admin(`GET /jobs/${id}/documents/${number}`)).json.key).toBe(`K${number}`);
  expect((await admin(`GET /jobs/${id}/documents/231`)).status).toBe(404);
});

it('readdresses, resends and cancels only the documents that are named', async () => {
  const { admin, run, work, received } = await servedSite();
  const jobs = [(await run(statements('A', 'B', 'X', 'Y'))).id];
  for (const name of ['readdress', 'resend']) {
    const refused = await admin(`POST /operations/${name}`, { jobs, to: 'eve@e.example' });
    expect([refused.status, refused.message]).toEqual([400, expect.stringContaining('Say which documents')]);
  }
  expect((await admin('POST /operations/release', { all: {}, force: true })).status).toBe(400);
  expect((await admin('POST /operations/cancel', {})).status).toBe(400);
  await admin('POST /operations/readdress', { jobs, keys: ['X'], to: 'xi@x.example' });
  await admin('POST /operations/resend', { jobs, documents: [2] });
  await admin('POST /operations/cancel', { jobs, keys: ['Y'] });
  await work();
  expect(await received()).toEqual([
    'ann@a.example: A-1',
    'bob@b.example: B-2',
    'bob@b.example: B-2',
    'xi@x.example: X-3',
  ]);
  expect((await admin(`GET /jobs/${jobs[0]}`)).json).toMatchObject({ state: 'done', pages: { excluded: 1 } });
});

it('pauses a report, and resumes it', async () => {
  const { admin, run, work, received } = await servedSite();
  await admin('POST /operations/pause', { report: 'statements' });
  await run(statements('A'));
  expect([(await admin('GET /attention')).json.pauses, await received()]).toMatchObject([
    [{ report: 'statements' }],
    [],
  ]);
  expect((await admin('POST /operations/resume', { report: 'statements' })).json).toEqual({ released: 1 });
  await work();
  expect(await received()).toEqual(['ann@a.example: A-1']);
});

it('takes a staged upload once, and only from the one who staged it', async () => {
  const { as, work, received } = await servedSite();
  const [one, other] = [await as('operator'), await as('operator')];
  const { id, url } = (await one('POST /uploads', { size: statements('B').length })).json;
  await one(`PUT ${url.split('/api')[1]}`, statements('B'));
  const statuses = [];
  for (const who of [other, one, one]) statuses.push((await who(`POST /jobs?name=S&upload=${id}`)).status);
  await work();
  expect([statuses, await received()]).toEqual([[404, 200, 404], ['bob@b.example: B-1']]);
});

it('shows the outbox as a mailbox', async () => {
  const { admin, run } = await servedSite();
  await run(statements('A', 'B'));
  const first = (await admin('GET /outbox?limit=1')).json;
  const mails = [...first.mails, ...(await admin(`GET /outbox?cursor=${first.cursor}`)).json.mails];
  expect(mails.flatMap(({ to }) => to).sort()).toEqual(['ann@a.example', 'bob@b.example']);
  const { id, attachments } = mails.find(({ to }) => to[0] === 'bob@b.example');
  expect(await secretsIn((await admin(`GET ${attachments[0].path.slice(4)}`)).bytes)).toEqual(['B-2']);
  expect((await admin(`GET /outbox/${id}`)).json.from).toBe('billing@acme.example');
  expect((await admin(`GET /outbox/${id}/file`)).bytes.toString()).toContain('To: bob@b.example');
  expect((await admin('GET /outbox/..%2Fsecret')).status).toBe(400);
});

it('adds a row only if its key has none, where asked to', async () => {
  const { run, admin } = await servedSite();
  await run(statements('A'));
  const edit = async (email: string, onlyNew?: boolean) =>
    (await admin('PATCH /tables/customers', { edits: [{ key: 'a', cells: { email }, onlyNew }] })).status;
  const rows = async () => (await admin('GET /tables/customers?key=a')).json.rows.map(({ cells }) => cells);
  expect([await edit('first@x.example', true), await edit('second@x.example', true)]).toEqual([200, 409]);
  expect(await rows()).toEqual([['a', 'first@x.example']]);
  await edit('third@x.example');
  expect(await rows()).toEqual([['a', 'third@x.example']]);
});
