import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { messageOf } from '../../shared/base/faults/message-of.ts';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { type Attributes, attributesOf } from '../../shared/base/settings/attributes.ts';
import { suggestion } from '../../shared/base/text/closest.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import type { Config } from '../../shared/delivery/config/config.ts';
import type { Report } from '../../shared/delivery/reports/report.ts';
import { environmentSecrets } from '../../shared/ports/embedded/environment-secrets.ts';
import { type DryJob, planSpool } from '../../shared/services/planning/plan-spool.ts';
import type { CutDocument } from '../../shared/split/splitting/cut-documents.ts';
import { EXIT } from '../exit-codes.ts';
import { loadConfig } from '../load-config.ts';
import { checkSpoolFile, readSpoolFile } from '../spools/spool-file.ts';
import { tell } from '../terminal.ts';
import { checkOutput } from '../write-output.ts';
import { type Aids, writePreview } from './write-preview.ts';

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
  const size = await checkSpoolFile(file);
  if (size === undefined)
    throw new UsageError('preview reads its spool more than once. Save it, and name the file.');
  const config = await loadConfig(options.config);
  const name = basename(file);
  const spool = {
    name,
    size,
    attributes: attributesOf(name, options.attr ?? {}),
    read: () => readSpoolFile(file),
  };
  const secrets = environmentSecrets();
  const run = await planSpool(config, spool, secrets, chosenReport(config, options.report));
  try {
    if (run.jobs.length === 0) {
      tell(`${name} is unmatched. ${run.reason ?? ''} To see it anyway, name a report with --report.`);
      return EXIT.attention;
    }
    const chosen = chosenDocuments(run.jobs, options);
    makeFolder(options.output);
    const taken = new Set<string>();
    const pathFor = (stem: string): string => {
      let unique = stem;
      for (let copy = 2; taken.has(unique.toLowerCase()); copy++) unique = `${stem}-${copy}`;
      taken.add(unique.toLowerCase());
      const path = join(options.output, `${unique}.pdf`);
      checkOutput(path, file);
      return path;
    };
    for (const warning of new Set(run.jobs.flatMap((job) => job.warnings))) tell(`warning: ${warning}`);
    let [written, held] = [0, 0];
    for (const { job, cut } of chosen) {
      const result = await writePreview(job, cut, { ...options, secrets, pathFor });
      if (result.written) written++;
      if (result.held) held++;
    }
    tell(
      `${countOf(written, 'PDF')} written${held > 0 ? `; ${countOf(held, 'document')} would be held` : ''}. Nothing was sent.`,
    );
    return held > 0 ? EXIT.attention : EXIT.done;
  } finally {
    run.close();
  }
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

function chosenDocuments(
  jobs: readonly DryJob[],
  { key, first }: PreviewOptions,
): { job: DryJob; cut: CutDocument }[] {
  const all = jobs.flatMap((job) => job.documents.map((cut) => ({ job, cut })));
  const keyed = all.filter(({ cut }) => key === undefined || cut.key === key);
  if (key !== undefined && keyed.length === 0)
    throw new UsageError(
      `No document has the key "${key}". ${suggestion(
        key,
        all.map(({ cut }) => cut.key),
      )}`,
    );
  return keyed.slice(0, first);
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new UsageError(`${folder} cannot be made a folder: ${messageOf(error)}. Name another with -o.`);
  }
}
