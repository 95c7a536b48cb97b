import type { Command } from 'commander';
import { expect, it, onTestFinished, vi } from 'vitest';
import { buildProgram } from '../../cli/build-program.ts';
import { stopSignal } from '../../cli/stop-signal.ts';
import { examineAccount } from '../../infra/doctor-rights.ts';
import { AwsHome } from '../../shared/ports/aws/aws-home.ts';
import { readStackSettings } from '../../shared/ports/aws/read-stack-settings.ts';
import { printByLpd } from '../gateways/lpd-client.ts';
import { lpdPortIn, until } from '../gateways/run-gateways.ts';
import { read } from '../manual/pages.ts';
import { scratch } from '../support/scratch.ts';
import { CUSTOMERS, statements } from '../support/site.ts';
import { busySite } from './busy-site.ts';
import { type Request, refusals } from './policies.ts';
import { watchedHome } from './watched-home.ts';
import { STACK } from './watched-stack.ts';

vi.mock('../../shared/ports/aws/aws-home.ts', () => ({ AwsHome: vi.fn() }));
vi.mock('../../shared/ports/aws/read-stack-settings.ts', () => ({ readStackSettings: vi.fn() }));
vi.mock('../../cli/stop-signal.ts');

/** Such as `archive get`. */
const stackCommands = ({ commands }: Command): string[] =>
  commands.flatMap((command) => [
    ...(command.options.some(({ long }) => long === '--stack') ? [command.name()] : []),
    ...stackCommands(command).map((name) => `${command.name()} ${name}`),
  ]);

