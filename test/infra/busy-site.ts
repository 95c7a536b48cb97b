import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';
import { searchArchive } from '../../index.ts';
import { setSecret } from '../delivery/channels/sending.ts';
import { jobOutput } from '../split/job-logs/job-output.ts';
import { report, site, statements } from '../support/site.ts';
import { watchedStack } from './watched-stack.ts';

async function startLookupService() {
  const server = createServer((_, response) => response.end('{ "name": "North" }'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** A stack with work in every state, whose rules need all that rules can: a table, a stored file and secrets. */
export async function busySite(changes = {}) {
  setSecret('PIN', '1234');
  const to = '{{ customer.email }}';
  const rules = {
    bundles: { asked: {} },
    reports: [
      { name: 'logs', match: { file: 'LOG' }, joblog: true, deliver: [{ archive: { type: 'joblog' } }] },
      {
        name: 'broken',
        match: { file: 'BROKEN' },
        input: { format: 'xml' },
        deliver: [{ file: { path: 'x/' } }],
      },
      report({ name: 'bundled', match: { file: 'LATER' }, deliver: [{ email: { to }, bundle: 'asked' }] }),
      report({
        lookup: {
          customer: { table: 'customers', key: 'account' },
          region: { url: `${await startLookupService()}/{{ account }}`, tokenSecret: 'PIN' },
        },
        deliver: [
          {
            email: { to, subject: '{{ region.name }}', bodyFile: 'body.txt' },
            pdf: { passwordSecret: 'PIN' },
          },
          { archive: { type: 'statement', keys: ['account'] } },
        ],
      }),
    ],
    ...changes,
  };
  const acme = site(rules, { 'body.txt': 'Hello' });
  const home = await acme.home();
  const stack = watchedStack(home);
  await stack.publish(acme.config);
  const run = async (name: string, spool: string) => (await stack.run(name, spool)).id;
  const jobs = {
    done: await run('STMT.txt', statements('A', 'B')),
    // No customer has these accounts.
    held: await run('STMT.txt', statements('X', 'Y', 'Z')),
    waiting: await run('LATER.txt', statements('C')),
    failed: await run('BROKEN.txt', '<open>'),
  };
  for (const id of ['JOB00001', 'JOB00002']) await run('LOG', jobOutput({ id }));
  const newest = async (type: string) =>
    (await searchArchive(home, 'all', { types: [type] })).documents[0]!.id;
  return { acme, home, stack, jobs, document: await newest('statement'), log: await newest('joblog') };
}
