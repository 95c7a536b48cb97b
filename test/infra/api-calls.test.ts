import { randomBytes } from 'node:crypto';
import { expect, it } from 'vitest';
import { createApi } from '../../functions/api/create-api.ts';
import { ROUTES } from '../../functions/api/routes.ts';
import { ApiTokens } from '../../shared/services/access/api-tokens.ts';
import { startProvider } from '../api/oidc-stand-in.ts';
import { CUSTOMERS, statements } from '../support/site.ts';
import { busySite } from './busy-site.ts';
import { watchedSigner } from './watched-home.ts';

/** They serve what only the embedded home has, and on AWS answer 404. */
const EMBEDDED_ONLY = /^(outbox\.|upload\.put$|config\.reload$)/;
/** More than Lambda can answer with. */
const LARGE = randomBytes(5 * 2 ** 20);

it("lets the API's function make the calls of every route", async () => {
  const provider = await startProvider();
  const rules = [{ claim: 'sub', is: 'u1', role: 'administrator' }];
  const oidc = {
    issuer: provider.issuer,
    audience: 'fanfold',
    clientId: 'fanfold',
    clientSecret: 'PIN',
    rules,
  };
  const { acme, home, stack, jobs, document, log } = await busySite({ access: { oidc } });
  const { secret } = await new ApiTokens(home.table).create({
    name: 'ann',
    roles: ['administrator'],
    types: [],
    groups: [],
  });

  const faults: unknown[] = [];
  const called = new Set<string>();
  /** It must succeed: a request that is turned away has not made the route's calls. */
  async function call(line: string, body?: object | string, headers = {}) {
    const [method, path] = line.split(' ') as [string, string];
    const { audit } = ROUTES.find(
      (route) =>
        route.method === method && new RegExp(`^${route.path.replace(/:[^/]+/g, '[^/]+')}(\\?|$)`).test(path),
    )!;
    const app = createApi({
      home: stack.as('Api'),
      signer: watchedSigner(stack.requestsOf('Api')),
      hostNames: 'any',
      onFault: (fault) => faults.push(fault),
    });
    const isJson = typeof body === 'object';
    const response = await app.request(`https://api.example/api${path}`, {
      method,
      headers: {
        authorization: `Bearer ${secret}`,
        ...(isJson && { 'content-type': 'application/json' }),
        ...headers,
      },
      body: isJson ? JSON.stringify(body) : body,
    });
    const text = await response.text();
    expect(faults).toEqual([]);
    if (EMBEDDED_ONLY.test(audit)) expect(response.status, line).toBe(404);
    else expect(response.status, `${line}: ${text.slice(0, 300)}`).toBeLessThan(400);
    called.add(audit);
    if (method !== 'GET') await stack.work();
    const json = response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, json };
  }
  const get = async (...paths: string[]) => {
    for (const path of paths) await call(`GET ${path}`);
  };
  /** As a browser does, by a signed address. */
  async function stage(content: string | Buffer) {
    const { id, url } = (await call('POST /uploads', { size: content.length })).json;
    await home.objects.put(new URL(url).pathname.slice(1), Buffer.from(content));
    return id;
  }

  await get('/me', '/session', '/openapi.json', '/tokens', '/audit');
  await call('POST /session', { token: secret });
  await call('DELETE /session');
  const { headers } = await call('GET /session/oidc');
  const cookie = headers.getSetCookie()[0]!.split(';')[0];
  await call(`GET /session/callback?${provider.authorize(headers.get('location')!, {})}`, undefined, {
    cookie,
  });
  const { token } = (await call('POST /tokens', { name: 'erp', types: ['*'] })).json;
  await call(`DELETE /tokens/${token.id}`);

  await get('/jobs', '/statistics', '/attention', '/reports', '/bundles');
  const ofJob = ['', '/original', '/documents', '/documents/1', '/documents/1/outputs/email'];
  await get(...ofJob.map((rest) => `/jobs/${jobs.done}${rest}`));
  await call('POST /jobs?name=STMT.txt', statements('C'));
  await call(`POST /jobs?name=STMT.txt&upload=${await stage(statements('B'))}`);

  await get('/tables', '/tables/customers', '/tables/customers/file');
  await call('PATCH /tables/customers', { edits: [{ key: 'D', cells: { email: 'di@d.example' } }] });
  await call('PUT /tables/customers/file', `${CUSTOMERS}X,xi@x.example\n`);

  async function operate(name: string, job: string, more = {}) {
    const [{ documents, wholeJob }] = (await call(`POST /operations/${name}`, { jobs: [job], ...more })).json
      .jobs;
    expect(wholeJob || documents > 0, name).toBe(true);
  }
  await operate('release', jobs.held, { keys: ['X'] });
  await operate('readdress', jobs.held, { keys: ['Y'], to: 'eve@e.example' });
  await operate('cancel', jobs.held, { keys: ['Z'] });
  await operate('resend', jobs.done, { keys: ['A'] });
  await operate('retry', jobs.failed);
  await operate('hold', jobs.waiting);
  await operate('release', jobs.waiting);
  await call('POST /bundles/asked/close');
  await call('POST /operations/pause', {});
  await stack.run('STMT.txt', statements('B', 'C'));
  await call('POST /operations/resume', {});

  const sample = `POST /samples/${await stage(statements('A', 'C'))}`;
  const named = { name: 'STMT.txt' };
  for (const step of ['match', 'draft', 'run']) await call(`${sample}/${step}`, named);
  for (const step of ['preview', 'cuts']) await call(`${sample}/${step}`, { ...named, report: 'statements' });
  await call(`${sample}/values`, {
    ...named,
    report: 'statements',
    field: { line: 1, column: 1, length: 5 },
  });

  await get('/archive/types', '/archive/documents', '/archive/find?text=secret&since=1d');
  await get('/archive/zip?type=statement', '/open/statement?account=B');
  const archived = `/archive/documents/${document}`;
  await get(...['', '/content', '/lines', '/find?text=secret', '/rendering'].map((rest) => archived + rest));
  await call(`PATCH ${archived}`, { description: 'Mended' });
  await call(`PUT ${archived}/hold`, { reason: 'audit' });
  await call(`DELETE ${archived}/hold`);
  await call(`POST ${archived}/resend`, {});
  await call(`POST ${archived}/resend`, { to: 'eve@e.example' });
  await call(`POST ${archived}/rendering`, {});
  await call('POST /archive/documents?type=note&name=note.txt', 'A note');
  const large = await call(`POST /archive/documents?type=scan&name=scan.bin&upload=${await stage(LARGE)}`);
  expect((await call(`GET /archive/documents/${large.json.id}/content`)).status).toBe(302);
  expect((await call('GET /archive/zip?type=scan')).status).toBe(303);

  await get('/job-logs', '/net-runs', `/job-logs/${log}`, `/job-logs/${log}/comparison`);
  await call(`POST /job-logs/${log}/check`);

  await get('/config/versions', '/config/settings', '/config/files/body.txt');
  const files = { 'body.txt': { upload: await stage('Hello again') } };
  await call('POST /config/check', { files });
  expect((await call('POST /config/compare', { files, report: 'statements' })).json.jobs).not.toEqual([]);
  const basedOn = (await call('GET /config')).json.version;
  const { version } = (await call('POST /config/publish', { files, basedOn })).json;
  await call('POST /config/rollback', { basedOn: version });

  acme.change({ reports: [{ name: 'links', deliver: [{ email: { to: 'li@l.example', maxSize: '2KB' } }] }] });
  await stack.publish(acme.config);
  await stack.run('STMT.txt', statements(...'A'.repeat(30)));
  const linked = (await acme.mails()).find(({ recipients }) => recipients === 'li@l.example')!;
  await get(/\/links\/\w+/.exec(linked.text!)![0]);

  await get('/outbox', ...['', '/body', '/file', '/attachments/1'].map((rest) => `/outbox/any${rest}`));
  await call('PUT /uploads/any', 'A spool');
  await call('POST /config/reload');

  await call('GET /operations');
  expect(
    ROUTES.map(({ audit }) => audit).filter((audit) => !called.has(audit)),
    'routes without a case',
  ).toEqual([]);
  expect(stack.refused()).toEqual([]);
});
