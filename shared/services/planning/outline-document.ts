import { Hold } from '../../base/faults/hold.ts';
import { type MaybeReason, reasonIn } from '../../base/faults/reason.ts';
import { digestStream, shortId } from '../../base/text/digest.ts';
import type { Outcome } from '../../delivery/jobs/tally.ts';
import type { Prepared, PreparedDelivery } from '../../delivery/planner/document-work.ts';
import { memberValues } from '../../delivery/reports/plan-delivery.ts';
import { ZIP } from '../../output/formats/formats.ts';
import type { OutputSource } from '../../output/formats/output.ts';
import { writePdf } from '../../output/pdf/write-pdf.ts';
import { type DeliveryView, type DocumentView, viewDocument } from '../status/document-view.ts';
import { type DryWork, type Prediction, prepareAlone } from './predict-document.ts';

export interface DocumentOutline
  extends MaybeReason,
    Pick<DocumentView, 'key' | 'filter' | 'pages' | 'parts'> {
  readonly state: Outcome;
  /** The reason, where it is held whole and not for one of its deliveries. */
  readonly held?: string | undefined;
  /** Equal where the pages look the same. */
  readonly drawn?: string | undefined;
  readonly deliveries: readonly DeliveryOutline[];
}

interface DeliveryOutline extends DeliveryView {
  readonly note?: string | undefined;
  /** The channel that its rule names first, where `otherwise` sends it by another. */
  readonly insteadOf?: string | undefined;
  /** Equal where what is sent, and the message around it, are the same. */
  readonly content?: string;
  /** A function, so that no JSON of the outline shows them. */
  readonly passwords?: () => readonly string[];
}

/** A predicted document as `status` would show it, with what it takes to compare it with another. */
export async function outlineDocument(
  work: DryWork,
  { cut, prepared, records }: Prediction,
  warn: (warning: string) => void,
): Promise<DocumentOutline> {
  const view = viewDocument({ batch: 1, sequence: 'pages', cut, records });
  const { key, filter, pages, parts, state } = view;
  const head = { key, filter, pages, parts, state, ...reasonIn(view) };
  if (prepared.held) return { ...head, held: prepared.held.reason, deliveries: view.deliveries };
  for (const warning of prepared.warnings) warn(warning);
  const drawn = prepared.deliveries.length > 0 ? await drawingOf(prepared.source) : undefined;

  const rules = work.distribution.rulesFor(('parts' in cut && cut.parts[0]?.cut) || cut);
  const deliveries: DeliveryOutline[] = [];
  for (const one of prepared.deliveries) {
    const { ready, route } = one;
    const shown = view.deliveries.find(({ name }) => name === ready.name) as DeliveryView;
    let { output } = ready;
    if (ready.membership && route.gathering?.bundle !== undefined) {
      const alone = await prepareAlone(work, cut, ready.name, ready.membership);
      if (alone.held) warn(`The bundle ${route.gathering.bundle} would be held: ${alone.held.reason}`);
      else output = alone.output;
    }
    // Encryption and signatures differ every time, so the pages stand in for any PDF or zip of them.
    const varies = route.output.isLaidOut || route.output.contentType === ZIP.contentType;
    const sent = varies || !output ? drawn : output.key;
    const passwords = passwordsOf(one, prepared);
    const first = rules.find(({ name }) => name === ready.name)?.channel;
    // A test copy is an email whatever the rule says.
    const fellBack = first !== shown.channel && !prepared.documentFacts.test;
    deliveries.push({
      ...shown,
      insteadOf: fellBack ? first : undefined,
      note: noteOn(one, shown),
      content: shortId(sent, route.output.signature, ready.plan),
      passwords: () => passwords,
    });
  }
  const omitted = view.deliveries
    .filter((delivery) => delivery.state === 'omitted')
    .map((delivery) => ({ ...delivery, note: `omitted. ${delivery.reason}` }));
  return { ...head, drawn, deliveries: [...deliveries, ...omitted] };
}

async function drawingOf(source: OutputSource): Promise<string | undefined> {
  try {
    return shortId(await digestStream(writePdf(source.sheets(), { warn() {} })));
  } catch (error) {
    // None of its outputs is drawn, or the planner would have held it.
    if (error instanceof Hold) return undefined;
    throw error;
  }
}

function passwordsOf({ route, ready }: PreparedDelivery, { documentFacts }: Prepared): string[] {
  return route.output.ownPasswords(ready.membership ? memberValues(documentFacts) : documentFacts.values);
}

function noteOn({ ready, route, forReview }: PreparedDelivery, shown: DeliveryView): string | undefined {
  const bundle = route.gathering?.bundle;
  const notes = [
    forReview ? 'held for review' : shown.state === 'held' && `held. ${shown.reason}`,
    ready.membership && (bundle === undefined ? 'grouped' : `in the bundle ${bundle}`),
    ready.notBefore && `not before ${new Date(ready.notBefore).toISOString()}`,
  ];
  return notes.filter(Boolean).join('; ') || undefined;
}
