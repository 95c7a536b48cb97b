import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CORPUS, hasCorpus, hasTool } from '../../support/outside.ts';
import { read } from './reading.ts';

const load = (file: string) => readFileSync(join(CORPUS, file));
const wordsOf = (text: string) => text.match(/[!-~]+/g) ?? [];

/** Page counts from the corpus's own notes, which a script apart from Fanfold made. */
const ASA = {
  'asa/nastran-d01002a.out': 4,
  'asa/nastran-d01011b.out': 27,
  'asa/cobol-APKDUMIN.listing': 11,
  'asa/cobol-APKPTXOP.listing': 157,
  'asa/idcams-listcat.txt': 86,
  'asa/book-titles-report.txt': 5,
  'asa/lp2pdf-overprint.lp': 8,
  'asa/mvs38-primforh.lst': 12,
  'joblog/zos-rc0-IJMP05.JESMSGLG.txt': 1,
};
const TEXT = {
  'text/tk5-prt00e.txt': 13,
  'text/tk5-prt00f.txt': 105,
  'text/asma-FAC53.list': 10,
  'joblog/mvs38-HERC01I-J197.txt': 31,
  'joblog/mvs38-HERC01T-J198.txt': 6,
  'ibmi/qpjoblog-v7r5.txt': 3,
  'ibmi/dspsavf-iptulib.txt': 1,
  'ibmi/dspsavf-analogi.txt': 5,
};

describe.skipIf(!hasCorpus)('real spools, with no settings', () => {
  it.each(Object.entries({ ...ASA, ...TEXT }))('%s has %i pages and loses no word', async (file, count) => {
    const { format, pages } = await read(load(file));
    expect([format, pages.length]).toEqual([file in ASA ? 'asa' : 'text', count]);

    const records = load(file).toString('latin1').replaceAll('\x1a', '').split('\n');
    const isOverprinted = (at: number) =>
      file in ASA
        ? records[at]![0] === '+' || records[at + 1]?.[0] === '+'
        : /[^\r\f]\r+[^\r\f]/.test(records[at]!);
    const texts = records.map((record) => record.slice(file in ASA ? 1 : 0));
    const shown = pages
      .flatMap((page) => [...page.lines, ...(page.overstrikes ?? []).map(({ text }) => text)])
      .join('\n');

    // Words printed once come back in order. Of overprinted lines, every character is still drawn.
    const words = wordsOf(shown);
    let next = 0;
    for (const word of wordsOf(texts.filter((_, at) => !isOverprinted(at)).join('\n'))) {
      next = words.indexOf(word, next) + 1;
      if (next === 0) expect.fail(`"${word}" is lost`);
    }
    const inked = (text: string) => text.replace(/[^!-^`-~]/g, '').length;
    const struckTwice = pages
      .flatMap(({ lines, styles = [] }) =>
        styles
          .filter(({ bold }) => bold)
          .map((span) => lines[span.line - 1]!.substr(span.column - 1, span.length)),
      )
      .join('');
    expect(inked(shown) + inked(struckTwice)).toBe(inked(texts.join('')));
  });

  it('starts each page of an IBM i listing at its heading', async () => {
    const { grid } = await read(load('ibmi/dspsavf-analogi.txt'));
    expect(grid.map((lines) => /Page +(\d)$/.exec(lines[0]!)?.[1])).toEqual(['1', '2', '3', '4', '5']);
  });

  it.each([
    ['carddemo-DALYTRAN.fb350', 'fixed, 350 bytes', 300, /^\d{22}/],
    ['carddemo-TRANTYPE.fb60', 'fixed, 60 bytes', 7, /^0\d[A-Z]/],
    ['jrecord-FCUSTDAT.vb', 'variable', 150, /^\d{6}[A-Z]/],
    ['jrecord-stores.vb', 'variable', 147, /^.{4}\S.{49}[YN]{6}$/],
  ])('%s is %s, with %i records', async (file, framing, count, layout) => {
    const { format, reasons, grid } = await read(load(`ebcdic/${file}`));
    expect([format, reasons.join()]).toEqual(['text', expect.stringContaining(framing)]);
    expect(grid.flat()).toEqual(Array(count).fill(expect.stringMatching(layout)));
  });

  describe.skipIf(!hasTool('iconv') || !hasTool('dd')).each([147, 150, 204, 256])(
    'as EBCDIC records of %i bytes',
    (length) => {
      it.each(Object.keys(ASA))('%s gives the same pages', async (file) => {
        const padded = execFileSync('dd', ['conv=block', `cbs=${length}`, 'status=none'], {
          input: load(file),
          maxBuffer: 1e8,
        });
        const records = execFileSync('iconv', ['-f', 'ISO-8859-1', '-t', 'IBM037'], {
          input: padded,
          maxBuffer: 1e8,
        });
        const { pages, reasons } = await read(records);
        expect(reasons.join()).toContain(`fixed, ${length} bytes`);
        expect(pages).toEqual((await read(load(file))).pages);
      });
    },
  );

  it('names PDF and JPEG files', async () => {
    for (const file of readdirSync(join(CORPUS, 'afp')).filter((name) => !name.endsWith('.afp'))) {
      const kind = { pdf: 'PDF', jpg: 'JPEG' }[file.slice(-3)]!;
      await expect(read(load(`afp/${file}`))).rejects.toThrow(kind);
    }
  });
});
