import { because, NO_REASON, type Reason } from '../../base/faults/reason.ts';
import { logged } from '../../ports/audit-trail.ts';
import {
  describeMisses,
  hasIt,
  mergeOutcomes,
  type RecipientOutcome,
} from '../receipts/recipient-outcome.ts';
import {
  DELIVERY_STATES,
  type DeliveryRecord,
  type DeliveryState,
  type Dispatch,
} from './delivery-record.ts';
import { storedReason } from './stored-reason.ts';

// Every change of a delivery's state is one of the functions here. Each sets the state, the reason and the audit
// entry together, and answers with nothing if it may not start from the present state:
//
//   store.changeDelivery(id, (current) => transition.hold(current, why))

const allBut = (...states: DeliveryState[]): DeliveryState[] =>
  DELIVERY_STATES.filter((state) => !states.includes(state));

/** The states that each transition may start from. `new`: there is no record yet. */
const STARTS_FROM = {
  plan: ['new', 'waiting', 'queued', 'held', 'failed'],
  claim: ['waiting', 'queued'],
  // That it went out is a fact, also when its worker has meanwhile been taken for dead.
  sent: allBut('sent'),
  refuse: ['sending'],
  retry: ['sending'],
  runOutOfTime: ['sending'],
  fail: ['waiting', 'queued'],
  uncertain: ['sending'],
  hold: ['waiting', 'queued'],
  cancel: ['waiting', 'queued', 'held', 'failed'],
  bundle: ['waiting'],
  sendAgain: ['sent', 'uncertain'],
  markArrived: ['uncertain'],
  hearBack: allBut('sending'),
  hearBackLate: allBut('sending'),
} satisfies Record<string, readonly (DeliveryState | 'new')[]>;

type Current = DeliveryRecord | undefined;

/** The only thing that `BatchStore.changeDelivery` accepts. The compiler lets no other file make one. */
class Transition {
  readonly #record: DeliveryRecord;

  constructor(record: DeliveryRecord) {
    this.#record = record;
  }

  static recordIn(made: Transition): DeliveryRecord {
    return made.#record;
  }
}

/** Nothing: the record stays as it is. */
export type Change = Transition | undefined;

/** The record that a change leads to. Throws for anything that no transition made. */
export function recordAfter(change: Change): DeliveryRecord | undefined {
  return change && Transition.recordIn(change);
}

interface Step {
  readonly to: DeliveryState;
  readonly why?: Reason | undefined;
  /** The audit entry. Default: the new state, and the reason. */
  readonly event?: string;
  readonly detail?: string | undefined;
  readonly set?: Partial<DeliveryRecord>;
}

function mayStart(name: keyof typeof STARTS_FROM, current: Current): boolean {
  return STARTS_FROM[name].some((state) => state === (current?.state ?? 'new'));
}

function moved(
  record: DeliveryRecord,
  { to, why, event = to, detail = why?.reason, set }: Step,
): DeliveryRecord {
  return {
    ...record,
    ...set,
    state: to,
    ...storedReason(why ?? NO_REASON),
    lease: to === 'sending' ? set?.lease : undefined,
    history: logged(record, event, detail),
  };
}

function move(
  name: keyof typeof STARTS_FROM,
  current: Current,
  step: (record: DeliveryRecord) => Step,
): Change {
  return current && mayStart(name, current) ? new Transition(moved(current, step(current))) : undefined;
}

export interface Planned
  extends Dispatch,
    Pick<DeliveryRecord, 'document' | 'name' | 'round' | 'config' | 'notBefore' | 'fallback' | 'membership'> {
  /** For the audit trail. */
  readonly note?: string | undefined;
  /** Its rule says that it is to wait for a person. A release is that person's word. */
  readonly forReview?: boolean | undefined;
}

/** Records it for the first time, or anew after a release. If it had gone out, it now goes to the rest only. */
export function plan(current: Current, planned: Planned): Change {
  if (!mayStart('plan', current)) return undefined;
  const { note, forReview: _, ...delivery } = planned;
  const { attempts = 0, history = [], recipients, resends, reached } = current ?? {};
  const more = recipients?.filter(hasIt).map(({ address }) => address.toLowerCase());
  const set = more
    ? { resends: (resends ?? 0) + 1, reached: [...new Set([...(reached ?? []), ...more])] }
    : { resends, reached };
  const { to, why } = firstState(planned);
  const detail = [planned.destination, why?.reason, note && `(${note})`].filter(Boolean).join(' ');
  const blank = { ...delivery, kind: 'delivery', state: to, attempts, history } as const;
  return new Transition(moved(blank, { to, why, detail, set }));
}

