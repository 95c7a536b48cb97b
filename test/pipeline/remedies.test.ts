import { describe, expect, it } from 'vitest';
import { cancelJob, readdressJob } from '../../index.ts';
import {
  REASON_CODES,
  type ReasonCode,
  type Remedy,
  remediesFor,
} from '../../shared/base/faults/reason-codes.ts';
import { resume } from '../../shared/services/operations/pause.ts';
import { TROUBLES, type Trouble } from './troubles.ts';

function need<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error('The trouble does not say what to change for this remedy.');
  return value;
}

async function afterTableEdit({ acme, id, table }: Trouble) {
  acme.write('customers.csv', need(table));
  await acme.release(id);
}

/** What each remedy stands for, as docs/reasons.md says. It may answer with the id of another job to look at. */
const APPLY: Record<Exclude<Remedy, 'inspect'>, (trouble: Trouble) => Promise<unknown>> = {
  'add-row': afterTableEdit,
  'edit-table': afterTableEdit,
  'change-rules'({ acme, id, rules }) {
    need(rules)();
    return acme.release(id, { current: true });
  },
  release({ acme, id, outside }) {
    outside?.();
    return acme.release(id);
  },
  readdress: async ({ acme, id }) => readdressJob(await acme.home(), id, { to: 'new@n.example' }),
  'confirm-pages': ({ acme, id }) => acme.release(id, { force: true }),
  'mark-arrived': ({ acme, id }) => acme.release(id, { uncertain: 'arrived' }),
  'send-again'({ acme, id, outside }) {
    outside?.();
    return acme.release(id, { uncertain: 'resend' });
  },
  'send-duplicate': ({ acme, id }) => acme.release(id),
  'upload-again': async ({ acme, spool }) => (await acme.run(need(spool))).id,
  publish: ({ acme, id }) => acme.release(id),
  resume: async ({ acme }) => resume(await acme.home(), 'statements'),
  cancel: async ({ acme, id }) => cancelJob(await acme.home(), id),
};

const NOT_PROVOKED_HERE = [
  // Only in records of earlier releases: see test/stored-formats.test.ts.
  'held',
  'failed',
  // Needs a second process that lacks the hooks.
  'hook-version-differs',
  // Of a command or a request, not of a job.
  'config-invalid',
];

it('provokes every code that has a remedy', () => {
  const withRemedies = Object.keys(REASON_CODES).filter((code) => remediesFor(code).length > 0);
  expect([...Object.keys(TROUBLES), ...NOT_PROVOKED_HERE].sort()).toEqual(withRemedies.sort());
});

describe.each(Object.keys(TROUBLES) as ReasonCode[])('%s', (code) => {
  it.each(remediesFor(code).filter((remedy) => remedy !== 'inspect'))('is ended by %s', async (remedy) => {
    const trouble = await need(TROUBLES[code])();
    const { acme, details } = trouble;
    const before = await acme.job(trouble.id);
    const parts = before.documents.flatMap((document) => [document, ...document.deliveries]);
    for (const shown of [before, ...parts.filter(({ reason }) => reason)])
      expect(shown, shown.reason).toMatchObject({ code, ...(details && { details }) });

    const arrived = async () => trouble.arrived?.() ?? (await acme.mails()).length;
    const earlier = await arrived();
    const other = await APPLY[remedy](trouble);
    await acme.work();
    const after = await acme.job(typeof other === 'string' ? other : trouble.id);
    const cancelledWhole = remedy === 'cancel' && before.documents.length === 0;
    expect([after.state, after.code, after.details], after.reason).toEqual(
      cancelledWhole ? ['cancelled', 'cancelled', undefined] : ['done', undefined, undefined],
    );
    if (remedy === 'cancel' || remedy === 'mark-arrived') expect(await arrived()).toBe(earlier);
    else if (code !== 'archive-key-invalid') expect(await arrived()).toBeGreaterThan(earlier);
  });
});
