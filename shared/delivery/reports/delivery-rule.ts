import { collectProblems } from '../../base/settings/place.ts';
import type { ChannelName } from '../channels/channels.ts';
import { channelOf, compileRoute, type Route, type RouteContext } from './delivery-route.ts';
import type { DeliverySettings } from './delivery-settings.ts';

/** One entry of a report's `deliver` list. With a filter and dates, it is a subscription. */
export interface DeliveryRule {
  /** Part of each delivery's identity, so it does not depend on the entries of other channels. */
  readonly name: string;
  readonly channel: ChannelName;
  readonly settings: DeliverySettings;
  /** In order of preference. A document takes only one. */
  readonly routes: readonly Route[];
}

export function compileDeliveries(
  entries: readonly DeliverySettings[],
  context: RouteContext,
): Promise<DeliveryRule[]> {
  const taken = new Set<string>();
  const seen = new Map<ChannelName, number>();
  return collectProblems(
    entries.map((settings, index) => async () => {
      const place = context.place.at(index);
      const channel = channelOf(settings, { ...context, place });
      const ordinal = (seen.get(channel) ?? 0) + 1;
      seen.set(channel, ordinal);
      const name = settings.name ?? (ordinal === 1 ? channel : `${channel}-${ordinal}`);
      if (taken.has(name.toLowerCase()))
        throw place.at('name').error(`Two deliveries are named "${name}". Rename one.`);
      taken.add(name.toLowerCase());
      if (settings.from && settings.until && settings.until < settings.from) {
        throw place.at('until').error(`"until" is before "from", so this delivery never applies.`);
      }
      const routes = [await compileRoute(settings, { ...context, place })];
      for (const [at, other] of (settings.otherwise ?? []).entries()) {
        routes.push(await compileRoute(other, { ...context, place: place.at('otherwise', at) }));
      }
      return { name, channel, settings, routes };
    }),
  );
}
