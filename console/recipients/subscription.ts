import { freeName, listOf, nameFrom, type Values } from '../designer/config-shapes.ts';
import { all, append, type Path, set, type YamlEdit } from '../designer/yaml/edit-yaml.ts';
import { readYaml } from '../designer/yaml/read-yaml.ts';

type FormValues = Readonly<Record<string, string>>;

interface Delivery extends Values {
  readonly name?: string;
  readonly filter?: string;
  readonly from?: string;
  readonly until?: string;
  readonly paused?: boolean;
  readonly email?: { readonly to?: string | readonly string[] };
}

export interface Report {
  readonly path: Path;
  readonly name: string;
  readonly filters: Values;
  readonly deliveries: readonly Delivery[];
  /** The channel of each delivery. */
  readonly channels: readonly string[];
}

/** A delivery with a filter. */
export interface Subscription {
  readonly report: Report;
  readonly index: number;
  readonly delivery: Delivery;
}

export const REMAINDER = 'remainder';

export const addressesOf = ({ email }: Delivery): string[] => [email?.to ?? []].flat();

export function reportsIn(text: string | undefined, channelNames: readonly string[]): Report[] {
  const settings = readYaml<{ reports?: { name: string; filters?: Values; deliver?: Delivery[] }[] }>(text);
  return listOf(settings?.reports).map(({ name, filters, deliver }, at) => ({
    path: ['reports', at],
    name: String(name),
    filters: filters ?? {},
    deliveries: listOf(deliver),
    channels: listOf(deliver).map((delivery) => channelNames.find((one) => one in delivery) ?? ''),
  }));
}

export function subscriptionsOf(report: Report): Subscription[] {
  return report.deliveries.flatMap((delivery, index) => (delivery.filter ? { report, index, delivery } : []));
}

/** One address to a line, since a template may hold commas. */
function recipientsFrom(text = ''): string | string[] {
  const lines = text.split('\n').flatMap((line) => line.trim() || []);
  return lines.length > 1 ? lines : (lines[0] ?? '');
}

/** With `contains` instead of `filter`, it makes the filter too. */
export function add(
  report: Report,
  { filter: chosen, contains = '', to, from, until }: FormValues,
): YamlEdit {
  const isTaken = (name: string): boolean => name === REMAINDER || Object.hasOwn(report.filters, name);
  const filter = chosen || freeName(nameFrom(contains) || 'pages', isTaken);
  // The name that its place would give it may be one that `remove` has pinned.
  const name = freeName(`${filter}_email`, (one) => report.deliveries.some((other) => other.name === one));
  return all([
    ...(chosen ? [] : [set([...report.path, 'filters', filter], { contains })]),
    append([...report.path, 'deliver'], {
      name,
      filter,
      email: { to: recipientsFrom(to) },
      ...(from && { from }),
      ...(until && { until }),
    }),
  ]);
}

export function change({ report, index, delivery }: Subscription, values: FormValues): YamlEdit {
  const at = (...steps: string[]): Path => [...report.path, 'deliver', index, ...steps];
  const isReaddressed = values.to !== undefined && values.to !== addressesOf(delivery).join('\n');
  return all([
    ...['filter', 'from', 'until'].map((name) => set(at(name), values[name] || undefined)),
    ...(isReaddressed ? [set(at('email', 'to'), recipientsFrom(values.to))] : []),
  ]);
}

export function togglePause({ report, index, delivery }: Subscription): YamlEdit {
  return set([...report.path, 'deliver', index, 'paused'], delivery.paused ? undefined : true);
}

/**
 * A delivery without a name is known by its place, as `email-2`, and what was sent is recorded under that name.
 * So those that would move up are given the names that they had.
 */
export function remove({ report, index }: Subscription): YamlEdit {
  const channel = report.channels[index];
  const alike = [...report.deliveries.entries()].filter(([at]) => report.channels[at] === channel);
  const pins = alike.flatMap(([at, { name }], before) =>
    at > index && name === undefined
      ? set([...report.path, 'deliver', at, 'name'], `${channel}-${before + 1}`)
      : [],
  );
  return all([...pins, set([...report.path, 'deliver', index], undefined)]);
}
