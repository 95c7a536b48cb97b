import { isDeepStrictEqual } from 'node:util';
import { Hold } from '../../base/faults/hold.ts';
import { dayIn } from '../../base/settings/time-zone.ts';
import type { OutputSource } from '../../output/formats/output.ts';
import { type BundlePart, bundleSource } from '../bundles/bundle-source.ts';
import type { GatheredDocument, Part } from '../jobs/gathering.ts';
import type { Route } from '../reports/delivery-route.ts';
import { addressed, defaultName } from '../reports/distribution.ts';
import { documentSource } from '../reports/document-source.ts';
import { type GroupingKey, groupingKeyOf } from '../reports/grouping-key.ts';
import { type DocumentFacts, planRoute } from '../reports/plan-delivery.ts';
import type { Report } from '../reports/report.ts';
import type { DocumentWork, PlannedJob, Prepared } from './document-work.ts';
import { outputMaker } from './output-maker.ts';

interface OpenPart extends BundlePart, GroupingKey {
  readonly route: Route;
  readonly documentFacts: DocumentFacts;
  readonly config: string;
  readonly report: Report;
}

const MOST_KEYS_LISTED = 20;
const UNDIVIDED =
  'A group cannot be divided. Make them alike again and release it, or cancel it and upload a spool with only their pages.';
const SHARED = [
  ['passwords', 'password'],
  ['terms', 'settings for their channel'],
] as const;

/** Sends a set of documents as one, by the route that they all took. Throws `Hold`. */
export async function prepareGathered(
  work: DocumentWork,
  cut: GatheredDocument,
  warn: OutputSource['warn'],
): Promise<Prepared> {
  const { job, secrets } = work;
  const sources = new Map<string, PlannedJob>();
  const parts: OpenPart[] = [];
  for (const part of cut.parts) {
    const source = sources.get(part.job) ?? (await work.jobOf(part.job));
    sources.set(part.job, source);
    parts.push(await openPart(work, source, part, warn));
  }
  const [first] = parts;
  const name = cut.parts[0]?.delivery;
  if (!first || name === undefined) throw new Error('A group has no documents.');
  // A table or service may have changed since they were put together.
  const stray = parts.find(({ destination }) => destination !== first.destination);
  if (stray) {
    throw new Hold(
      `Its documents no longer have one destination: ${first.source.title} leads to ${first.destination}, ${stray.source.title} to ${stray.destination}. ${UNDIVIDED}`,
      { code: 'group-changed' },
    );
  }
  for (const [key, what] of SHARED) {
    const other = parts.find((part) => !isDeepStrictEqual(part[key], first[key]));
    if (other) {
      throw new Hold(
        `${first.source.title} and ${other.source.title} no longer have the same ${what}. ${UNDIVIDED}`,
        { code: 'group-changed' },
      );
    }
  }

  const { route } = first;
  const day = dayIn(first.documentFacts.timeZone, job.receivedAt);
  const groupName = route.gathering?.bundle ?? first.report.name;
  const title = `${groupName} ${cut.key}`.trim();
  const keys =
    cut.parts
      .slice(0, MOST_KEYS_LISTED)
      .map((part) => part.cut.key)
      .join(', ') + (parts.length > MOST_KEYS_LISTED ? ', ...' : '');
  const values = {
    group: { name: groupName, count: parts.length, keys, date: day },
    ...first.documentFacts.values,
  };
  const document = {
    ...first.documentFacts.document,
    number: cut.number,
    name: defaultName(title),
    title,
    volume: cut.volume,
  };
  const documentFacts = { ...first.documentFacts, values, document, receivedAt: job.receivedAt };
  const sending = planRoute(route, documentFacts);
  const facts = {
    title,
    name: document.name,
    values,
    receivedAt: job.receivedAt,
    secrets,
    warn,
    day,
  };
  const source = bundleSource(parts, {
    ...facts,
    destination: sending.destination,
    cover: route.gathering?.cover ?? {},
  });
  const reports = parts.map(({ report }) => report);
  const dispatch = await outputMaker(work.outputs, source, reports)(sending);
  const ready = { ...dispatch, name, config: first.config, notBefore: sending.notBefore };
  return { deliveries: [{ ready, route }], omissions: [], documentFacts, source };
}

async function openPart(
  work: DocumentWork,
  job: PlannedJob,
  part: Part,
  warn: OutputSource['warn'],
): Promise<OpenPart> {
  const { cut, delivery } = part;
  const { secrets, released, excerpt } = work;
  const versions = released?.versions
    ? { rules: released.versions.rules || part.versions.rules, tables: released.versions.tables }
    : part.versions;
  const distribution = await work.distributionOf(job.report, versions);
  const route = distribution.rulesFor(cut).find(({ name }) => name === delivery)?.routes[part.route];
  if (!route?.gathering)
    throw new Hold(`The report "${job.report}" no longer groups its delivery "${delivery}".`, {
      code: 'group-changed',
    });
  const address = Object.values(released?.addresses ?? {})[0] ?? part.address;
  const none = part.mayLackRows ? {} : undefined;
  const addresses = address === undefined ? none : { [delivery]: address };
  const documentFacts = addressed(await distribution.readFacts(job, cut, { secrets, addresses }), address);
  const pages = work.pagesFor(distribution, cut);
  return {
    route,
    documentFacts,
    ...groupingKeyOf(route, documentFacts),
    config: versions.rules,
    report: distribution.report,
    source: documentSource({ distribution, job, cut, documentFacts, pages, excerpt, secrets, warn }),
    sheets: part.sheets,
    spool: job.name,
  };
}
