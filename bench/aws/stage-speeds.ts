import { statSync } from 'node:fs';
import { join } from 'node:path';
import { ONE_PRINT_FILE, STATEMENT_REPORT, writeConfig, writeStatements } from '../statements.ts';
import type { Bench } from '../suite.ts';

const DOCUMENTS = 10_000;

export interface Speeds {
  /** For one two-page statement, by stage. `closing` is the split stage as it gathers a group. */
  readonly cpuSeconds: Readonly<Record<string, number>>;
  readonly spoolBytes: number;
}

/** Each stage alone on the embedded home, as in bench/scale.ts, without the start of its process. */
export async function stageSpeeds(bench: Bench): Promise<Speeds> {
  const spool = join(bench.folder, 'speeds.txt');
  writeStatements(spool, 2 * DOCUMENTS, (page) => page >> 1);

  async function measure(name: string, report: object, stages: readonly string[]): Promise<number[]> {
    const config = writeConfig(join(bench.folder, `${name}-config`), DOCUMENTS, [report]);
    const data = join(bench.folder, name);
    const cpuOf = async (stage: string): Promise<number> => (await bench.stage(data, stage)).cpuSeconds;
    await bench.fanfold(['publish', '--config', config, '--data', data]);
    const idle = await cpuOf('ingest');
    await bench.fanfold(['upload', spool, '--data', data]);
    const each: number[] = [];
    for (const stage of stages) each.push(((await cpuOf(stage)) - idle) / DOCUMENTS);
    const { jobs } = JSON.parse((await bench.fanfold(['status', '--data', data, '--json'])).stdout);
    if (jobs.at(-1).state !== 'done') throw new Error(`The job is ${jobs.at(-1).state}.`);
    return each;
  }

  const first = ['ingest', 'split', 'render'];
  const [ingest = 0, split = 0, render = 0, distribute = 0] = await measure('mailed', STATEMENT_REPORT, [
    ...first,
    'distribute',
  ]);
  const closing = (await measure('grouped', ONE_PRINT_FILE, [...first, 'split'])).at(-1) ?? 0;
  return {
    cpuSeconds: { ingest, split, render, distribute, closing },
    spoolBytes: statSync(spool).size / DOCUMENTS,
  };
}
