import { appendFileSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { toEbcdic } from '../test/input/reading/reading.ts';
import {
  asaRecords,
  asScs,
  asText,
  blocked,
  delimited,
  ebcdicRecords,
  fixed,
  machineRecords,
  prtctlRecords,
  type Report,
} from '../test/input/reading/spool-writers.ts';
import { writeDenseReport } from './dense-report.ts';
import type { Bench, Measurement } from './suite.ts';

const PAGES = 10_000;
/** Each format is written for this many pages, and the bytes repeated. */
const DISTINCT_PAGES = 500;

type Writer = readonly [name: string, write: (report: Report) => Buffer, ...options: string[]];

const text = (report: Report): string => `${asText(report)}\f`;
const asa = (report: Report, ccsid?: number): Buffer[] => ebcdicRecords(asaRecords(report), ccsid);
const lines = (records: readonly string[]): Buffer => Buffer.from(`${records.join('\r\n')}\r\n`);
const withWord = (report: Report, word: string): Report =>
  report.map((page) => page.map((line) => line.replace('  2026-', word)));

/** Two double-byte characters between shifts, in the place of seven single bytes of each line. */
function withKanji(records: Buffer[]): Buffer[] {
  return records.map((record) => record.fill(Buffer.from('0e448a45620f40', 'hex'), 9, 16));
}

const WRITERS: readonly Writer[] = [
  ['plain text', (report) => Buffer.from(text(report))],
  ['text, UTF-16', (report) => Buffer.from(text(report), 'utf16le')],
  ['text, gzip', (report) => gzipSync(text(report))],
  ['text, EBCDIC', (report) => toEbcdic(text(report))],
  ['ASA, CR LF', (report) => lines(asaRecords(report))],
  ['ASA, EBCDIC lines', (report) => delimited(asa(report), '15')],
  ['ASA, fixed 133', (report) => fixed(asa(report), 133)],
  ['ASA, blocked variable', (report) => blocked(asa(report), 200)],
  ['machine, fixed 133', (report) => fixed(machineRecords(report), 133)],
  ['*PRTCTL, fixed 136', (report) => fixed(ebcdicRecords(prtctlRecords(report)), 136)],
  ['IBM i, no form feeds', (report) => lines(report.flat())],
  ['SCS', asScs],
];

/** Text beyond Latin-1 costs more in any format, so these have a plain text of their own to match. */
const SCRIPTS: readonly (readonly Writer[])[] = [
  [
    ['Cyrillic, UTF-8 text', (report) => Buffer.from(text(withWord(report, ' Счёт  ')))],
    [
      'Cyrillic, fixed 1025',
      (report) => fixed(asa(withWord(report, ' Счёт  '), 1025), 133),
      '--encoding',
      '1025',
    ],
  ],
  [
    ['Japanese, UTF-8 text', (report) => Buffer.from(text(withWord(report, 'こ日 ')))],
    ['Japanese, fixed 939', (report) => fixed(withKanji(asa(report)), 133), '--encoding', '939'],
  ],
];

/** Every reader on the same pages, as the whole `inspect` command, detection included. */
export async function run(bench: Bench): Promise<void> {
  const spool = join(bench.folder, 'spool');
  writeDenseReport(spool, DISTINCT_PAGES);
  const report = readFileSync(spool, 'latin1')
    .split('\f')
    .map((page) => page.trimEnd().split('\n'));

  async function measure(
    [name, write, ...options]: Writer,
    pages: number,
    runs: number,
  ): Promise<Measurement> {
    const bytes = write(report);
    writeFileSync(spool, '');
    for (let written = 0; written < pages; written += DISTINCT_PAGES) appendFileSync(spool, bytes);
    const measurement = await bench.fanfold(['inspect', spool, '--json', ...options], { runs });
    if (JSON.parse(measurement.stdout).pages !== pages)
      throw new Error(`${name} did not give ${pages} pages`);
    return measurement;
  }

  const rows: {
    reader: string;
    'file MB': number;
    'CPU s': number;
    'times text': number;
    'peak MB': number;
  }[] = [];
  for (const group of [WRITERS, ...SCRIPTS]) {
    let plain: number | undefined;
    for (const writer of group) {
      const { cpuSeconds, peakMegabytes } = await measure(writer, PAGES, 3);
      plain ??= cpuSeconds;
      const size = statSync(spool).size / 2 ** 20;
      rows.push({
        reader: writer[0],
        'file MB': size,
        'CPU s': cpuSeconds,
        'times text': cpuSeconds / plain,
        'peak MB': peakMegabytes,
      });
    }
  }
  bench.table(rows);
  bench.check('slowest reader, times plain text', Math.max(...rows.map((row) => row['times text'])), {
    atMost: 2,
  });

  for (const writer of WRITERS.filter(([name]) => ['plain text', 'ASA, fixed 133', 'SCS'].includes(name))) {
    const [some, more] = [await measure(writer, 2 * PAGES, 1), await measure(writer, 8 * PAGES, 1)];
    bench.check(
      `${writer[0]}, growth in memory for 4 times the pages`,
      more.peakMegabytes / some.peakMegabytes,
      { atMost: 1.5 },
    );
  }
}
