import { messageOf } from '../../base/faults/message-of.ts';
import { compileCondition } from '../../base/templates/condition.ts';
import { compileTemplate, type Template, type Values } from '../../base/templates/template.ts';
import type { Term } from '../../base/templates/vocabulary.ts';
import { suggestion } from '../../base/text/closest.ts';
import { compileOutput } from '../../output/formats/compile-output.ts';
import type { Output } from '../../output/formats/output.ts';
import { compileMarkedValue } from '../../split/lookups/marked-value.ts';
import { compileValueName } from '../../split/lookups/value-name.ts';
import type { BundleSettings, CoverSettings } from '../bundles/bundle-settings.ts';
import type { ChannelContext, Planner } from '../channels/channel.ts';
import { CHANNEL_NAMES, type ChannelName, channelNamed } from '../channels/channels.ts';
import type { SortValue } from '../jobs/gathering.ts';
import { checkRoute } from './check-route.ts';
import type { RouteSettings } from './delivery-settings.ts';
import type { ReportSettings } from './report-settings.ts';
import { sendTime } from './send-time.ts';

export interface RouteContext extends ChannelContext {
  readonly report: ReportSettings & { readonly place: ChannelContext['place'] };
  readonly bundles: Readonly<Record<string, BundleSettings>>;
}

/** A delivery's first choice, or one of its `otherwise` entries. */
export interface Route {
  readonly channel: ChannelName;
  readonly plan: Planner<unknown>;
  readonly output: Output;
  readonly when?: { readonly source: string; holds(values: Values): boolean } | undefined;
  readonly sendAt?: Template | undefined;
  readonly gathering?: Gathering | undefined;
}

export interface Gathering {
  /** Absent for a group within one job. */
  readonly bundle: string | undefined;
  readonly cover: CoverSettings;
  by(values: Values): string[];
  sort(values: Values): SortValue[];
}

const GROUP: Term = { origin: 'spool', perDocument: false, properties: ['name', 'count', 'keys', 'date'] };

export function channelOf(settings: RouteSettings, { place }: ChannelContext): ChannelName {
  const [channel, another] = CHANNEL_NAMES.filter((name) => settings[name] !== undefined);
  if (!channel) throw place.error(`Name a channel here: ${CHANNEL_NAMES.join(', ')}.`);
  if (another)
    throw place.at(another).error(`An entry has one channel. Start a new one with "- ${another}:".`);
  return channel;
}

export async function compileRoute(settings: RouteSettings, context: RouteContext): Promise<Route> {
  const { place, files, report } = context;
  const channel = channelOf(settings, context);
  checkRoute(settings, channel, place);
  const gathering = compileGathering(settings, context);
  const vocabulary = gathering ? new Map([['group', GROUP], ...context.vocabulary]) : context.vocabulary;
  const splits = gathering ? settings.group?.by !== undefined : context.splits;
  return {
    channel,
    plan: await channelNamed(channel).compile(settings[channel], {
      ...context,
      vocabulary,
      splits,
      place: place.at(channel),
    }),
    output: await compileOutput(settings, { place, vocabulary, files, report }),
    when:
      settings.when === undefined
        ? undefined
        : {
            source: settings.when,
            holds: compileCondition(settings.when, context.vocabulary, place.at('when')),
          },
    sendAt: compileSendAt(settings, context),
    gathering,
  };
}

function compileSendAt({ sendAt }: RouteSettings, { vocabulary, place }: RouteContext): Template | undefined {
  if (sendAt === undefined) return undefined;
  const template = compileTemplate(sendAt, vocabulary, place.at('sendAt'));
  try {
    if (template.terms.length === 0) sendTime(template.render({}), new Date().toISOString());
  } catch (error) {
    throw place.at('sendAt').error(messageOf(error));
  }
  return template;
}

function compileGathering(
  { group, bundle }: RouteSettings,
  { bundles, vocabulary, place }: RouteContext,
): Gathering | undefined {
  if (!group && bundle === undefined) return undefined;
  if (bundle !== undefined && !Object.hasOwn(bundles, bundle)) {
    throw place
      .at('bundle')
      .error(`There is no bundle "${bundle}". ${suggestion(bundle, Object.keys(bundles))}`);
  }
  const by = (group?.by ?? []).map((name, index) =>
    compileValueName(name, vocabulary, place.at('group', 'by', index)),
  );
  const sort = (group?.sort ?? []).map((name, index) => ({
    descending: name.startsWith('-'),
    valueIn: compileMarkedValue(name.replace(/^-/, ''), vocabulary, place.at('group', 'sort', index)),
  }));
  return {
    bundle,
    cover: { ...(bundle === undefined ? {} : bundles[bundle]), ...group },
    by: (values) => by.map((valueIn) => valueIn(values)),
    sort: (values) => sort.map(({ descending, valueIn }) => ({ descending, ...valueIn(values) })),
  };
}
