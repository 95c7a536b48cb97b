import { Hold } from '../../base/faults/hold.ts';
import type { Values } from '../../base/templates/template.ts';
import type { PlannedDocument } from '../channels/channel.ts';
import { type ChannelName, channelNamed } from '../channels/channels.ts';
import { testCopy } from '../channels/email/test-copy.ts';
import type { Omission } from '../jobs/document-record.ts';
import type { Route } from './delivery-route.ts';
import type { DeliveryRule } from './delivery-rule.ts';
import { sendTime } from './send-time.ts';

/** Everything about a document that planning its deliveries needs. */
export interface DocumentFacts {
  readonly values: Values;
  readonly document: Omit<PlannedDocument, 'extension'>;
  readonly isEmpty: boolean;
  readonly receivedAt: string;
  /** The day of its arrival, in `timeZone`. */
  readonly day: string;
  readonly timeZone: string | undefined;
  readonly test: { readonly to: string; readonly sender: string } | undefined;
}

export interface Sending {
  readonly route: Route;
  readonly channel: ChannelName;
  readonly plan: unknown;
  readonly destination: string;
  readonly notBefore?: number | undefined;
}

export interface PlannedDelivery extends Sending {
  readonly rule: DeliveryRule;
  /** Why an earlier route was passed over. */
  readonly passedOver?: string | undefined;
  /** What to do if the destination refuses it. */
  readonly fallback?: Sending | undefined;
}

/** Stands in while a document is planned alone, so that its destination is the one its whole group will have. */
const ANY_GROUP = { name: 'group', count: 0, keys: '', date: '2000-01-01' };
const ANY_DOCUMENT = { number: 0, name: 'group', title: 'group' };

/** Takes the first route that applies and can be planned. Throws `Hold` if those that apply cannot. */
export function planDelivery(rule: DeliveryRule, documentFacts: DocumentFacts): PlannedDelivery | Omission {
  const omission = (reason: string): Omission => ({ name: rule.name, channel: rule.channel, reason });
  const inactive = whyInactive(rule, documentFacts);
  if (inactive) return omission(inactive);

  let hold: Hold | undefined;
  let passedOver: string | undefined;
  let chosen: PlannedDelivery | undefined;
  for (const route of rule.routes) {
    if (route.when && !route.when.holds(documentFacts.values)) {
      passedOver ??= `The condition does not hold: ${route.when.source}`;
      continue;
    }
    try {
      const sending = route.gathering ? planMember(route, documentFacts) : planRoute(route, documentFacts);
      // A group has gone by the time that a destination refuses.
      if (chosen) return route.gathering ? chosen : { ...chosen, fallback: sending };
      chosen = { ...sending, rule, passedOver };
      if (route.gathering || documentFacts.test) return chosen;
    } catch (error) {
      if (!(error instanceof Hold)) throw error;
      hold ??= error;
      passedOver ??= error.message;
    }
  }
  if (!chosen && hold) throw hold;
  return chosen ?? omission(passedOver ?? '');
}

function whyInactive({ settings }: DeliveryRule, { day, isEmpty }: DocumentFacts): string | undefined {
  if (settings.paused) return 'It is paused.';
  if (settings.from && day < settings.from) return `It applies from ${settings.from}.`;
  if (settings.until && day > settings.until) return `It applied until ${settings.until}.`;
  return isEmpty && settings.empty !== 'send' ? 'There are no pages for it.' : undefined;
}

export function memberValues({ values }: DocumentFacts): Values {
  return { group: ANY_GROUP, ...values };
}

export function planMember(route: Route, documentFacts: DocumentFacts): Sending {
  const document = { ...ANY_DOCUMENT, address: documentFacts.document.address };
  return planRoute(route, {
    ...documentFacts,
    values: memberValues(documentFacts),
    document,
    test: undefined,
  });
}

export function planRoute(
  route: Route,
  { values, document: given, test, receivedAt, timeZone }: DocumentFacts,
): Sending {
  const document = { ...given, extension: route.output.extension };
  const plan = route.plan(values, document);
  const real = {
    route,
    channel: route.channel,
    plan,
    destination: channelNamed(route.channel).destination(plan),
  };
  const notBefore = route.sendAt && sendTime(route.sendAt.render(values).trim(), receivedAt, timeZone);
  if (!test) return { ...real, notBefore };
  const destination = `${test.to} (test of ${real.channel} to ${real.destination})`;
  return { route, channel: 'email', plan: testCopy(real, test.to, test.sender, document), destination };
}
