import { Hold } from '../../base/faults/hold.ts';
import type { Attributes } from '../../base/settings/attributes.ts';
import type { Config } from '../../delivery/config/config.ts';
import { chooseReports } from '../../delivery/reports/choose-report.ts';
import {
  compileDistribution,
  type Distribution,
  type DocumentPlan,
} from '../../delivery/reports/distribution.ts';
import { documentSource } from '../../delivery/reports/document-source.ts';
import type { JobFacts } from '../../delivery/reports/document-values.ts';
import type { Report } from '../../delivery/reports/report.ts';
import type { InputSettings } from '../../input/reading/input-settings.ts';
import { readSpool, type Spool } from '../../input/spool/read-spool.ts';
import type { OutputSource } from '../../output/formats/output.ts';
import { PageSpill } from '../../page/model/page-spill.ts';
import { numberPages, type PageSource } from '../../page/model/stored-pages.ts';
import type { Secrets } from '../../ports/secrets.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';
import { cutSpool } from '../../split/splitting/cut-spool.ts';
import { rearranges } from '../../split/splitting/splitter.ts';

export interface DrySpool {
  readonly name: string;
  /** Complete, as `attributesOf` gives them. */
  readonly attributes: Attributes;
  readonly size: number;
  /** Each call reads it from the start. */
  read(): AsyncIterable<Uint8Array>;
  /** To replay a job as it was. Default: `dry-run`, and now. */
  readonly id?: string;
  readonly receivedAt?: string;
}

export interface DryRun {
  /** One for each report that takes the spool. */
  readonly jobs: readonly DryJob[];
  /** Why there is none. */
  readonly reason?: string | undefined;
  /** Frees the pages, which wait on disk. */
  close(): void;
}

export interface DryJob {
  readonly report: Report;
  readonly distribution: Distribution;
  readonly facts: JobFacts;
  readonly excluded: readonly number[];
  readonly warnings: readonly string[];
  readonly documents: readonly CutDocument[];
  /** What the documents' positions refer to. */
  readonly pages: PageSource;
  plan(document: CutDocument): Promise<DryDocument>;
}

type DryDocument =
  | { readonly held: string }
  | {
      readonly held?: undefined;
      readonly plan: DocumentPlan;
      source(warn: (message: string) => void): OutputSource;
    };

/**
 * Takes a spool through the same steps as the pipeline, as far as the plans, and stores and sends nothing.
 * With `only`, that report takes it whether it matches or not. Throws `InputError`.
 */
export async function planSpool(
  config: Config,
  spool: DrySpool,
  secrets: Secrets,
  only?: Report,
): Promise<DryRun> {
  const open = (input: InputSettings): Promise<Spool> =>
    readSpool(spool.read(), input, spool.name, config.files);
  const { reports, reason } = only
    ? { reports: [only], reason: undefined }
    : await chooseReports(config.reports, { ...spool, open });
  const spills: PageSpill[] = [];
  const close = (): void => {
    for (const spill of spills.splice(0)) spill.close();
  };
  try {
    // A spool that cannot be read is refused by name, rather than called unmatched.
    if (reports.length === 0) await (await open({})).close();
    const jobs: DryJob[] = [];
    for (const report of reports) {
      const [read, copies] = [new PageSpill(), new PageSpill()];
      spills.push(read, copies);
      const opened = await open(report.input);
      for await (const page of numberPages(opened.pages)) read.add(page);
      jobs.push({
        ...(await planJob(config, report, spool, secrets, read, copies)),
        warnings: opened.warnings(),
      });
    }
    return { jobs, reason, close };
  } catch (error) {
    close();
    throw error;
  }
}

async function planJob(
  config: Config,
  report: Report,
  spool: DrySpool,
  secrets: Secrets,
  read: PageSpill,
  copies: PageSpill,
): Promise<Omit<DryJob, 'warnings'>> {
  const { documents: all, excluded, jobFields } = cutSpool(read, report.splitter, copies);
  const documents: CutDocument[] = [];
  for await (const document of all) documents.push(document);
  const { id = 'dry-run', name, attributes, receivedAt = new Date().toISOString() } = spool;
  const facts = {
    id,
    name,
    attributes,
    receivedAt,
    pagesRead: read.count,
    documents: documents.length,
    fields: jobFields.values,
  };
  const distribution = await compileDistribution(config, report);
  const pages = rearranges(report.splitter) ? copies : read;
  return {
    report,
    distribution,
    facts,
    excluded,
    documents,
    pages,
    async plan(cut) {
      if (jobFields.fault) return { held: jobFields.fault };
      try {
        const plan = await distribution.plan(facts, cut, { secrets });
        const parts = {
          distribution,
          job: facts,
          cut,
          documentFacts: plan.documentFacts,
          pages,
          secrets,
          original: spool.read,
        };
        return { plan, source: (warn) => documentSource({ ...parts, warn }) };
      } catch (error) {
        if (error instanceof Hold) return { held: error.message };
        throw error;
      }
    },
  };
}