/** How a planned delivery starts out. */
export function firstState({
  forReview,
  round,
  membership,
  notBefore = 0,
}: Pick<Planned, 'forReview' | 'round' | 'membership' | 'notBefore'>): Pick<Step, 'to' | 'why'> {
  if (forReview && round === 0)
    return { to: 'held', why: because('held-by-rule', 'Its rule says "hold". Release the job to send it.') };
  if (membership) {
    const { scope } = membership;
    const reason = `It waits for ${scope.replace(':', ' ')} to close.`;
    const details = scope.startsWith('bundle:') ? { bundle: scope.slice('bundle:'.length) } : undefined;
    return { to: 'waiting', why: because('waits-for-group', reason, details) };
  }
  if (notBefore <= Date.now()) return { to: 'queued' };
  const until = new Date(notBefore).toISOString();
  return { to: 'waiting', why: because('waits-for-time', `It waits until ${until}.`, { until }) };
}

/** A worker takes the sole right to send it. */
export function claim(current: Current, lease: NonNullable<DeliveryRecord['lease']>): Change {
  return move('claim', current, ({ attempts }) => ({
    to: 'sending',
    detail: `attempt ${attempts + 1}`,
    set: { attempts: attempts + 1, notBefore: undefined, lease },
  }));
}

/** It went out. It is `sent` only as long as nobody is known to lack it. */
export function sent(
  current: Current,
  { reference, recipients }: Pick<DeliveryRecord, 'reference' | 'recipients'>,
): Change {
  if (current?.recipients) return undefined;
  const merged = recipients && mergeOutcomes(recipients);
  const { to, why } = stateAfter(merged ?? []);
  return move('sent', current, () => ({
    to,
    why,
    detail: why?.reason ?? reference,
    set: { reference, recipients: merged },
  }));
}

function stateAfter(recipients: readonly RecipientOutcome[]): Pick<Step, 'to' | 'why'> {
  const missed = recipients.filter((one) => !hasIt(one)).map(({ address }) => address);
  if (missed.length === 0) return { to: 'sent' };
  return {
    to: 'held',
    why: because('recipients-missed', describeMisses(recipients), { addresses: missed.join(', ') }),
  };
}

/** The destination will not take it. It goes to its fallback if it has one, and else waits for a person. */
export function refuse(current: Current, why: Reason): Change {
  return move('refuse', current, ({ fallback }) =>
    fallback
      ? {
          to: 'queued',
          why: because('send-retrying', `${why.reason} It goes to ${fallback.destination} instead.`),
          event: 'retrying',
          set: { ...fallback, fallback: undefined },
        }
      : { to: 'held', why },
  );
}

/** It certainly did not go out, and is tried again. */
export function retry(
  current: Current,
  cause: string,
  timing: Pick<DeliveryRecord, 'notBefore' | 'failingSince'> = {},
): Change {
  const why = because('send-retrying', cause);
  return move('retry', current, () => ({ to: 'queued', why, event: 'retrying', set: timing }));
}

/** This attempt certainly did not go out, and its retry policy allows no other. */
export function runOutOfTime(current: Current, cause: string): Change {
  return move('runOutOfTime', current, () => failure(cause));
}

/** It was not being sent, and nobody will try it again. */
export function fail(current: Current, cause: string): Change {
  return move('fail', current, () => failure(cause));
}

function failure(cause: string): Step {
  const reason = `It could not be sent: ${cause} Release the job to try again.`;
  return { to: 'failed', why: because('send-failed', reason) };
}

/** It may have gone out, so only a person may repeat it. */
export function uncertain(current: Current, cause: string): Change {
  const reason = `${cause} It may have arrived. Find out, then mark it as arrived or send it again.`;
  return move('uncertain', current, () => ({ to: 'uncertain', why: because('send-uncertain', reason) }));
}

