import { Hold } from '../../base/faults/hold.ts';
import { attributesOf } from '../../base/settings/attributes.ts';
import type { Config } from '../../delivery/config/config.ts';
import { compileDistribution } from '../../delivery/reports/distribution.ts';
import type { Report } from '../../delivery/reports/report.ts';
import type { NumberedPage } from '../../page/model/stored-pages.ts';
import type { Secrets } from '../../ports/secrets.ts';
import { type DrawnSheet, drawSheet } from './draw-sheet.ts';
import { type Sample, samplePages } from './sample.ts';
import { coversAll, cutNearby, knownCuts } from './sample-cuts.ts';

export interface PreviewRequest {
  readonly sample: Sample;
  readonly config: Config;
  readonly report: Report;
  readonly secrets: Secrets;
  /** Of the spool, from 1. Past the end, the last. */
  readonly page: number;
  /** Of the document's output. Default: the one that goes with the page. */
  readonly sheet?: number | undefined;
}

export interface Preview {
  readonly page: number;
  readonly pageCount: number;
  readonly lines: readonly string[];
  /** The page has a look of its own, as in AFP, which a copy keeps unless it is given a size. */
  readonly isComposed: boolean;
  /** Each field's value on this page. */
  readonly fields: Readonly<Record<string, string>>;
  /** False while only the pages nearby have been cut: numbers, groups and job fields may yet change. */
  readonly isExact: boolean;
  /** Absent for a page that is excluded. */
  readonly key?: string;
  readonly held?: string | undefined;
  readonly deliveries: readonly { name: string; channel: string; destination?: string; omitted?: string }[];
  readonly warnings: readonly string[];
  readonly sheet?: DrawnSheet | undefined;
}

/** One page's document, as the pipeline would plan and draw it. Its cost does not depend on the sample's length. */
export async function previewPage(request: PreviewRequest): Promise<Preview> {
  const { sample, config, report, secrets } = request;
  const pages = await samplePages(sample, report.input);
  const page = Math.min(request.page, pages.count);
  const { page: source } = (await pages.read([[page, page]]).next()).value as NumberedPage;
  const whole = await knownCuts(sample, report);
  const cuts = whole ?? (await cutNearby(report, pages, page));
  const spool = {
    page,
    pageCount: pages.count,
    lines: source.lines,
    isComposed: source.composition !== undefined,
    fields: Object.fromEntries(report.splitter.fields.map(({ name, read }) => [name, read(source)])),
    isExact: whole !== undefined || coversAll(pages),
  };
  const cut = cuts.documentAt(page);
  if (!cut) return { ...spool, deliveries: [], warnings: [] };

  const distribution = await compileDistribution(config, report);
  const job = {
    id: 'preview',
    name: sample.name,
    attributes: attributesOf(sample.name, {}),
    receivedAt: new Date().toISOString(),
    pagesRead: pages.count,
    documents: cuts.documents.length,
    fields: cuts.jobFields,
  };
  let held: string | undefined;
  const hold = (fault: unknown): undefined => {
    if (!(fault instanceof Hold)) throw fault;
    held ??= fault.message;
  };
  const warnings = new Set<string>();
  const plan = await distribution.plan(job, cut, { secrets }).catch(hold);
  // A document that is held for its address is still drawn, so that work on its design can go on.
  const documentFacts =
    plan?.documentFacts ?? (await distribution.readFacts(job, cut, { secrets, addresses: {} }).catch(hold));
  const parts = {
    distribution,
    job,
    cut,
    pages,
    secrets,
    warn: (warning: string) => void warnings.add(warning),
  };
  const sheet =
    documentFacts && (await drawSheet({ ...parts, documentFacts }, page, request.sheet).catch(hold));
  const deliveries = [
    ...(plan?.deliveries ?? []).map(({ rule, channel, destination }) => ({
      name: rule.name,
      channel,
      destination,
    })),
    ...(plan?.omissions ?? []).map(({ name, channel, reason }) => ({ name, channel, omitted: reason })),
  ];
  return { ...spool, key: cut.key, held, deliveries, warnings: [...warnings], sheet };
}
