import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../shared/base/faults/message-of.ts';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import type { Attributes } from '../../shared/base/settings/attributes.ts';
import { suggestion } from '../../shared/base/text/closest.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import type { Config } from '../../shared/delivery/config/config.ts';
import { fullName } from '../../shared/delivery/jobs/job-record.ts';
import type { Report } from '../../shared/delivery/reports/report.ts';
import { environmentSecrets } from '../../shared/ports/embedded/environment-secrets.ts';
import type { DryJob } from '../../shared/services/planning/dry-job.ts';
import { type DryRun, planSpool } from '../../shared/services/planning/plan-spool.ts';
import { holdsIn } from '../../shared/services/planning/predict-document.ts';
import { EXIT } from '../exit-codes.ts';
import { loadConfig } from '../load-config.ts';
import { drySpool } from '../spools/dry-spool.ts';
import { tell } from '../terminal.ts';
import { checkOutput } from '../write-output.ts';
import { type Aids, placeOf, writePreview } from './write-preview.ts';

export interface PreviewOptions extends Aids {
  readonly config: string;
  readonly output: string;
  readonly report?: string;
  readonly key?: string;
  readonly first?: number;
  readonly attr?: Attributes;
}

/** Gives the exit code. */
export async function writePreviews(file: string, options: PreviewOptions): Promise<number> {
  if (file === '-')
    throw new UsageError('preview takes no standard input. Save the spool, and name the file.');
  const spool = await drySpool(file, options.attr);
  const config = await loadConfig(options.config);
  const only = chosenReport(config, options.report);
  const run = await planSpool(config, spool, environmentSecrets(), { only });
  try {
    const stopped = run.jobs.filter(({ state }) => state !== 'processing' && state !== 'done');
    for (const job of stopped) {
      const { state, reason } = job;
      const next = state === 'unmatched' ? ' To see it anyway, name a report with --report.' : '';
      tell(`${fullName(job)} ${state === 'failed' ? 'would fail' : `is ${state}`}. ${reason}${next}`);
    }
    const held = run.jobs.some(({ state }) => state === 'processing')
      ? await writeAll(run, file, options)
      : 0;
    if (stopped.some(({ state }) => state === 'failed')) return EXIT.failed;
    return held > 0 || stopped.some(({ state }) => state === 'unmatched') ? EXIT.attention : EXIT.done;
  } finally {
    run.close();
  }
}

/** Gives the number of documents that would be held. */
async function writeAll(run: DryRun, file: string, options: PreviewOptions): Promise<number> {
  const { key, first = Number.POSITIVE_INFINITY } = options;
  const pathFor = pathMaker(options.output, file);
  for (const warning of new Set(run.jobs.flatMap((job) => job.warnings ?? []))) tell(`warning: ${warning}`);
  const keys = new Set<string>();
  let [tried, written, held] = [0, 0, 0];
  for (const record of run.jobs.filter(({ state }) => state === 'processing')) {
    const job = await run.open(record);
    for (const cut of job.documents) {
      keys.add(cut.key);
      if ((key !== undefined && cut.key !== key) || tried >= first) continue;
      if (tried++ === 0) makeFolder(options.output);
      const result = await writePreview(job, cut, { ...options, pathFor });
      if (result.written) written++;
      if (result.held) held++;
    }
    if (!job.held) held += await tellHeldGroups(job);
    else if (job.documents.length === 0) {
      tell(`held: ${fullName(record)}: ${job.held.reason}`);
      held++;
    }
  }
  if (key !== undefined && !keys.has(key))
    throw new UsageError(`No document has the key "${key}". ${suggestion(key, [...keys])}`);
  tell(
    `${countOf(written, 'PDF')} written${held > 0 ? `; ${countOf(held, 'document')} would be held` : ''}. Nothing was sent.`,
  );
  return held;
}

async function tellHeldGroups(job: DryJob): Promise<number> {
  const groups = await job.closeGroups();
  if (!groups) return 0;
  let held = 0;
  for (const cut of groups.documents) {
    const [hold] = holdsIn((await groups.predict(cut)).records);
    if (!hold) continue;
    tell(`held: ${placeOf(groups, cut)}: ${hold.reason}`);
    held++;
  }
  return held;
}

function pathMaker(folder: string, spool: string): (stem: string) => string {
  const taken = new Set<string>();
  return (stem) => {
    let unique = stem;
    for (let copy = 2; taken.has(unique.toLowerCase()); copy++) unique = `${stem}-${copy}`;
    taken.add(unique.toLowerCase());
    const path = join(folder, `${unique}.pdf`);
    checkOutput(path, spool);
    return path;
  };
}

function chosenReport({ reports }: Config, name: string | undefined): Report | undefined {
  const report = reports.find((each) => each.name === name);
  if (report || name === undefined) return report;
  throw new UsageError(
    `There is no report "${name}". ${suggestion(
      name,
      reports.map((each) => each.name),
    )}`,
  );
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new UsageError(`${folder} cannot be made a folder: ${messageOf(error)}. Name another with -o.`);
  }
}