/** It reached only some, and cannot be repeated for the rest alone. */
export function partlySent(current: Current, shortfall: string, reference: string | undefined): Change {
  const why = because('send-uncertain', `${shortfall} Mark it as arrived, or send it to all again.`);
  return move('uncertain', current, () => ({ to: 'uncertain', why, set: { reference } }));
}

/** A person stops it for now. One that is being sent is past stopping. */
export function hold(current: Current, why: Reason): Change {
  return move('hold', current, () => ({ to: 'held', why }));
}

/** A person ends it for good. */
export function cancel(current: Current, why: Reason): Change {
  return move('cancel', current, () => ({ to: 'cancelled', why }));
}

/** After a release, the rules do not ask for it any more. */
export function withdraw(current: Current): Change {
  return cancel(current, because('omitted', 'The rules that it was released under no longer ask for it.'));
}

/** The job that closes its group or bundle takes it over. */
export function bundle(current: Current, job: string): Change {
  if (!current?.membership) return undefined;
  const why = because('bundled', `It goes out with job ${job}.`, { job });
  return move('bundle', current, () => ({
    to: 'bundled',
    why,
    detail: `job ${job}`,
    set: { reference: job },
  }));
}

/** A person asks for the same bytes once more, perhaps to another destination. */
export function sendAgain(
  current: Current,
  signature: string | undefined,
  elsewhere?: Pick<Dispatch, 'plan' | 'destination'>,
): Change {
  return move('sendAgain', current, ({ state, reached, resends = 0, destination }) => ({
    to: 'queued',
    event: 'queued again',
    detail: [elsewhere?.destination ?? destination, signature].filter(Boolean).join(', '),
    set: {
      ...elsewhere,
      failingSince: undefined,
      fallback: undefined,
      recipients: undefined,
      // Only the send that is in doubt is repeated, and it left these out.
      reached: state === 'uncertain' ? reached : undefined,
      resends: resends + 1,
    },
  }));
}

/** A person found out that it did arrive. */
export function markArrived(current: Current, signature: string | undefined): Change {
  return move('markArrived', current, () => ({
    to: 'sent',
    event: 'confirmed as arrived',
    detail: signature,
  }));
}

export const CONFIRMED_BY_NEWS = 'confirmed as sent';

export interface News {
  readonly reference: string;
  /** All that is now known of the recipients, and the part of it that the news brought. */
  readonly recipients: readonly RecipientOutcome[];
  readonly outcomes: readonly RecipientOutcome[];
}

/** The transport tells of the latest send. Any news at all proves that the message left. */
export function hearBack(current: Current, { reference, recipients, outcomes }: News): Change {
  if (!current || !mayStart('hearBack', current)) return undefined;
  if (current.state === 'cancelled') return noting({ ...current, recipients }, outcomes);
  const wasInDoubt = current.state !== 'sent' && !current.recipients;
  const next = moved(current, {
    ...stateAfter(recipients),
    event: CONFIRMED_BY_NEWS,
    detail: reference,
    set: { recipients, reference },
  });
  return noting(wasInDoubt ? next : { ...next, history: current.history }, outcomes);
}

/** Of an earlier send, only this matters: somebody who was left out of the later one does not have it after all. */
export function hearBackLate(current: Current, outcomes: readonly RecipientOutcome[]): Change {
  if (!current || !mayStart('hearBackLate', current)) return undefined;
  const { reached = [], state, history } = current;
  const missed = outcomes.filter((one) => !hasIt(one) && reached.includes(one.address.toLowerCase()));
  if (missed.length === 0) return undefined;
  const recipients = mergeOutcomes([...(current.recipients ?? []), ...missed]);
  const next =
    state === 'sent' || state === 'held'
      ? moved(current, { ...stateAfter(recipients), set: { recipients } })
      : current;
  const stillReached = reached.filter((one) => !missed.some(({ address }) => address.toLowerCase() === one));
  return noting({ ...next, history, reached: stillReached }, missed);
}

function noting(record: DeliveryRecord, outcomes: readonly RecipientOutcome[]): Transition {
  const [first] = outcomes;
  const addresses = outcomes.map(({ address }) => address).join(', ');
  return new Transition(first ? { ...record, history: logged(record, first.state, addresses) } : record);
}
