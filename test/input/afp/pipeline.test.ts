import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { colorName, hasCheckers, pictureOf, wordsOf } from '../../output/pdf/pdf-tools.ts';
import { fanfold } from '../../support/fanfold.ts';
import { pdfPages } from '../../support/read-pdf.ts';
import { scratch } from '../../support/scratch.ts';
import { site } from '../../support/site.ts';
import {
  afp,
  angle,
  at,
  control,
  document,
  type Fields,
  group,
  image,
  includeObject,
  includeOverlay,
  overlay,
  page,
  resources,
  say,
  tag,
  text,
  textAt,
} from './afp-writer.ts';

/** Too large to stay within a stored page. */
const picture = () => image(256, 256, randomBytes(8192));
const statement = (account: string, ...parts: Fields[]) =>
  group(
    'SAME',
    tag('ACCOUNT', account),
    page(textAt(72, 72, `Statement for ${account}`, 2), ...parts),
    page(textAt(72, 72, `More for ${account}`)),
  );
const report = (changes: object = {}) => ({
  reports: [
    {
      name: 'statements',
      fields: { account: { tag: 'account' } },
      split: { by: 'account' },
      deliver: [{ file: { path: '{{ account }}.pdf' } }],
      ...changes,
    },
  ],
});
const imagesIn = (pdf: Buffer) => pdf.toString('latin1').match(/\/Subtype\/Image/g)?.length ?? 0;

describe('AFP in the pipeline', () => {
  it.each([false, true])(
    'splits by a tag, stores each resource once, and gives each PDF only its own (group: %s)',
    async (regroups) => {
      const shared = includeObject('LOGO', 'fb', [0, 0, 50, 50]);
      const file = afp(
        resources({ LOGO: picture(), UNUSED: picture() }),
        document(statement('A', shared, shared), statement('B', shared, picture()), statement('C')),
      );
      const office = site(report({ split: { by: 'account', group: regroups } }));
      const job = await office.run(file);
      expect(job).toMatchObject({ state: 'done', pages: { read: 6, used: 6 } });
      expect(await pdfPages(office.file('B.pdf'))).toEqual(['Statement for B', 'More for B']);
      expect(['A', 'B', 'C'].map((key) => imagesIn(office.file(`${key}.pdf`)))).toEqual([1, 2, 0]);
      const stored: string[] = [];
      for await (const key of (await office.home()).objects.list('work/')) stored.push(key);
      expect(stored.filter((key) => key.includes('/resources/'))).toHaveLength(2);
    },
  );

  it('keeps groups of one name apart by their numbers, and reads fields from the grid', async () => {
    const fields = {
      letter: { group: 'number' },
      title: { group: 'name' },
      account: { after: 'Statement for' },
    };
    const office = site(
      report({
        fields,
        split: { by: 'letter' },
        deliver: [{ file: { path: '{{ title }}-{{ letter }}-{{ account }}.pdf' } }],
      }),
    );
    await office.run(afp(document(statement('A'), statement('B'))));
    expect(office.files()).toEqual(['SAME-1-A.pdf', 'SAME-2-B.pdf']);
  });

  it('holds only the document that lacks something, and draws it once the folder has it', async () => {
    const office = site(report({ input: { resources: 'afp' } }), { 'afp/fonts.yaml': '{}' });
    const job = await office.run(afp(document(statement('A'), statement('B', includeOverlay('O1TERMS')))));
    expect([job.state, office.files()]).toEqual(['held', ['A.pdf']]);
    expect(JSON.stringify(job)).toContain('Page 3 is not complete. The overlay O1TERMS is missing.');
    expect((await office.release(job.id)).state).toBe('held');

    office.write('afp/O1TERMS', afp(overlay(textAt(72, 700, 'Terms'))));
    expect((await office.release(job.id, { current: true })).state).toBe('done');
    expect(await pdfPages(office.file('B.pdf'))).toEqual(['Statement for B\nTerms', 'More for B']);
  });

  it('sends it with a warning if the report says so', async () => {
    const office = site(report({ input: { missing: 'warn' } }));
    const job = await office.run(afp(document(statement('B', includeOverlay('O1TERMS')))));
    expect([job.state, office.files()]).toEqual(['done', ['B.pdf']]);
    expect(JSON.stringify(job)).toContain('Page 1: The overlay O1TERMS is missing.');
  });

  it('takes excluded lines out of the PDF, and keeps the rest as printed', async () => {
    const office = site(report({ excludeLines: [{ contains: 'Internal' }] }));
    const sideways = text(control('f7', angle(90), angle(180)), at(9, 9), say('Internal'));
    await office.run(
      afp(
        resources({ O1A: overlay(textAt(9, 300, 'Internal')) }),
        document(statement('A', sideways, includeOverlay('O1A'), picture())),
      ),
    );
    expect([await pdfPages(office.file('A.pdf')), imagesIn(office.file('A.pdf'))]).toEqual([
      ['Statement for A', 'More for A'],
      1,
    ]);
  });

  it.skipIf(!hasCheckers)('copies an area as it was printed, and nothing outside it', async () => {
    const design =
      'page: { size: A4 }\nelements:\n  - copy: { lines: 12-40, columns: 21-29, at: [200, 300] }';
    const office = site(report({ design: 'plain' }), { 'designs/plain.yaml': design });
    const parts = [
      image(32, 8, 'ff'.repeat(32), [72, 100, 32, 8]),
      image(8, 8, '0f'.repeat(8), [72, 500, 8, 8]),
      textAt(72, 400, 'Below'),
    ];
    await office.run(
      afp(document(group('G', tag('ACCOUNT', 'A'), page(textAt(72, 72, 'Statement for A', 2), ...parts)))),
    );
    const pdf = office.file('A.pdf');
    // Helvetica's width at 12 points, not Courier's.
    expect(wordsOf(pdf)).toMatchObject([{ text: 'Statement', left: 200, right: expect.closeTo(254.7, 0) }]);
    expect([imagesIn(pdf), colorName(pictureOf(pdf)(210, 344))]).toEqual([1, 'black']);
  });
});

describe('AFP at the command line', () => {
  const file = afp(
    resources({ O1A: overlay() }),
    document(statement('A'), statement('B', includeOverlay('O1TERMS'))),
  );

  it('convert writes what it can, names the page, and exits with 3', async () => {
    const cwd = scratch({ 'in.afp': file, 'afp/O1TERMS': afp(overlay()) });
    const { code, stderr } = await fanfold(['convert', 'in.afp'], { cwd });
    expect([code, stderr]).toEqual([
      3,
      expect.stringContaining('in.afp page 3: The overlay O1TERMS is missing.'),
    ]);
    expect(await pdfPages(readFileSync(join(cwd, 'in.pdf')))).toHaveLength(4);
    expect((await fanfold(['convert', 'in.afp', '--resources', 'afp'], { cwd })).code).toBe(0);
  });

  it('inspect shows groups, tags, resources and what is missing', async () => {
    const { stdout } = await fanfold(['inspect', '-', '--json'], { input: file });
    expect(JSON.parse(stdout)).toMatchObject({
      format: 'afp',
      pages: 4,
      groups: {
        count: 2,
        first: [
          { name: 'SAME', pages: [1, 2] },
          { number: 2, pages: [3, 4] },
        ],
      },
      tags: [{ name: 'ACCOUNT', pages: 4, values: ['A', 'B'] }],
      resources: ['overlay O1A'],
      fonts: ['C0H200B0, 12 pt: Helvetica', 'C0420000, 10 pt: Courier'],
      missing: [expect.stringContaining('page 3: The overlay O1TERMS')],
    });
  });
});
