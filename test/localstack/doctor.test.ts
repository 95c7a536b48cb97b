import { PutParameterCommand, SSMClient } from '@aws-sdk/client-ssm';
import { expect, it } from 'vitest';
import { onStack, settings } from '../cloud/deployed-stack.ts';
import { scratch } from '../support/scratch.ts';

it('doctor reads quotas and senders, and misses a secret until it is stored', async () => {
  const deliver = [
    { email: { to: 'ann@customer.example' } },
    { webhook: { url: 'http://127.0.0.1:9/', signingSecret: 'DOCTORS_KEY' } },
  ];
  const rules = { version: 1, sender: 'billing@acme.example', reports: [{ name: 'notes', deliver }] };
  const config = scratch({ 'fanfold.yaml': JSON.stringify(rules) });
  async function examine() {
    const { findings } = JSON.parse((await onStack('doctor', '--config', config, '--json')).stdout);
    // LocalStack cannot say whether sending is paused.
    expect(findings.filter(({ state = '' }) => state === 'unknown')).toMatchObject([
      { check: 'ses-sending' },
    ]);
    return Object.fromEntries(findings.map((one: { check: string }) => [one.check, one]));
  }

  expect(await examine()).toMatchObject({
    secrets: { state: 'problem', message: expect.stringContaining('DOCTORS_KEY') },
    senders: { state: 'ok' },
    'lambda-concurrency': { state: 'ok' },
    // LocalStack reports the quotas of a new account, and enforces none.
    'send-rate': { state: 'problem' },
  });
  const Name = `${settings.FANFOLD_SECRET_PREFIX}DOCTORS_KEY`;
  await new SSMClient().send(new PutParameterCommand({ Name, Value: 'key', Type: 'SecureString' }));
  expect(await examine()).toMatchObject({ secrets: { state: 'ok' } });
});