/** The manual's table. An entry such as `upload --wait` overrules the shorter `upload`. */
const MANUAL = [...read('docs/access.md').matchAll(/^\| `(\w)(\w+Policy)` \|([^|]+)\|/gm)].flatMap(
  ([, first, rest, cell]) =>
    [...cell!.matchAll(/`([^`]+)`/g)].map(([, entry]) => ({
      policy: first!.toUpperCase() + rest,
      words: entry!.split(' '),
    })),
);

function entriesFor(line: string) {
  const given = line.split(' ');
  const fitting = MANUAL.filter(({ words }) =>
    words.every((word, index) => (word.startsWith('--') ? given.includes(word) : given[index] === word)),
  );
  return fitting.filter(({ words }) => fitting.every((other) => other.words.length <= words.length));
}

/** Hears of each request that goes to the SDK past the home, and gives the least answer that lets it go on. */
async function watchClients(hear: (action: string) => void) {
  for (const name of Object.keys(JSON.parse(read('package.json')).dependencies)) {
    const service = /^@aws-sdk\/client-(.+)/.exec(name)?.[1];
    if (!service) continue;
    const [, client] = Object.entries(await import(name)).find(([key]) => /^[A-Z]\w+Client$/.test(key))!;
    const spy = vi.spyOn(Object(client).prototype, 'send').mockImplementation(async (command) => {
      hear(`${service}:${Object(command).constructor.name.replace(/Command$/, '')}`);
      return { AccountLimit: { ConcurrentExecutions: 1000 } };
    });
    onTestFinished(() => spy.mockRestore());
  }
}

it('lets the policy that the manual names run each --stack command', async () => {
  const { acme, home, stack, jobs, document, log } = await busySite();
  const here = scratch({
    'NEW.txt': statements('C'),
    'NEXT.txt': statements('B'),
    'note.txt': 'A note',
    'scans/17-scan.txt': 'A scan',
    'gateway/fanfold.yaml': 'version: 1\nintake: { lpd: { port: 0 } }\n',
  });
  let output = '';
  for (const stream of [process.stdout, process.stderr]) {
    const spy = vi.spyOn(stream, 'write').mockImplementation((text) => {
      output += text;
      return true;
    });
    onTestFinished(() => spy.mockRestore());
  }

  let requests: Request[] = [];
  vi.mocked(readStackSettings).mockImplementation(async () => {
    requests.push({ action: 'cloudformation:DescribeStacks', resource: 'AWS::StackId' });
    return { FANFOLD_SECRET_PREFIX: '/fanfold/Ours/', FANFOLD_WORKER_SEND_RATE: '1' };
  });
  // biome-ignore lint/complexity/useArrowFunction: it is called with new
  vi.mocked(AwsHome).mockImplementation(function () {
    return watchedHome(home, requests);
  });
  await watchClients((action) => requests.push({ action, resource: '*' }));

  const ran: { line: string; requests: Request[] }[] = [];
  /** `shown` proves that the command did its work, and so made its calls. */
  async function run(line: string, shown: RegExp, meanwhile?: () => Promise<unknown>) {
    requests = [];
    const words = line.split(' ').map((word) => word.replace('HERE', here).replace('CONFIG', acme.config));
    output = '';
    await Promise.all([
      (await buildProgram()).parseAsync([...words, '--stack', 'Ours'], { from: 'user' }),
      meanwhile?.(),
    ]);
    process.exitCode = undefined;
    expect(output, line).toMatch(shown);
    ran.push({ line, requests });
    await stack.work();
    return output;
  }
  const workMeanwhile = () => until(async () => (await home.backlog()).due > 0).then(stack.work);

  await run('upload HERE/NEW.txt', /NEW.txt: job/);
  await run('upload HERE/NEXT.txt --wait', /NEXT.txt.*(done|duplicate)/s, workMeanwhile);
  const stopping = new AbortController();
  vi.mocked(stopSignal).mockReturnValue(stopping.signal);
  await run('gateway --config HERE/gateway --data HERE/waiting', /Forwarded/, async () => {
    await printByLpd(await until(() => lpdPortIn(output)), 'LPD.txt', statements('A', 'C'));
    await until(() => output.includes('Forwarded'));
    stopping.abort();
  });

  await run('check', /is in order/);
  await run('doctor', /not checked/);
  // Those answers must not have cut it short.
  expect(requests.map(({ action }) => action)).toEqual(
    expect.arrayContaining(examineAccount().flatMap(({ actions }) => actions)),
  );
  await run('status', /STMT.txt/);
  await run(`status ${jobs.done}`, /ann@a.example/);
  await run('stats --daily', /statements/);
  acme.write('customers.csv', `${CUSTOMERS}X,xi@x.example\n`);
  acme.write('body.txt', 'Hello again');
  await run('diff --config CONFIG', /xi@x.example/);
  await run('publish --config CONFIG', /Published version/);
  await run('publish --list', /current/);
  await run('publish --rollback', /Published version/);
  await run('pull --config HERE/pulled', /body.txt/);
  await run(`release ${jobs.held} --key X --config CONFIG --wait`, /1 document released/, workMeanwhile);
  await run(`readdress ${jobs.held} --key Y --to eve@e.example`, /1 document readdressed/);
  await run(`cancel ${jobs.held} --key Z`, /1 document cancelled/);
  await run(`resend ${jobs.done} --key A`, /1 document sent again/);
  await run(`retry ${jobs.failed}`, /the whole job retried/);
  await run(`hold ${jobs.waiting}`, /1 document held/);
  await run(`release ${jobs.waiting}`, /1 document released/);
  await run('bundle', /asked/);
  await run('bundle asked', /is closed/);
  await run('pause statements', /is paused/);
  await stack.run('STMT.txt', statements('B', 'C'));
  await run('resume statements', /1 job released/);
  await run('redrive --list', /no dead letters/);
  await run('redrive', /no dead letters/);
  await run('suppress add eve@e.example', /is now suppressed/);
  await run('suppress list', /eve@e.example/);
  await run('suppress remove eve@e.example', /gets email again/);
  const [, token] = /Token (\w+)/.exec(await run('token create erp --type statement', /is made/))!;
  await run('token list', /erp/);
  await run(`token revoke ${token}`, /is revoked/);

  await run('search --type statement', new RegExp(document));
  await run('search --text secret --since 1d', /secret-[AB]/);
  await run('search account=B --zip HERE/found.zip', /found.zip/);
  await run(`archive show ${document}`, /statement/);
  await run(`archive get ${document} -o HERE/whole.pdf`, /whole.pdf/);
  await run(`archive get ${document} --pages 1 -o HERE/page.pdf`, /page.pdf/);
  await run(`archive get ${document} --text -o HERE/text.txt`, /text.txt/);
  await run(`archive find ${document} secret`, /secret-[AB]/);
  await run(`archive correct ${document} --description Mended`, /Mended/);
  await run(`archive hold ${document} --reason audit`, /1 document now/);
  await run(`archive hold ${document} --lift`, /1 document no longer/);
  await run(`archive resend ${document}`, /Queued again/);
  await run(`archive resend ${document} --to eve@e.example`, /Sent to eve/);
  await run(`archive render ${document} -o HERE/again.pdf`, /again.pdf/);
  await run(`archive render ${document} --current --store`, /statement/);
  await run('archive add HERE/note.txt --type note', /note.txt/);
  await run('archive import HERE/scans --type note --keys number,_', /1 archived/);
  await run('joblogs list', /JOB00002/);
  await run('joblogs nets', /GROUP|No job log/);
  await run(`joblogs show ${log}`, /Checked/);
  await run(`joblogs check ${log}`, /Checked/);
  await run(`joblogs compare ${log}`, /JOB00001/);
  await run('export HERE/exported', /Wrote \d+ files to \S+\.\n/);
  await run('verify', /all intact/);
  await run('reindex', /Indexed \d+ documents/);
  await run(`archive delete ${log} --yes`, /Removed document/);
  acme.change({ archive: { keepJobs: '0', types: { statement: { keep: '0' } } } });
  await stack.publish(acme.config);
  await run('archive sweep --dry-run', /Would remove \d+ documents/);
  await run('archive sweep', /Removed \d+ documents and the files of \d+ jobs/);
  await run('archive log', /removed/);

  const isRun = (name: string) => ran.some(({ line }) => `${line} `.startsWith(`${name} `));
  expect(
    stackCommands(await buildProgram()).filter((name) => !isRun(name)),
    'commands without a case',
  ).toEqual([]);
  expect(
    ran.filter(({ line }) => entriesFor(line).length === 0).map(({ line }) => line),
    'not in the manual',
  ).toEqual([]);
  const refused = ran.flatMap(({ line, requests }) =>
    entriesFor(line).flatMap(({ policy }) =>
      refusals(STACK, policy, requests).map((one) => `${one}, for ${line}`),
    ),
  );
  expect([...refused, ...stack.refused()]).toEqual([]);

  // Nor does the manual name a command that is gone, or ask for more than the row above would give.
  const policies = [...new Set(MANUAL.map(({ policy }) => policy))];
  const needless = MANUAL.filter((entry) => {
    const cases = ran.filter(({ line }) => entriesFor(line).includes(entry));
    const suffices = (policy: string) =>
      cases.every(({ requests }) => refusals(STACK, policy, requests).length === 0) &&
      !MANUAL.some((other) => other.policy === policy && `${other.words}` === `${entry.words}`);
    return cases.length === 0 || policies.slice(0, policies.indexOf(entry.policy)).some(suffices);
  });
  expect(needless).toEqual([]);
});
