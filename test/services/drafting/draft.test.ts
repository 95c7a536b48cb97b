import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fanfold, ROOT } from '../../support/fanfold.ts';
import { scratch } from '../../support/scratch.ts';
import { LAYOUTS } from './layouts.ts';
import { tryDraft } from './try-draft.ts';

const sample = (name: string) => LAYOUTS.find((layout) => layout.name === name)!.content;
const STATEMENTS = join(ROOT, 'examples/statements/STMT.txt');

describe('a draft', () => {
  it("finds the title, the other fields and each person's own address, and mails nobody", async () => {
    const { draft, documents, channels } = await tryDraft('PAY.txt', sample('payslips.txt'));
    expect(draft.titles[0]?.text).toBe('PAY ADVICE');
    expect(documents[1]?.fields).toMatchObject({
      email: 'tom@mills.example',
      name: 'TOM REILLY',
      dept: 'D10',
    });
    expect(new Set(channels)).toEqual(new Set(['file']));
  });

  it("does not take the sender's address for a recipient's", async () => {
    const { draft } = await tryDraft('PAY.txt', sample('payslips.txt').replace(/E-MAIL.*/g, ''));
    expect(draft.email).toBeUndefined();
  });

  it('offers runners-up, and splits by one when asked', async () => {
    const { draft } = await tryDraft('RE.txt', sample('rechnung.txt'));
    expect(draft.runnersUp.map(({ name }) => name)).toContain('kunden');
    expect((await tryDraft('RE.txt', sample('rechnung.txt'), { key: 'kunden' })).keys).toEqual([
      '7001',
      '7002',
      '7003',
    ]);
    await expect(tryDraft('RE.txt', sample('rechnung.txt'), { key: 'kunde' })).rejects.toThrow(/"kunden"/);
  });

  it('lets a page without a key continue a document only when its page number says so', async () => {
    const unnumbered = sample('first-page-only.txt').replace(/PAGE \d/g, '');
    const { keys } = await tryDraft('POL.txt', unnumbered, { key: 'policy' });
    expect(keys.slice(0, 2)).toEqual(['PL-20931', 'held: PL-20977']);
  });

  it('leaves out a banner by its wording', async () => {
    expect((await tryDraft('DUN_0301.txt', sample('with-banner.txt'))).excluded).toEqual([1]);
  });

  it('adds a report and keeps the rest of the file', async () => {
    const addTo =
      'version: 1\r\nreports:   # ours\r\n- name: pay-advice\r\n  match: {file: OLD}\r\n  deliver: [{file: {path: a.pdf}}] # kept\r\n\r\n# Where we are\r\ntimeZone:   Europe/Dublin\r\n';
    const { draft, keys } = await tryDraft('PAY.txt', sample('payslips.txt'), { addTo });
    expect([draft.name, keys.length]).toEqual(['pay-advice-2', 6]);
    expect(draft.settings.replace(/\r\n\r\n- name: pay-advice-2.*- email[^\r]*/s, '')).toBe(addTo);
  });

  it.each(['version: 1', 'version: 1\nreports: [] # none yet\ntimeZone: UTC\n'])(
    'is the first report of %j',
    async (addTo) => {
      const { draft, keys } = await tryDraft('PAY.txt', sample('payslips.txt'), { addTo });
      expect(keys).toHaveLength(6);
      expect(draft.settings.includes('# none yet')).toBe(addTo.includes('#'));
    },
  );

  it('passes its check whatever the labels and values hold', async () => {
    const odd = fc.string({ unit: fc.constantFrom(...'{}%#:"\'\\&*[],|>-.(ab1 é口'), maxLength: 12 });
    const property = fc.asyncProperty(odd, odd, odd, async (title, label, value) => {
      const page = (n: number) =>
        `Report ${title}\nAccount ${label}: ${value}${n}\nJob: ${value}\n${title}  ${label}\n1  2\n3  4\n`;
      const { keys } = await tryDraft('a.txt', [1, 2].map(page).join('\f'), { input: { format: 'text' } });
      expect(keys.length).toBeGreaterThan(0);
    });
    await fc.assert(property, { seed: 7, numRuns: 60 });
  });
});

describe('fanfold init', () => {
  it('writes a folder that check accepts and run turns into one file a document', async () => {
    const cwd = scratch();
    const drafted = await fanfold(['init', STATEMENTS, '--config', 'c'], { cwd });
    expect(drafted.stdout).toMatch(/Split key +account \(100234/);
    expect((await fanfold(['check', '--config', 'c'], { cwd })).code).toBe(0);
    expect((await fanfold(['run', STATEMENTS, '--config', 'c', '--data', 'd'], { cwd })).code).toBe(0);
    const written = readdirSync(join(cwd, 'd/files'), { recursive: true }).map(String);
    expect(written.flatMap((path) => /\d{6}\.pdf$/.exec(path) ?? []).sort()).toEqual([
      '100234.pdf',
      '100587.pdf',
      '101120.pdf',
      '102003.pdf',
    ]);
  });

  it('reads standard input, and leaves no folder behind for a file that is no spool', async () => {
    const cwd = scratch();
    const refused = await fanfold(['init', '-', '--config', 'c'], { cwd, input: '%PDF-1.7\n' });
    expect([refused.code, readdirSync(cwd)]).toEqual([1, []]);
    const { stdout } = await fanfold(['init', '-', '--config', 'c', '--json'], {
      cwd,
      input: sample('payroll.xml'),
    });
    expect(JSON.parse(stdout).key.settings).toEqual({ path: 'employee/@id' });
  });

  it('never replaces a configuration unasked', async () => {
    const cwd = scratch({ 'c/fanfold.yaml': 'mine' });
    const { code, stderr } = await fanfold(['init', STATEMENTS, '--config', 'c'], { cwd });
    expect([code, readFileSync(join(cwd, 'c/fanfold.yaml'), 'utf8')]).toEqual([2, 'mine']);
    expect(stderr).toContain('--add');
  });
});
