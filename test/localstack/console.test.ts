import { CloudFormationClient, DescribeStacksCommand } from '@aws-sdk/client-cloudformation';
import { chromium } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { consoleUrl } from '../../localstack/localstack-settings.ts';
import { button, chooseFile } from '../browser/designing.ts';
import { deployment, onStack } from '../cloud/deployed-stack.ts';
import { ended, watchMail } from '../cloud/follow-job.ts';
import { fetchFunctionUrl } from '../cloud/function-url.ts';
import { publishNotes } from './send-note.ts';

const url = consoleUrl(Number(new URL(deployment.endpoint).port));
const token = (await onStack('token', 'create', 'browser', '--role', 'administrator')).stdout.trim();

it("is at the address that the stack's outputs name", async () => {
  const asked = new DescribeStacksCommand({ StackName: deployment.stack });
  const { Stacks } = await new CloudFormationClient().send(asked);
  expect(Stacks![0]!.Outputs!.map(({ OutputValue }) => OutputValue)).toContain(url);
});

it('loads in Chromium, signs in, uploads a spool through the bucket, and signs out', async () => {
  await publishNotes();
  const browser = await chromium.launch({
    executablePath: process.env.FANFOLD_CHROMIUM ?? '/usr/bin/chromium',
    // Chromium answers for names below localhost by itself.
    args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE *.localhost'],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ baseURL: url });
  page.setDefaultTimeout(60_000);
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('response', (answer) => answer.status() > 401 && faults.push(`${answer.status()} ${answer.url()}`));

  await page.goto('/jobs');
  await page.getByLabel('Token').fill(token);
  await page.keyboard.press('Enter');
  await page.getByRole('navigation', { name: 'Screens' }).waitFor();
  expect(await page.context().cookies()).toMatchObject([{ httpOnly: true, sameSite: 'Lax' }]);

  const newMail = watchMail();
  await page.reload();
  const spool = { name: 'BROWSER.txt', mimeType: 'text/plain', buffer: Buffer.from('FROM THE BROWSER\n') };
  await chooseFile(button(page, 'Upload a spool'), spool);
  await page.getByRole('dialog').getByRole('button', { name: 'Run' }).click();
  await page.waitForURL('/jobs/*');
  expect(await ended(page.url().split('/').at(-1)!)).toMatchObject({ state: 'done', name: 'BROWSER.txt' });
  expect(await newMail()).toMatchObject([{ pages: [expect.stringContaining('FROM THE BROWSER')] }]);

  await page.getByRole('button', { name: 'Sign out' }).click();
  await page.waitForURL('/sign-in');
  expect(await page.context().cookies()).toEqual([]);
  // The job's screen asks for the job until ingest has made it.
  expect(faults.filter((fault) => !/^404 .*\/api\/jobs\/\w+$/.test(fault))).toEqual([]);
});

it("lets no other site's page sign in, or call LocalStack", async () => {
  const signIn = (origin: string) =>
    fetchFunctionUrl(new URL('api/session', url), {
      method: 'POST',
      headers: { origin, 'content-type': 'application/json' },
      body: JSON.stringify({ token }),
    });
  expect((await signIn(new URL(url).origin)).status).toBe(200);
  // LocalStack lets this one through, so the refusal is Fanfold's.
  const fromOther = await signIn(deployment.endpoint.replace('127.0.0.1', 'localhost'));
  expect([fromOther.status, await fromOther.text()]).toEqual([403, expect.stringContaining('only from')]);
  const headers = { origin: 'http://elsewhere.example' };
  expect((await fetch(`${deployment.endpoint}/2015-03-31/functions/`, { headers })).status).toBe(403);
});
