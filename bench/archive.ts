import { join } from 'node:path';
import { openDataFolder } from '../cli/embedded/open-data-folder.ts';
import type { ArchiveQuery } from '../shared/delivery/archive/search/query.ts';
import type { Home } from '../shared/ports/home.ts';
import { searchArchive } from '../shared/services/archive/search/search.ts';
import { countingTable, fillArchive, storedAtOf } from './archive-filling.ts';
import { STATEMENT_REPORT, writeConfig, writeStatements } from './statements.ts';
import type { Bench } from './suite.ts';

const SIZES = [10_000, 1_000_000] as const;
const INVOICES_AN_ACCOUNT = 40;
const SEARCHES = 200;
const ROUNDS = 5;
const RUN_DOCUMENTS = 10_000;

const invoiceOf = (number: number): string => `N${String(number).padStart(7, '0')}`;
const accountOf = (number: number, size: number): string => `A${number % (size / INVOICES_AN_ACCOUNT)}`;

/** Each is about one document, anywhere in the archive, and returns as many documents at either size. */
const QUERIES: Record<string, (number: number, size: number) => ArchiveQuery> = {
  'unique key': (number) => ({ keys: { invoice: invoiceOf(number) } }),
  'shared key': (number, size) => ({ keys: { account: accountOf(number, size) } }),
  'two keys': (number, size) => ({ keys: { invoice: invoiceOf(number), account: accountOf(number, size) } }),
  'any key': (number) => ({ value: invoiceOf(number) }),
  prefix: (number) => ({ keys: { invoice: { prefix: invoiceOf(number).slice(0, -2) } } }),
  range: (number) => ({ keys: { invoice: { from: invoiceOf(number), to: invoiceOf(number + 19) } } }),
  day: (number) => ({ since: storedAtOf(number).slice(0, 10), until: storedAtOf(number).slice(0, 10) }),
};

export async function run(bench: Bench): Promise<void> {
  await search(bench);
  await store(bench);
}

async function search(bench: Bench): Promise<void> {
  const archives = [];
  for (const size of SIZES) {
    const home = await openDataFolder(join(bench.folder, String(size)));
    await fillArchive(home.table, size, (number) => ({
      type: 'invoice',
      keys: { invoice: invoiceOf(number), account: accountOf(number, size) },
    }));
    archives.push({ home, size, milliseconds: 0, rows: 0, found: 0 });
  }
  const results = [];
  for (const [name, queryOf] of Object.entries(QUERIES)) {
    const sides = archives.map((archive) => ({ ...archive }));
    // In turns, so that a busy moment falls on both. No search is repeated.
    for (let round = 0; round < ROUNDS; round++) {
      for (const side of sides) {
        const table = countingTable(side.home.table);
        const home: Home = { ...side.home, table };
        const start = performance.now();
        for (let at = round * SEARCHES; at < (round + 1) * SEARCHES; at++) {
          const number = (at * 611_953) % (side.size - 100);
          side.found += (await searchArchive(home, 'all', queryOf(number, side.size))).documents.length;
        }
        side.milliseconds += performance.now() - start;
        side.rows += table.rows;
      }
    }
    results.push({ name, sides });
  }
  for (const { home } of archives) await home.close();

  const each = (total: number): number => total / (SEARCHES * ROUNDS);
  bench.table(
    results.flatMap(({ name, sides }) =>
      sides.map(({ size, milliseconds, rows, found }) => ({
        search: name,
        documents: size,
        ms: each(milliseconds),
        'rows read': each(rows),
        returned: each(found),
      })),
    ),
  );
  for (const { name, sides } of results) {
    const [small, large] = sides;
    if (!small || !large) continue;
    bench.check(`${name}: time among 1,000,000 / among 10,000`, large.milliseconds / small.milliseconds, {
      atMost: 2,
    });
    bench.check(`${name}: rows read for each document returned`, large.rows / large.found, { atMost: 15 });
  }
}

/** What archiving costs in a whole run, beside the plainest channel. */
async function store(bench: Bench): Promise<void> {
  const spool = join(bench.folder, 'STMT.txt');
  writeStatements(spool, 2 * RUN_DOCUMENTS, (page) => page >> 1);
  const entries = { file: { path: '{{ account }}.pdf' }, archive: { type: 'statement', keys: ['account'] } };
  const rows = [];
  for (const [channel, settings] of Object.entries(entries)) {
    const report = { ...STATEMENT_REPORT, deliver: [{ [channel]: settings }] };
    const config = writeConfig(join(bench.folder, channel), RUN_DOCUMENTS, [report]);
    const measured = await bench.fanfold(['run', spool, '--config', config, '--data', `${config}-data`]);
    rows.push({
      channel,
      documents: RUN_DOCUMENTS,
      'CPU s': measured.cpuSeconds,
      'wall s': measured.wallSeconds,
      'peak MB': measured.peakMegabytes,
    });
  }
  bench.table(rows);
}
