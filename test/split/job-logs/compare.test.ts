import { expect, it } from 'vitest';
import { compareRuns } from '../../../shared/split/job-logs/compare-runs.ts';
import { maskLine } from '../../../shared/split/job-logs/mask-line.ts';
import { fanfold } from '../../support/fanfold.ts';
import { scratch } from '../../support/scratch.ts';
import { printed } from './job-output.ts';

it.each([
  [
    '02.13.40 JOB    8  IEF403I A - STARTED - TIME=02.13.40',
    '23.00.01 JOB 1198  IEF403I A - STARTED - TIME=23.00.01',
  ],
  [
    '04.42.18 JOB00868  -STEP005              04     32   .00',
    '05.00.00 J0123456  -STEP005              04    977   .13',
  ],
  ['IEF373I STEP/S1      /START 2026329.0442', 'IEF373I STEP/S1      /START 2026330.2310'],
  ['LAST ACCESS AT 04:12:29 ON MONDAY, APRIL 6, 2026', 'LAST ACCESS AT 14:00:00 ON FRIDAY, MAY 15, 2026'],
  ['SYS26329.T044218.RA000.A.R0100123  DELETED', 'SYS26330.T231000.RA000.A.R0100999  DELETED'],
  ['   CPU:     0 HR  00 MIN  00.00 SEC', '   CPU:     0 HR  02 MIN  10.31 SEC'],
  ['Job 350456/QUSER/A  08/19/23  20:00:06,807455', 'Job 350999/QUSER/A  09/01/23  21:10:00,000001'],
])('sees no difference from %s', (before, after) => expect(maskLine(before)).toBe(maskLine(after)));

it.each([
  [
    '04.42.18 JOB00868  -STEP005              04     32',
    '04.42.18 JOB00868  -STEP005              08     32',
  ],
  ['TOTAL 1.204.310,55', 'TOTAL 1.204.311,55'],
  ['TOTAL 12.04', 'TOTAL 12.05'],
  ['ACCOUNT 350456', 'ACCOUNT 350457'],
])('sees a difference from %s', (before, after) => expect(maskLine(before)).not.toBe(maskLine(after)));

function run(lines: string[]) {
  async function* pages() {
    yield { number: 1, lines };
  }
  return { log: { name: 'A', id: '1', code: 'C0000', steps: [] }, pages: pages() };
}
const numbered = (word: string, length: number) => Array.from({ length }, (_, at) => `${word} ${at}`);

it('finds its step again after a long insertion in a long log, and stops at 1,000 differences', async () => {
  const lines = numbered('LINE', 6000);
  const changed = lines.toSpliced(5000, 1).toSpliced(1400, 0, ...numbered('NEW', 900));
  const found = await compareRuns(run(lines), run(changed));
  expect(found.lines.map(({ text }) => text)).toEqual([...numbered('NEW', 900), 'LINE 5000']);
  expect(found.truncated).toBe(false);
  expect(await compareRuns(run(lines), run([]))).toMatchObject({ truncated: true, lines: { length: 1000 } });
});

it('compares two files', async () => {
  const cwd = scratch({
    a: printed(),
    b: printed({ id: 'JOB00500', codes: ['0008'], from: '01.00.00' }),
    c: 'text',
  });
  const { stdout } = await fanfold(['joblogs', 'compare', 'a', 'b'], { cwd });
  expect(stdout).toMatch(/STEP1 +C0000 +C0008/);
  expect(stdout.match(/^[-+] +\d+:\d+/gm)).toHaveLength(4);
  expect(await fanfold(['joblogs', 'compare', 'a', 'c'], { cwd })).toMatchObject({ code: 2 });
});
