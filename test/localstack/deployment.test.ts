import { execFileSync } from 'node:child_process';
import { expect, it, onTestFinished } from 'vitest';
import { deployToLocalStack } from '../../localstack/deploy-to-localstack.ts';
import { installLocalStack } from '../../localstack/install-localstack.ts';
import { consoleUrl } from '../../localstack/localstack-settings.ts';
import { WITHOUT_DOCKER } from '../../localstack/places.ts';
import { readStackSettings } from '../../shared/ports/aws/read-stack-settings.ts';
import { deployment, emulatorLog, settings } from '../cloud/deployed-stack.ts';
import { ended, functionOf, putSpool, watchMail } from '../cloud/follow-job.ts';
import { fetchFunctionUrl } from '../cloud/function-url.ts';
import { scratch } from '../support/scratch.ts';
import { publishNotes, reportedAsDelivered } from './send-note.ts';

const { python } = await installLocalStack();
const runPython = (code: string) =>
  execFileSync(python, ['-c', code], { cwd: WITHOUT_DOCKER, encoding: 'utf8', stdio: 'pipe' });

it("passes SES's own events to the feedback function, on the Node that the stack asks for", async () => {
  await publishNotes();
  await reportedAsDelivered((await putSpool('EVENTS.txt', 'REPORTED BY SES\n')).id);
  const versions = [...emulatorLog().matchAll(/INIT_START .* on Node v(\d+)/g)];
  expect(new Set(versions.map(([, major]) => `nodejs${major}.x`))).toEqual(
    new Set([(await functionOf('Feedback')).Runtime]),
  );
});

it('has no resource that LocalStack only pretends to make, which later images refuse', () => {
  expect(emulatorLog()).toContain('cloudformation.ExecuteChangeSet => 200');
  expect(emulatorLog().match(/.*(No resource provider|CFN_IGNORE_UNSUPPORTED).*/g)).toBeNull();
});

it('redeploys with new code and settings, and keeps its data, its address and its events', async () => {
  await publishNotes();
  const first = await putSpool('BEFORE.txt', 'BEFORE THE SECOND DEPLOYMENT\n');
  await ended(first.id);

  const hooks = { 'hooks.ts': 'export default { functions: { loud: (text: string) => text + "!" } };' };
  // Other tests need the hooks of the first deployment.
  onTestFinished(() => deployToLocalStack(deployment, deployment.context), 300_000);
  await deployToLocalStack(deployment, { ...deployment.context, hooks: scratch(hooks), sendRate: '7' });
  const now = await readStackSettings(deployment.stack);
  expect(now.FANFOLD_WORKER_SEND_RATE).not.toBe(settings.FANFOLD_WORKER_SEND_RATE);
  expect(now).toEqual({ ...settings, FANFOLD_WORKER_SEND_RATE: now.FANFOLD_WORKER_SEND_RATE });

  await publishNotes('{{ "Redeployed" | loud }}', hooks);
  const newMail = watchMail();
  const again = await putSpool('BEFORE.txt', 'BEFORE THE SECOND DEPLOYMENT\n');
  expect(await ended(again.id)).toMatchObject({
    state: 'duplicate',
    reason: expect.stringContaining(first.id),
  });
  await reportedAsDelivered((await putSpool('AFTER.txt', 'AFTER THE SECOND DEPLOYMENT\n')).id);
  expect(await newMail()).toMatchObject([{ subject: 'Redeployed!' }]);
  const address = new URL('api/session', consoleUrl(Number(new URL(deployment.endpoint).port)));
  expect((await fetchFunctionUrl(address, { method: 'GET', headers: {} })).status).toBe(200);
});

it('listens on loopback alone, as do its children, and never tried to leave it', () => {
  const sockets = runPython(`
import contextlib, psutil
top = psutil.Process(${deployment.pid})
for process in [top, *top.children(recursive=True)]:
    with contextlib.suppress(psutil.NoSuchProcess):
        for one in process.net_connections():
            print(one.laddr.ip, one.raddr.ip if one.raddr else "-", one.laddr.port, one.type.name, one.status, process.name())
`)
    .trim()
    .split('\n');
  expect(sockets).toContainEqual(
    expect.stringContaining(`${new URL(deployment.endpoint).port} SOCK_STREAM LISTEN`),
  );
  expect(sockets.filter((line) => !/^127\.0\.0\.1 (127\.0\.0\.1|-) /.test(line))).toEqual([]);
  expect(emulatorLog().match(/Kept on this machine.*/g)).toBeNull();
});

it('would be stopped if it tried', () => {
  // sys.audit only announces a call: nothing is looked up or sent.
  const announce = (event: string) => () =>
    runPython(`import sys, loopback_only; loopback_only.enforce(); sys.audit(${event})`);
  expect(announce('"socket.getaddrinfo", "elsewhere.example"')).toThrow(/Kept on this machine/);
  expect(announce('"socket.connect", None, ("192.0.2.1", 443)')).toThrow(/Kept on this machine/);
  expect(announce('"socket.connect", None, ("127.0.0.1", 443)')).not.toThrow();
});
