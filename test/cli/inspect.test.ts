import { describe, expect, it } from 'vitest';
import { toEbcdic } from '../input/reading/reading.ts';
import { zipOf } from '../input/reading/zip-archive.ts';
import { fanfold } from '../support/fanfold.ts';
import { scratch } from '../support/scratch.ts';

const SPOOL = '1FIRST\n0ACCOUNT:  100234\n1SECOND\n1THIRD\n';
const inspect = (args: string[], input?: string | Uint8Array) => fanfold(['inspect', ...args], { input });
const firstLines = (stdout: string) =>
  JSON.parse(stdout).shown.map(({ lines }: { lines: string[] }) => lines[0]);

describe('fanfold inspect', () => {
  it('says what it chose and why, and shows pages under a ruler', async () => {
    const { code, stdout } = await inspect(['-'], SPOOL);
    expect(code).toBe(0);
    expect(stdout).toContain('standard input: asa, utf-8, 3 pages of up to 3 lines by 16 columns\n');
    expect(stdout).toContain('Format asa: the first column holds');
    expect(stdout).toContain(
      [
        'Page 1 of 3',
        '    |        10        20',
        '    |12345678901234567890',
        '  1 |FIRST',
        '  2 |',
        '  3 |ACCOUNT:  100234',
      ].join('\n'),
    );
    expect(stdout).not.toContain('THIRD');
  });

  it('prints JSON, with the pages asked for', async () => {
    const { stdout } = await inspect(['-', '--json', '--pages', '1,3-'], toEbcdic(SPOOL));
    expect(JSON.parse(stdout)).toMatchObject({ format: 'asa', encoding: 'IBM-037', pages: 3, warnings: [] });
    expect(firstLines(stdout)).toEqual(['FIRST', 'THIRD']);
  });

  it('takes input options', async () => {
    const args = [
      '-',
      '--json',
      '--format',
      'asa',
      '--encoding',
      '280',
      '--record-length',
      '2',
      '--channels',
      '2=3',
    ];
    const { stdout } = await inspect(args, Buffer.from('f1c1f27b', 'hex'));
    expect(JSON.parse(stdout).shown[0].lines).toEqual(['A', '', '£']);
  });

  it.each([
    ['--pages 0', 'Give pages from 1'],
    ['--pages 9', 'ends at page 3'],
    ['--encoding klingon', 'Give an EBCDIC CCSID'],
    ['--record-length 8x', 'whole number'],
    ['--record-length 80 --rdw', 'cannot be used with'],
    ['--channels 13=1', 'channels 1 to 12'],
    ['--member a', 'not a zip archive'],
  ])('exits with 2 for %s', async (args, words) => {
    expect(await inspect(['-', ...args.split(' ')], SPOOL)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(words),
    });
  });

  it.each([
    ['gone.txt', 'gone.txt: no such file.'],
    ['folder', 'folder: this is a folder.'],
    ['folder/a.pdf', 'folder/a.pdf: this is a PDF'],
  ])('exits with 1 for %s', async (file, words) => {
    const result = await fanfold(['inspect', file], { cwd: scratch({ 'folder/a.pdf': '%PDF-1.4' }) });
    expect(result).toMatchObject({ code: 1, stdout: '', stderr: expect.stringContaining(words) });
  });

  it("reads a zip's only member, and lists several to choose from", async () => {
    expect(firstLines((await inspect(['-', '--json'], zipOf({ 'a.txt': 'only' }))).stdout)).toEqual(['only']);
    const cwd = scratch({ 'two.zip': zipOf({ 'a.txt': 'one', 'out/b.txt': 'two' }) });
    expect(await fanfold(['inspect', 'two.zip'], { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--member:\n  a.txt\n  out/b.txt'),
    });
    const { stdout } = await fanfold(['inspect', 'two.zip', '--json', '--member', 'b.txt'], { cwd });
    expect(firstLines(stdout)).toEqual(['two']);
  });
});
