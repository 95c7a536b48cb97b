import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { typesOfApi } from '../../scripts/api-types/types-of-api.ts';
import { ROOT } from '../support/fanfold.ts';
import { scratch } from '../support/scratch.ts';
import { CUSTOMERS, settings, statements } from '../support/site.ts';
import { look, openConsole } from './open-console.ts';
import { button, confirm, link } from './operating.ts';

const WRITE_OFF = `
import { operation } from '../declaration.js';

export const writeOff = operation({
  on: 'jobs',
  name: 'write-off',
  summary: 'cancel what is held, under a ticket',
  pastTense: 'written off',
  states: ['held'],
  stops: true,
  settings: { ticketId: { kind: 'text', description: 'the ticket', required: true } },
  button: { verb: 'Write off', effect: 'It is cancelled, and the trail names the ticket.' },
  fitsJob: () => false,
  fitsDocument: ({ state }) => state === 'held',
  apply: async (home, job, { ticketId, ...options }) =>
    (await import('../stop.js')).cancelJob(home, job, { ...options, by: 'ticket ' + ticketId }),
});
`;

/** A copy of the built product, with one more file and its registration. The console is not built again. */
function withNewOperation() {
  const copy = scratch();
  for (const name of ['dist', 'package.json'])
    cpSync(join(ROOT, name), join(copy, name), {
      recursive: true,
      filter: (path) => !path.endsWith('/dist/lambda'),
    });
  for (const name of ['node_modules', 'fonts']) symlinkSync(join(ROOT, name), join(copy, name));
  const folder = join(copy, 'dist/shared/services/operations');
  writeFileSync(join(folder, 'declared/write-off.js'), WRITE_OFF);
  const list = readFileSync(join(folder, 'operations.js'), 'utf8').replace('OPERATIONS = [', '$& writeOff,');
  writeFileSync(
    join(folder, 'operations.js'),
    `import { writeOff } from './declared/write-off.js';\n${list}`,
  );
  return join(copy, 'dist/cli/main.js');
}

test('one new file and its registration give an operation its command, route and button', async () => {
  const main = withNewOperation();
  const { page, url, token, data } = await openConsole({
    main,
    files: { 'fanfold.yaml': settings(), 'customers.csv': CUSTOMERS },
    spools: [join(scratch({ 'S.txt': statements('X', 'Y', 'Z') }), 'S.txt')],
  });
  const fanfold = (...args: string[]) =>
    execFileSync(process.execPath, [main, ...args], { stdio: 'pipe' }).toString();
  const api = (path: string, body?: object, secret = token) =>
    fetch(`${url}/api${path}`, {
      method: body ? 'POST' : 'GET',
      headers: { authorization: `Bearer ${secret}`, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    }).then((answer) => answer.json());
  const [{ id }] = (await api('/jobs')).jobs;

  expect(fanfold('--help')).toContain('cancel what is held, under a ticket');
  fanfold('write-off', id, '--key', 'X', '--ticket-id', 'T1', '--data', data);

  const asked = { jobs: [id], keys: ['Y'], ticketId: 'T2' };
  const reader = await api('/tokens', { name: 'reader', roles: ['reader'], types: ['*'], groups: ['*'] });
  expect((await api('/operations/write-off', asked, reader.secret)).error.code).toBe('not-allowed');
  expect((await api('/operations/write-off', { jobs: [id] })).error.message).toContain('"ticketId"');
  expect((await api('/operations/write-off', asked)).jobs[0].documents).toBe(1);
  const { entries } = await api('/audit?action=operation.write-off&outcome=done');
  expect(entries.map(({ detail }) => detail)).toEqual([expect.stringContaining('T2')]);
  const document = await api('/openapi.json');
  expect(document.paths['/api/operations/write-off'].post['x-role']).toBe('operator');
  expect(typesOfApi(document)).toBe(readFileSync(join(ROOT, 'console/api/api-types.ts'), 'utf8'));

  await link(page, 'Open S.txt').click();
  await button(page, 'Write off').click();
  await page.getByLabel('The ticket').fill('T3');
  await look(page, 'new-operation');
  await confirm(page, 'Write off');
  await page.getByText('1 document written off.').waitFor();

  const { documents } = await api(`/jobs/${id}/documents`);
  expect(documents.map(({ state }) => state)).toEqual(['omitted', 'omitted', 'omitted']);
  expect(fanfold('status', id, '--data', data).match(/[XYZ] +cancelled +by ticket T\d/g)).toEqual([
    expect.stringMatching(/^X.*T1$/),
    expect.stringMatching(/^Y.*T2$/),
    expect.stringMatching(/^Z.*T3$/),
  ]);
});
