import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { characterOfId } from '../../../shared/input/afp/fonts/character-ids.ts';
import { printable } from '../../../shared/input/afp/fonts/encodings.ts';
import { FIELD } from '../../../shared/input/afp/structure/field-ids.ts';
import { ebcdicText, entriesOf } from '../../../shared/input/afp/structure/parameters.ts';
import { structuredFields } from '../../../shared/input/afp/structure/structured-fields.ts';
import { Findings } from '../../../shared/input/reading/findings.ts';
import { checkSyntax, hasCheckers, tool, wordsOf } from '../../output/pdf/pdf-tools.ts';
import { CORPUS, hasCorpus } from '../../support/outside.ts';
import { scratch } from '../../support/scratch.ts';
import { readAfp } from './read-afp.ts';

const load = (title: string) => readFileSync(join(CORPUS, `afp/${title}.afp`));

/** Pages, words on the first, and what it lacks. */
const FILES: Record<string, [number, string, string[]]> = {
  'afplib-ioca-span': [1, '', []],
  'afplib-overlay': [1, 'your life', ['font C0EX0460', 'code page T1EX0000', 'font C0EX04U0']],
  'afplib-start-barcode': [1, 'START', []],
  baxter: [2, 'BAXTER BAY BANK', []],
  'card-statements': [24, 'EXTRACTO INFORMATIVO SOBRE OPERACIONES CON TARJETA', []],
  'colour-text': [1, '', []],
  'fop-page-segment': [1, '', []],
  'health-letter': [1, 'Continuing Health Coverage', ['font Segoe UI']],
  'irs-notice': [4, '888 LOST-THE-SHEEP STREET', []],
  'parse-afp-in': [1, '', ['font X1GT12 has codes']],
};
const RESOURCES = ['afplib-font-C0X00006', 'fop-formdef-F1SAMPLE'];

describe.skipIf(!hasCorpus || !hasCheckers)('real AFP files', () => {
  it('are all listed here', () => {
    const titles = readdirSync(join(CORPUS, 'afp')).flatMap((file) =>
      file.endsWith('.afp') ? file.slice(0, -4) : [],
    );
    expect(titles.sort()).toEqual([...Object.keys(FILES), ...RESOURCES].sort());
  });

  it.each(Object.entries(FILES))(
    '%s converts, or names what it lacks',
    async (title, [count, words, lacks]) => {
      const { texts, omissions, pdf } = await readAfp(load(title));
      const file = await pdf();
      checkSyntax(file);
      expect([texts.length, omissions]).toEqual([count, lacks.map((one) => expect.stringContaining(one))]);
      expect(texts[0].join()).toContain(words);
      expect(tool(file, 'pdftotext', '-l', '1', 'FILE', '-').toString().replace(/\s+/g, ' ')).toContain(
        words,
      );
    },
  );

  it.each(RESOURCES)('%s is named as a resource', async (title) => {
    await expect(readAfp(load(title))).rejects.toThrow('no pages, only resources');
  });

  it("has the form's words where IBM's own transform puts them", async () => {
    const ours = wordsOf(await (await readAfp(load('baxter'))).pdf());
    const theirs = wordsOf(readFileSync(join(CORPUS, 'afp/baxter-other-accounts.ref.pdf')));
    for (const word of ['BAXTER', 'INQUIRIES', 'DETACH', 'DESCRIPTION', '02/28/97']) {
      const [one, other] = [ours, theirs].map((words) => words.find(({ text }) => text === word)!);
      expect([one.left, one.right]).toEqual([other.left, other.right].map((edge) => expect.closeTo(edge, 0)));
    }
  });

  it.each([
    ['baxter', ebcdicText],
    ['irs-notice', (code: Buffer) => iconv.decode(code, 'cp1252')],
  ])("reads the character ids of %s's code page as its number says", (title, decode) => {
    const index = structuredFields(load(title), new Findings(title)).find(({ id }) => id === FIELD.CPI)!;
    const entries = entriesOf(index.data, 10).map((entry) => [
      characterOfId(ebcdicText(entry.subarray(0, 8))),
      printable(decode(entry.subarray(9))),
    ]);
    const known = entries.filter(([byId]) => byId !== undefined);
    expect(known.filter(([byId, byCode]) => byId !== byCode)).toEqual([]);
    expect(known.length / entries.length).toBeGreaterThan(0.95);
  });

  it('reads Big5 when the table says so', async () => {
    const folder = scratch({ 'fonts.yaml': 'fonts: { X1GT12: { family: Courier, encoding: big5 } }' });
    expect((await readAfp(load('parse-afp-in'), { resources: folder })).texts[0][0]).toMatch(
      /^08\/21 08\/21 .*\p{Script=Han}/u,
    );
  });
});
