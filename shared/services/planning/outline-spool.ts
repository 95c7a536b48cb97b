import { Hold } from '../../base/faults/hold.ts';
import { digestStream, shortId } from '../../base/text/digest.ts';
import type { Config } from '../../delivery/config/config.ts';
import { memberValues, type PlannedDelivery } from '../../delivery/reports/plan-delivery.ts';
import { writePdf } from '../../output/pdf/write-pdf.ts';
import { listPages } from '../../page/model/page-ranges.ts';
import type { Secrets } from '../../ports/secrets.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';
import { type DryJob, type DrySpool, planSpool } from './plan-spool.ts';

/** What the pipeline would do with a spool. */
export interface SpoolOutline {
  readonly name: string;
  /** Why no report takes it. */
  readonly reason?: string | undefined;
  readonly jobs: readonly JobOutline[];
}

interface JobOutline {
  readonly report: string;
  readonly pages: number;
  readonly excluded: readonly number[];
  readonly warnings: readonly string[];
  readonly documents: readonly DocumentOutline[];
}

export interface DocumentOutline {
  readonly key: string;
  readonly filter?: string | undefined;
  readonly pages: readonly number[];
  readonly held?: string;
  /** Equal where the pages look the same. */
  readonly drawn?: string | undefined;
  readonly deliveries: readonly DeliveryOutline[];
}

interface DeliveryOutline {
  readonly name: string;
  readonly channel: string;
  /** Absent when it is omitted. */
  readonly destination?: string;
  readonly note?: string | undefined;
  /** Equal where what is sent, and the message around it, are the same. */
  readonly content?: string;
  /** A function, so that no JSON of the outline shows them. */
  readonly passwords?: () => readonly string[];
}

/** Plans and lays out every document, and stores and sends nothing. Throws `InputError`. */
export async function outlineSpool(
  config: Config,
  spool: DrySpool,
  secrets: Secrets,
  onDocument?: () => void,
): Promise<SpoolOutline> {
  const run = await planSpool(config, spool, secrets);
  try {
    const jobs: JobOutline[] = [];
    for (const job of run.jobs) {
      const documents: DocumentOutline[] = [];
      const warnings = new Set(job.warnings);
      for (const cut of job.documents) {
        documents.push({
          key: cut.key,
          filter: cut.filter,
          pages: listPages(cut.pages),
          ...(await fateOf(job, cut, warnings)),
        });
        onDocument?.();
      }
      jobs.push({
        report: job.report.name,
        pages: job.facts.pagesRead,
        excluded: job.excluded,
        warnings: [...warnings, ...overlapWarnings(documents)],
        documents,
      });
    }
    return { name: spool.name, reason: run.reason, jobs };
  } finally {
    run.close();
  }
}

/** Filters may overlap, but one that takes more than was meant looks just the same. */
function overlapWarnings(documents: readonly DocumentOutline[]): string[] {
  const firstTaker = new Map<number, string>();
  const firstShared = new Map<string, number>();
  for (const { filter, pages } of documents) {
    if (filter === undefined) continue;
    for (const page of pages) {
      const other = firstTaker.get(page);
      const pair = `"${other}" and "${filter}"`;
      if (other === undefined) firstTaker.set(page, filter);
      else if (!firstShared.has(pair)) firstShared.set(pair, page);
    }
  }
  return [...firstShared].map(([pair, page]) => `The filters ${pair} share pages, first page ${page}.`);
}

async function fateOf(
  job: DryJob,
  cut: CutDocument,
  warnings: Set<string>,
): Promise<Pick<DocumentOutline, 'held' | 'drawn' | 'deliveries'>> {
  const planned = await job.plan(cut);
  if (planned.held !== undefined) return { held: planned.held, deliveries: [] };
  const alone = planned.source((warning) => warnings.add(warning));
  const deliveries: DeliveryOutline[] = [];
  // Encryption and signatures differ every time, so the pages stand in for any PDF or zip of them.
  let drawn: string | undefined;
  try {
    for (const delivery of planned.plan.deliveries) {
      const { rule, route, channel, plan, destination } = delivery;
      const source = route.gathering ? { ...alone, values: memberValues(planned.plan.documentFacts) } : alone;
      drawn ??= shortId(await digestStream(writePdf(source.sheets(), { warn: source.warn })));
      const passwords = route.output.ownPasswords(source.values);
      const bytes = await digestStream(route.output.write(source));
      const sent = ['pdf', 'zip'].includes(route.output.extension) ? drawn : bytes;
      deliveries.push({
        name: rule.name,
        channel,
        destination,
        note: noteOn(delivery),
        content: shortId(sent, route.output.signature, plan),
        passwords: () => passwords,
      });
    }
  } catch (error) {
    if (error instanceof Hold) return { held: error.message, deliveries: [] };
    throw error;
  }
  const omitted = planned.plan.omissions.map(({ name, channel, reason }) => ({
    name,
    channel,
    note: `omitted. ${reason}`,
  }));
  return { drawn, deliveries: [...deliveries, ...omitted] };
}

function noteOn({ rule, route: { gathering }, notBefore }: PlannedDelivery): string | undefined {
  const notes = [
    rule.settings.hold && 'held for review',
    gathering && (gathering.bundle === undefined ? 'grouped' : `in the bundle ${gathering.bundle}`),
    notBefore && `not before ${new Date(notBefore).toISOString()}`,
  ];
  return notes.filter(Boolean).join('; ') || undefined;
}
