import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { InputError, loadConfigFolder, outlineSpool, runSpools } from '../../../index.ts';
import { environmentSecrets } from '../../../shared/ports/embedded/environment-secrets.ts';
import { ScratchObjects } from '../../../shared/services/planning/scratch-objects.ts';
import { previewPage } from '../../../shared/services/samples/preview-page.ts';
import { samplePages } from '../../../shared/services/samples/sample.ts';
import { cutWholeSample } from '../../../shared/services/samples/sample-cuts.ts';
import { streamed } from '../../fuzz/target.ts';
import { scratch } from '../../support/scratch.ts';

const byText = (items) => items.toSorted((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));

/** What `run` and `plan` must agree on. */
function essence({ name, report = null, state, code, account, documents = [] }) {
  return {
    name,
    report,
    state,
    code,
    account,
    documents: documents.map(({ key, filter, pages, parts, state, code, deliveries }) => ({
      key,
      filter,
      pages,
      parts: parts?.map(({ document, key }) => [document, key]),
      state,
      code,
      deliveries: byText(
        deliveries.map(({ name, channel, destination, state, code }) => ({
          name,
          channel,
          destination,
          state,
          code,
        })),
      ),
    })),
  };
}

/** Runs an upload, and expects `plan` to have said the same. Gives the jobs of the run. */
export async function expectPlanToPredict(folder: string, name: string, content: string | Buffer) {
  const bytes = Buffer.from(content);
  const spool = { name, read: () => streamed(bytes) };
  const { jobs, stopped } = await outlineSpool(
    await loadConfigFolder(folder),
    spool,
    environmentSecrets(),
  ).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    const account = { read: 0, used: 0, excluded: 0, held: 0 };
    return { jobs: [], stopped: [{ name, state: 'failed', code: error.code, account }] };
  });
  const planned = [...jobs, ...jobs.flatMap(({ grouped }) => grouped ?? []), ...stopped];
  const ran = await runSpools({ config: folder, data: join(scratch(), 'data'), spools: [{ name, bytes }] });
  // A zip file's own job only hands on.
  const worked = ran.filter(({ input, children }) => input || !children);
  expect(byText(planned.map(essence))).toEqual(
    byText(worked.map((job) => essence({ ...job, account: job.pages }))),
  );
  return worked;
}

export async function designer(folder: string, name: string, content: string | Buffer) {
  const objects = new ScratchObjects();
  onTestFinished(() => objects.close());
  const key = randomUUID();
  await objects.put(key, Buffer.from(content));
  return async (reportName: string, page: number) => {
    const config = await loadConfigFolder(folder);
    const sample = { objects, key, name, files: config.files };
    const report = config.reports.find((one) => one.name === reportName)!;
    await cutWholeSample(sample, report, await samplePages(sample, report.input));
    return previewPage({ sample, config, report, secrets: environmentSecrets(), page });
  };
}

/** Expects the designer to say of each page what the run did: held, with one of its codes, or not. */
export async function expectDesignerToAgree(folder: string, name: string, content: string | Buffer, jobs) {
  const preview = await designer(folder, name, content);
  for (const job of jobs.filter(({ report, input }) => report && input)) {
    const groups = jobs
      .filter(({ parent, input }) => parent === job.id && !input)
      .flatMap(({ documents }) => documents);
    const isWhole = job.state === 'held' && job.documents.length === 0;
    for (let page = 1; page <= job.pages.read; page++) {
      const own = job.documents.filter(({ pages }) => pages.includes(page));
      const joined = groups.filter(({ parts }) =>
        parts.some(({ document }) => own.some(({ number }) => number === document)),
      );
      const codes = [...(isWhole ? [job] : []), ...own, ...joined]
        .filter(({ state }) => state === 'held')
        .map(({ code }) => code);
      const { held, code } = await preview(job.report, page);
      expect(codes.length > 0 ? codes : [undefined], `${job.report}, page ${page}: ${held}`).toContain(code);
      expect(held === undefined).toBe(code === undefined);
    }
  }
}
