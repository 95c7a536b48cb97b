import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { STATEMENT_REPORT, writeConfig, writeStatements } from './statements.ts';
import type { Bench, Measurement } from './suite.ts';

const [SMALL, LARGE] = [20_000, 200_000];
const STAGES = ['ingest', 'split', 'render', 'distribute'];
const CUSTOMERS = 10_000;

/** Ten times the pages, through each stage alone and through `convert` to one PDF. It needs 8 GB of disk. */
export async function run(bench: Bench): Promise<void> {
  const config = writeConfig(join(bench.folder, 'config'), CUSTOMERS, [STATEMENT_REPORT]);

  async function measure(pages: number): Promise<Map<string, Measurement>> {
    const [spool, data] = [join(bench.folder, 'STMT.txt'), join(bench.folder, 'data')];
    writeStatements(spool, pages, (page) => (page >> 1) % CUSTOMERS);
    const measured = new Map<string, Measurement>();
    measured.set('convert', await bench.fanfold(['convert', spool, '-o', join(bench.folder, 'one.pdf')]));
    await bench.fanfold(['publish', '--config', config, '--data', data]);
    await bench.fanfold(['upload', spool, '--data', data]);
    for (const stage of STAGES) measured.set(stage, await bench.stage(data, stage));
    const [job] = JSON.parse((await bench.fanfold(['status', '--data', data, '--json'])).stdout).jobs;
    if (job.state !== 'done' || job.pages.used !== pages) throw new Error(`The job is ${job.state}.`);
    rmSync(data, { recursive: true });
    return measured;
  }

  const [small, large] = [await measure(SMALL), await measure(LARGE)];
  const rows = [...large].map(([step, after]) => {
    const before = small.get(step) ?? after;
    return {
      step,
      'pages/CPU s': LARGE / after.cpuSeconds,
      'peak MB': after.peakMegabytes,
      'time x': after.cpuSeconds / before.cpuSeconds,
      'memory x': after.peakMegabytes / before.peakMegabytes,
    };
  });
  bench.table(rows);
  const most = (figure: 'peak MB' | 'time x' | 'memory x'): number =>
    Math.max(...rows.map((row) => row[figure]));
  bench.check('the most that time grows', most('time x'), { atMost: 11 });
  bench.check('the most that memory grows', most('memory x'), { atMost: 1.25 });
  bench.check('the highest peak in MB', most('peak MB'), { atMost: 512 });
}
