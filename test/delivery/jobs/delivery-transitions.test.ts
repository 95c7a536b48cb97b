import { describe, expect, it } from 'vitest';
import { because } from '../../../shared/base/faults/reason.ts';
import { BatchStore } from '../../../shared/delivery/jobs/batch-store.ts';
import { DELIVERY_STATES, type DeliveryRecord } from '../../../shared/delivery/jobs/delivery-record.ts';
import * as transition from '../../../shared/delivery/jobs/delivery-transitions.ts';
import { site } from '../../support/site.ts';
import { sources } from '../../support/sources.ts';

const after = transition.recordAfter;
const planned = {
  document: 1,
  name: 'email',
  channel: 'email',
  plan: {},
  destination: 'ann@a.example',
  round: 0,
  config: 'v1',
} as const;
const membership = {
  scope: 'bundle:daily',
  set: 's',
  label: '',
  sort: [],
  route: 0,
  sheets: 1,
  tables: 'v1',
};
const lease = { worker: 'w1', until: 1 };
const why = because('held-by-operator', 'By hand.');
const got = { address: 'ann@a.example', state: 'delivered' } as const;
const bounced = { address: 'bob@b.example', state: 'bounced' } as const;

/** With a reason from before, of which nothing may be left. */
const recordIn = (state: DeliveryRecord['state'], more: Partial<DeliveryRecord> = {}): DeliveryRecord => ({
  ...planned,
  kind: 'delivery',
  state,
  attempts: 1,
  membership,
  reached: [bounced.address],
  ...because('row-missing', 'Earlier words.', { key: 'earlier' }),
  history: [{ at: '2027-01-04T09:00:00.000Z', event: 'earlier' }],
  ...more,
});

const APPLY = {
  plan: (from) => transition.plan(from, planned),
  claim: (from) => transition.claim(from, lease),
  sent: (from) => transition.sent(from, { reference: 'r' }),
  refuse: (from) => transition.refuse(from, because('send-refused', 'No.')),
  retry: (from) => transition.retry(from, 'Busy.'),
  runOutOfTime: (from) => transition.runOutOfTime(from, 'Busy.'),
  fail: (from) => transition.fail(from, 'Busy.'),
  uncertain: (from) => transition.uncertain(from, 'Cut off.'),
  partlySent: (from) => transition.partlySent(from, 'One of two.', 'r'),
  hold: (from) => transition.hold(from, why),
  cancel: (from) => transition.cancel(from, because('cancelled', 'By hand.')),
  withdraw: (from) => transition.withdraw(from),
  bundle: (from) => transition.bundle(from, 'job2'),
  sendAgain: (from) => transition.sendAgain(from, 'by pat'),
  markArrived: (from) => transition.markArrived(from, 'by pat'),
  hearBack: (from) => transition.hearBack(from, { reference: 'r', recipients: [got], outcomes: [got] }),
  hearBackLate: (from) => transition.hearBackLate(from, [bounced]),
} satisfies Record<string, (from: DeliveryRecord | undefined) => transition.Change>;

// Where each transition leads from each state. A dot: it does not start there.
const TABLE = `
  -            new    waiting   queued    sending   sent   bundled held      failed    uncertain cancelled
  plan         queued queued    queued    .         .      .       queued    queued    .         .
  claim        .      sending   sending   .         .      .       .         .         .         .
  sent         .      sent      sent      sent      .      sent    sent      sent      sent      sent
  refuse       .      .         .         held      .      .       .         .         .         .
  retry        .      .         .         queued    .      .       .         .         .         .
  runOutOfTime .      .         .         failed    .      .       .         .         .         .
  fail         .      failed    failed    .         .      .       .         .         .         .
  uncertain    .      .         .         uncertain .      .       .         .         .         .
  partlySent   .      .         .         uncertain .      .       .         .         .         .
  hold         .      held      held      .         .      .       .         .         .         .
  cancel       .      cancelled cancelled .         .      .       cancelled cancelled .         .
  withdraw     .      cancelled cancelled .         .      .       cancelled cancelled .         .
  bundle       .      bundled   .         .         .      .       .         .         .         .
  sendAgain    .      .         .         .         queued .       .         .         queued    .
  markArrived  .      .         .         .         .      .       .         .         sent      .
  hearBack     .      sent      sent      .         sent   sent    sent      sent      sent      cancelled
  hearBackLate .      waiting   queued    .         held   bundled held      failed    uncertain cancelled`;
