import type { Route } from '../../functions/api/route.ts';
import { jobOutput } from '../split/job-logs/job-output.ts';
import { report, statements } from '../support/site.ts';
import { servedSite } from './served-site.ts';

/** A site with one of everything, and a request for each route that is about those. */
export async function filledSite() {
  const deliver = [
    { email: { to: '{{ customer.email }}' } },
    { archive: { type: 'payslip', keys: ['account'] } },
  ];
  const logs = {
    name: 'logs',
    match: { file: 'LOG' },
    joblog: true,
    deliver: [{ archive: { type: 'joblog' } }],
  };
  const site = await servedSite({ reports: [logs, report({ deliver })] });
  const job = (await site.run(statements('A', 'X'))).id;
  for (const id of ['JOB00001', 'JOB00002']) await site.run(jobOutput({ id }), 'LOG');
  await site.admin('POST /operations/pause', { report: 'statements' });
  const first = async (type: string) =>
    (await site.admin(`GET /archive/documents?type=${type}`)).json.documents[0].id;
  const [document, log] = [await first('payslip'), await first('joblog')];
  const operation = { jobs: [job], keys: ['X'] };
  const given: Record<string, object | string> = {
    'operation.pause': { report: 'statements' },
    'operation.resume': { report: 'statements' },
    'operation.readdress': { ...operation, to: 'eve@e.example' },
    'table.edit': { edits: [{ key: 'A', remove: true }] },
    'document.resend': { to: 'eve@e.example' },
    'document.hold': { reason: 'audit' },
    'document.upload': '?type=payslip&name=a.txt',
    'document.find': '?text=secret',
    'archive.find': '?text=secret&since=1d',
    'job.upload': '?name=S',
    'upload.begin': { size: 1 },
    'archive.open': '?account=A',
  };
  function request(route: Route): [string, object | undefined] {
    const archived = route.path.startsWith('/job-logs') ? log : document;
    const values = {
      job,
      document: route.path.startsWith('/jobs') ? 1 : archived,
      delivery: 'email',
      table: 'customers',
      type: 'payslip',
    };
    const extra = given[route.audit] ?? (route.audit.startsWith('operation.') ? operation : {});
    const path = route.path.replace(/:(\w+)(\{.*\})?/g, (_, name) => Object(values)[name] ?? 'x');
    const isQuery = typeof extra === 'string';
    return [`${route.method} ${path}${isQuery ? extra : ''}`, route.body && !isQuery ? extra : undefined];
  }
  return {
    ...site,
    request,
    secrets: new RegExp(`${job}|${document}|${log}|statements|payslip|customers|PAYROLL|DEFAULT`),
  };
}
