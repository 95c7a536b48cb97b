import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  afp,
  at,
  barePage,
  document,
  environment,
  font,
  inFont,
  say,
  text,
} from '../test/input/afp/afp-writer.ts';
import { writeDenseReport } from './dense-report.ts';
import type { Bench, Measurement } from './suite.ts';

const PAGES = 10_000;
const FEW_PAGES = 2000;
const PHRASE = /\S+(?: \S+)*/g;

type SetLine = (line: string, y: number) => ReturnType<typeof at>;

/** As a host sets a listing, and as a composition program sets a table. */
const WAYS: Record<string, { readonly font: string; readonly set: SetLine }> = {
  lines: { font: 'C0420080', set: (line, y) => [...at(36, y), say(line)] },
  cells: {
    font: 'C0H20080',
    set: (line, y) =>
      [...line.matchAll(PHRASE)].flatMap((found) => [...at(36 + found.index * 4.8, y), say(found[0])]),
  },
};

function writeAfp(file: string, pages: readonly string[], way: string): void {
  const { font: characterSet, set } = WAYS[way] as (typeof WAYS)[string];
  const surroundings = environment([font(1, characterSet)]);
  const ends = document();
  writeFileSync(file, afp(ends.slice(0, 1)));
  for (const page of pages) {
    const lines = page.trimEnd().split('\n');
    appendFileSync(
      file,
      afp(
        barePage(
          surroundings,
          text(
            inFont(1),
            lines.map((line, n) => set(line, 48 + n * 12)),
          ),
        ),
      ),
    );
  }
  appendFileSync(file, afp(ends.slice(1)));
}

/** The same dense report as plain text and as AFP. */
export async function run(bench: Bench): Promise<void> {
  const [plain, spool, output] = ['dense.txt', 'dense.afp', 'out.pdf'].map((name) =>
    join(bench.folder, name),
  ) as [string, string, string];
  writeDenseReport(plain, PAGES);
  const pages = readFileSync(plain, 'utf8').split('\f');
  const rows: Record<string, string | number>[] = [];
  async function convert(what: string, file: string, count: number): Promise<Measurement> {
    const measured = await bench.fanfold(['convert', file, '-o', output], { runs: 2 });
    rows.push({
      spool: what,
      pages: count,
      'pages/CPU s': count / measured.cpuSeconds,
      'peak MB': measured.peakMegabytes,
    });
    return measured;
  }
  const convertAfp = (way: string, count: number): Promise<Measurement> => {
    writeAfp(spool, pages.slice(0, count), way);
    return convert(`AFP, placed by ${way}`, spool, count);
  };

  const baseline = await convert('plain text', plain, PAGES);
  const lines = await convertAfp('lines', PAGES);
  const few = await convertAfp('lines', FEW_PAGES);
  const cells = await convertAfp('cells', PAGES);
  bench.table(rows);
  bench.check("AFP lines, share of plain text's speed", baseline.cpuSeconds / lines.cpuSeconds, {
    atLeast: 0.5,
  });
  bench.check("AFP cells, share of plain text's speed", baseline.cpuSeconds / cells.cpuSeconds, {
    atLeast: 0.5,
  });
  bench.check('peak memory, for five times the pages', lines.peakMegabytes / few.peakMegabytes, {
    atMost: 1.25,
  });
}
