import { expect, it } from 'vitest';
import { ROUTES } from '../../functions/api/routes.ts';
import { REASON_CODES } from '../../shared/base/faults/reason-codes.ts';
import { statements } from '../support/site.ts';
import { filledSite } from './filled-site.ts';
import { servedSite } from './served-site.ts';

it('gives a hold its code, details and remedies, and says which operations fit', async () => {
  const { run, admin, as } = await servedSite();
  const { id } = await run(statements('A', 'X'));
  const reason = {
    code: 'row-missing',
    details: { table: 'customers', file: 'customers.csv', key: 'X' },
    remedies: ['add-row', 'readdress'],
  };
  expect((await admin(`GET /jobs/${id}`)).json).toMatchObject({
    ...reason,
    operations: ['release', 'resend', 'cancel'],
  });
  const [sent, held] = (await admin(`GET /jobs/${id}/documents`)).json.documents;
  expect([sent.code, sent.remedies, sent.operations]).toEqual([undefined, undefined, ['resend']]);
  expect(held).toMatchObject({
    ...reason,
    operations: ['release', 'readdress', 'cancel'],
    deliveries: [reason],
  });
  expect((await (await as('reader'))('GET /operations')).json).toEqual({ operations: [] });
});

it('names each kind of error by its code', async () => {
  const { admin, anybody, as } = await servedSite();
  const answers = [
    await anybody('GET /jobs'),
    await (await as('reader'))('GET /tokens'),
    await admin('GET /jobs/none'),
    await admin('GET /no-route'),
    await admin('GET /archive/documents/none'),
    await admin('GET /jobs?limit=0'),
    await admin('POST /operations/pause', { report: 'x'.repeat(2 ** 20) }),
    await admin('PATCH /tables/customers', { revision: 'old', edits: [{ key: 'A' }] }),
    await admin('POST /config/publish', { basedOn: '', files: { 'fanfold.yaml': { text: 'reports: 1' } } }),
  ];
  expect(answers.map(({ status, json }) => `${status} ${json.error.code}`)).toEqual([
    '401 not-signed-in',
    '403 not-allowed',
    '404 not-found',
    '404 not-found',
    '404 not-found',
    '400 wrong-usage',
    '413 too-large',
    '409 conflict',
    '422 config-invalid',
  ]);
});

it('gives a known code, and no command to type, with the errors of every route', async () => {
  const { admin, anybody, request } = await filledSite();
  for (const route of ROUTES) {
    const [line, body] = request(route);
    const missing = `${route.method} ${route.path.replace(/:\w+(\{.*\})?/g, 'none')}`;
    const answers = [
      await anybody(line, body),
      await admin(missing, body),
      await admin(`${missing}?wrong=1`, body),
    ];
    const errors = answers.filter(({ status }) => status >= 400).map(({ json }) => json.error);
    expect(errors.length, line).toBeGreaterThan(0);
    for (const { code, message } of errors) {
      expect(Object.keys(REASON_CODES), line).toContain(code);
      expect(message, line).not.toMatch(/fanfold [a-z]|\s--[a-z]/);
    }
  }
});
