import { type MaybeReason, NO_REASON, reasonIn } from '../../base/faults/reason.ts';
import { hasIt } from '../receipts/recipient-outcome.ts';
import type { DeliveryRecord } from './delivery-record.ts';
import type { DocumentRecord } from './document-record.ts';
import { reasonOfDelivery, reasonOfDocument } from './record-reasons.ts';

/** `omitted`: nothing was to be sent, or a person cancelled it. */
export const OUTCOMES = ['pending', 'waiting', 'done', 'held', 'failed', 'omitted'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** Documents and their pages by outcome, for a batch or a whole job. Its reason is that of the first that needs a person. */
export interface Tally extends MaybeReason {
  readonly documents: Readonly<Record<Outcome, number>>;
  readonly pages: Readonly<Record<Outcome, number>>;
  /** Of the pending documents, those that are still to be rendered. */
  readonly unrendered: number;
  /** Of the held and failed documents, those of which something has gone out, or may have. */
  readonly partlySent?: number | undefined;
  /** What the first waiting document waits for. */
  readonly waitsFor?: Omit<MaybeReason, 'reason'> | undefined;
}

export interface DocumentRecords {
  readonly document: DocumentRecord;
  readonly deliveries: readonly DeliveryRecord[];
}

export interface Verdict extends MaybeReason {
  readonly outcome: Outcome;
}

/** A document is done only when every delivery of it is. */
export function verdictOn({ document, deliveries }: DocumentRecords): Verdict {
  const having = (...states: DeliveryRecord['state'][]): DeliveryRecord | undefined =>
    deliveries.find(({ state }) => states.includes(state));
  if (document.state === 'released' || having('sending')) return { outcome: 'pending' };
  if (document.state === 'held' || document.state === 'failed')
    return { outcome: document.state, ...reasonOfDocument(document) };
  if (document.state === 'rendered') {
    // Its own job's group closes as soon as everything is rendered.
    const closesSoon = deliveries.some(
      ({ state, membership }) => state === 'waiting' && membership?.scope.startsWith('job:'),
    );
    if (having('queued') || closesSoon) return { outcome: 'pending' };
  }
  const troubled = having('failed') ?? having('held', 'uncertain');
  if (troubled)
    return { outcome: troubled.state === 'failed' ? 'failed' : 'held', ...reasonOfDelivery(troubled) };
  if (document.state === 'rendered' && having('waiting')) return { outcome: 'waiting' };
  return { outcome: having('sent', 'bundled') ? 'done' : 'omitted' };
}

export const noneOfEach = (): Record<Outcome, number> => ({
  pending: 0,
  waiting: 0,
  done: 0,
  held: 0,
  failed: 0,
  omitted: 0,
});

export function total(counts: Readonly<Record<Outcome, number>>): number {
  return OUTCOMES.reduce((sum, outcome) => sum + counts[outcome], 0);
}

/** Documents that have no record yet are pending. */
export function tallyOf(
  documentCount: number,
  pageCount: number,
  records: readonly DocumentRecords[],
): Tally {
  const documents = { ...noneOfEach(), pending: documentCount };
  const pages = { ...noneOfEach(), pending: pageCount };
  let trouble: MaybeReason | undefined;
  let waitsFor: Tally['waitsFor'];
  for (const one of records) {
    const verdict = verdictOn(one);
    documents.pending--;
    documents[verdict.outcome]++;
    pages.pending -= one.document.pages;
    pages[verdict.outcome] += one.document.pages;
    if (verdict.reason) trouble ??= verdict;
    const waiting = verdict.outcome === 'waiting' && one.deliveries.find(({ state }) => state === 'waiting');
    if (waiting) waitsFor ??= { code: reasonOfDelivery(waiting).code, details: waiting.details };
  }
  const unrendered = documentCount - records.filter(({ document }) => document.state !== 'released').length;
  const partlySent = records.filter(isPartlySent).length || undefined;
  return { documents, pages, unrendered, partlySent, ...reasonIn(trouble ?? NO_REASON), waitsFor };
}

function isPartlySent(records: DocumentRecords): boolean {
  const hasLeft = ({ state, recipients, reached }: DeliveryRecord): boolean =>
    ['sent', 'bundled', 'uncertain'].includes(state) || Boolean(recipients?.some(hasIt) || reached?.length);
  return ['held', 'failed'].includes(verdictOn(records).outcome) && records.deliveries.some(hasLeft);
}

export function sumTallies(tallies: readonly Tally[]): Tally {
  const [documents, pages] = [noneOfEach(), noneOfEach()];
  let unrendered = 0;
  for (const tally of tallies) {
    unrendered += tally.unrendered;
    for (const outcome of OUTCOMES) {
      documents[outcome] += tally.documents[outcome];
      pages[outcome] += tally.pages[outcome];
    }
  }
  const trouble = reasonIn(tallies.find(({ reason }) => reason) ?? NO_REASON);
  return {
    documents,
    pages,
    unrendered,
    partlySent: tallies.reduce((sum, one) => sum + (one.partlySent ?? 0), 0) || undefined,
    ...trouble,
    waitsFor: tallies.find((one) => one.waitsFor)?.waitsFor,
  };
}