const [heading, ...rows] = TABLE.trim()
  .split('\n')
  .map((line) => line.trim().split(/ +/));

it('has a row for every transition, and a column for every state', () => {
  const exported = Object.keys(transition).filter(
    (name) => !['firstState', 'recordAfter', 'CONFIRMED_BY_NEWS'].includes(name),
  );
  expect(rows.map(([name]) => name).sort()).toEqual(exported.sort());
  expect(heading).toEqual(['-', 'new', ...DELIVERY_STATES]);
});

describe.each(rows)('%s', (name, ...expected) => {
  const apply = APPLY[name as keyof typeof APPLY];

  it('starts only where the table says, and ends where it says', () => {
    const starts = [undefined, ...DELIVERY_STATES.map((state) => recordIn(state))];
    expect(starts.map((from) => after(apply(from))?.state ?? '.')).toEqual(expected);
  });

  it('sets the reason, its code and the audit entry with the state', () => {
    const moves = DELIVERY_STATES.flatMap((state) => {
      const next = after(apply(recordIn(state, { lease })));
      return next && next.state !== state ? [next] : [];
    });
    expect(moves).not.toEqual([]);
    for (const { state, reason, code, details, history, lease: kept } of moves) {
      expect(JSON.stringify({ reason, code, details })).not.toMatch(/earlier|row-missing/i);
      expect(code === undefined).toBe(reason === undefined);
      if (!['queued', 'sending', 'sent'].includes(state)) expect(code).toBeDefined();
      expect([history[0]?.event, history.length > 1]).toEqual(['earlier', true]);
      expect(kept).toEqual(state === 'sending' ? lease : undefined);
    }
  });
});

it.each([
  [{ forReview: true }, 'held', 'held-by-rule', undefined],
  [{ forReview: true, round: 1 }, 'queued', undefined, undefined],
  [{ membership }, 'waiting', 'waits-for-group', { bundle: 'daily' }],
  [{ notBefore: Date.UTC(2999, 0) }, 'waiting', 'waits-for-time', { until: '2999-01-01T00:00:00.000Z' }],
])('plans %j as %s', (changes, state, code, details) => {
  expect(after(transition.plan(undefined, { ...planned, ...changes }))).toMatchObject({
    state,
    code,
    details,
  });
});

it('holds a send that missed somebody, and plans the next for the rest only', () => {
  const held = after(
    transition.sent(recordIn('sending', { reached: undefined }), {
      recipients: [got, bounced],
    }),
  );
  expect(held).toMatchObject({
    state: 'held',
    code: 'recipients-missed',
    details: { addresses: bounced.address },
  });
  expect(transition.sent(held, { reference: 'late' })).toBeUndefined();
  expect(after(transition.plan(held, planned))).toMatchObject({
    state: 'queued',
    resends: 1,
    reached: [got.address],
  });
});

it('sends a refused delivery to its fallback, once', () => {
  const fallback = { channel: 'file', plan: {}, destination: 'print.pdf' } as const;
  const next = after(APPLY.refuse(recordIn('sending', { fallback })));
  expect(next).toMatchObject({ state: 'queued', destination: 'print.pdf', fallback: undefined });
  expect(after(APPLY.refuse(after(APPLY.claim(next))))?.state).toBe('held');
});

it('cuts a long reason and long details to fit a row', () => {
  const long = 'x'.repeat(500_000);
  const held = after(transition.hold(recordIn('queued'), because('held', long, { key: long, line: 3 })));
  expect([JSON.stringify(held).length < 5000, held?.details?.line]).toEqual([true, 3]);
});

it('is the only way to write a delivery', async () => {
  const store = new BatchStore((await site().home()).table, { job: 'job1', batch: 1 });
  const queued = await store.changeDelivery('000001-email', APPLY.plan);
  const byHand = () => ({ ...queued, state: 'sent' }) as unknown as transition.Change;
  await expect(store.changeDelivery('000001-email', byHand)).rejects.toThrow(TypeError);
  expect((await store.delivery('000001-email'))?.state).toBe('queued');

  const naming = (text: RegExp) =>
    sources()
      .filter(([, source]) => text.test(source))
      .map(([path]) => path);
  expect(naming(/delivery#|Records<[^>]*\bDeliveryRecord/)).toEqual(['shared/delivery/jobs/batch-store.ts']);
});
