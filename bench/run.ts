import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { STATEMENT_REPORT, writeConfig, writeStatements } from './statements.ts';
import type { Bench, Measurement } from './suite.ts';

const DOCUMENTS = 10_000;
/** The ways take turns, because a shared machine's speed drifts. The middle time of each counts. */
const ROUNDS = 3;

type Usage = Omit<Measurement, 'stdout'>;

/** The whole embedded job: 10,000 two-page statements read, split, rendered, archived and mailed to the outbox. */
export async function run(bench: Bench): Promise<void> {
  const [whole, half] = [join(bench.folder, 'STMT.txt'), join(bench.folder, 'HALF.txt')];
  writeStatements(whole, 2 * DOCUMENTS, (page) => page >> 1);
  writeStatements(half, DOCUMENTS, (page) => page >> 1);
  const config = writeConfig(join(bench.folder, 'config'), DOCUMENTS, [STATEMENT_REPORT]);
  let folders = 0;
  const newFolder = (): string => join(bench.folder, `output-${++folders}`);

  async function runOn(cores: readonly number[], spool: string, documents: number): Promise<Usage> {
    const data = newFolder();
    const measured = await bench.fanfold(['run', spool, '--config', config, '--data', data], { cores });
    const mails = readdirSync(join(data, 'outbox')).length;
    if (mails !== documents || !measured.stdout.includes(`${documents} archive sent`))
      throw new Error(`The job did not do its work:\n${measured.stdout}`);
    return measured;
  }
  function reportLab(): Promise<Usage> {
    const pdfs = newFolder();
    mkdirSync(pdfs);
    return bench.python('reportlab_statements.py', [whole, pdfs]);
  }
  /** What this machine's second core gives when nothing at all is shared or waited for. */
  async function twoHalves(): Promise<Usage> {
    const [a, b] = await Promise.all([runOn([0], half, DOCUMENTS / 2), runOn([1], half, DOCUMENTS / 2)]);
    return {
      wallSeconds: Math.max(a.wallSeconds, b.wallSeconds),
      cpuSeconds: a.cpuSeconds + b.cpuSeconds,
      peakMegabytes: a.peakMegabytes + b.peakMegabytes,
    };
  }

  const rounds: Record<'peer' | 'two' | 'one' | 'halves', Usage>[] = [];
  while (rounds.length < ROUNDS) {
    rounds.push({
      peer: await reportLab(),
      two: await runOn([0, 1], whole, DOCUMENTS),
      one: await runOn([0], whole, DOCUMENTS),
      halves: await twoHalves(),
    });
  }
  const of = (way: keyof (typeof rounds)[number]): Usage => middle(rounds.map((round) => round[way]));
  const [peer, two, one, halves] = [of('peer'), of('two'), of('one'), of('halves')];

  const ways = {
    'ReportLab, PDFs only': peer,
    'run, two cores': two,
    'run, one core': one,
    'two separate runs of half, a core each': halves,
  };
  bench.table(
    Object.entries(ways).map(([way, { wallSeconds, cpuSeconds, peakMegabytes }]) => ({
      way,
      'wall s': wallSeconds,
      'CPU s': cpuSeconds,
      'peak MB': peakMegabytes,
      'speed, times one core': one.wallSeconds / wallSeconds,
    })),
  );
  bench.check('time, times ReportLab', two.wallSeconds / peer.wallSeconds, { atMost: 1.5 });
  bench.check('two cores, times as fast as one', one.wallSeconds / two.wallSeconds, { atLeast: 1.6 });
  bench.check('peak memory in MB', two.peakMegabytes, { atMost: 512 });
}

function middle(usages: readonly Usage[]): Usage {
  return usages.toSorted((a, b) => a.wallSeconds - b.wallSeconds)[usages.length >> 1] as Usage;
}
