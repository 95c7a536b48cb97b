import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { ONE_PRINT_FILE, writeConfig, writeStatements } from './statements.ts';
import type { Bench } from './suite.ts';

const DOCUMENTS = 410_000;
const PAGES = 2 * DOCUMENTS;
const VOLUME_PAGES = 20_000;

const STEPS = [
  { step: 'ingest', stage: 'ingest', isOneInvocation: true },
  { step: 'split', stage: 'split', isOneInvocation: true },
  { step: 'planning the deliveries', stage: 'render', isOneInvocation: false },
  { step: 'closing one group of all', stage: 'split', isOneInvocation: true },
  { step: 'rendering its volumes', stage: 'render', isOneInvocation: false },
  { step: 'storing them', stage: 'distribute', isOneInvocation: false },
] as const;

/** A 5 GB spool, sorted into one print file, through each stage alone. It needs 20 GB of disk. */
export async function run(bench: Bench): Promise<void> {
  const [spool, data] = [join(bench.folder, 'STMT.txt'), join(bench.folder, 'data')];
  writeStatements(spool, PAGES, (page) => page >> 1);
  const gigabytes = statSync(spool).size / 1e9;
  const config = writeConfig(join(bench.folder, 'config'), DOCUMENTS, [ONE_PRINT_FILE]);
  await bench.fanfold(['publish', '--config', config, '--data', data]);
  await bench.fanfold(['upload', spool, '--data', data]);
  rmSync(spool);

  const rows = [];
  for (const { step, stage, isOneInvocation } of STEPS) {
    const { wallSeconds, cpuSeconds, peakMegabytes } = await bench.stage(data, stage);
    rows.push({
      step,
      invocations: isOneInvocation ? 'one' : 'many',
      'wall min': wallSeconds / 60,
      'CPU min': cpuSeconds / 60,
      'peak MB': peakMegabytes,
    });
  }
  bench.table(rows);

  const { jobs } = JSON.parse((await bench.fanfold(['status', '--data', data, '--json'])).stdout);
  const { state, pages } = jobs.at(-1);
  const volumes = readdirSync(join(data, 'files/print')).length;
  if (state !== 'done' || pages.used !== PAGES || volumes !== PAGES / VOLUME_PAGES)
    throw new Error(`The job is ${state}, with ${pages.used} pages in ${volumes} volumes.`);
  const single = rows.filter(({ invocations }) => invocations === 'one');
  bench.check('the spool in GB', gigabytes, { atLeast: 5 });
  bench.check(
    "minutes of the longest invocation, of Lambda's 15",
    Math.max(...single.flatMap((row) => [row['wall min'], row['CPU min']])),
    { atMost: 10 },
  );
}
