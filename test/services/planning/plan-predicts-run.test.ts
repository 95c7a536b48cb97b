import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { oddSpool } from '../../fuzz/odd-spool.ts';
import { drawConfig } from '../../fuzz/targets/drawn-configs.ts';
import { afp, document, includeOverlay, overlay, page, textAt } from '../../input/afp/afp-writer.ts';
import { zipOf } from '../../input/reading/zip-archive.ts';
import { Dice } from '../../simulation/dice.ts';
import { ROOT } from '../../support/fanfold.ts';
import { scratch } from '../../support/scratch.ts';
import { report, site, statements } from '../../support/site.ts';
import { designer, expectDesignerToAgree, expectPlanToPredict } from './predictions.ts';
import { troubledConfig, troubledSpool } from './troubled-case.ts';

const seeds = (usual: number) =>
  Array.from(
    { length: Number(process.env.FANFOLD_SEEDS ?? usual) },
    (_, at) => at + Number(process.env.FANFOLD_FIRST_SEED ?? 1),
  );

async function expectBothToPredict(folder: string, name: string, spool: string | Buffer) {
  const jobs = await expectPlanToPredict(folder, name, spool);
  await expectDesignerToAgree(folder, name, spool, jobs);
  return jobs;
}

const outcomes = (jobs) => jobs.map(({ name, state, code = '' }) => `${name} ${state} ${code}`.trim()).sort();

it.each(readdirSync(join(ROOT, 'examples')))('plan predicts run on examples/%s', async (example) => {
  const folder = join(ROOT, 'examples', example);
  const name = readdirSync(folder).find((one) => /\.(txt|xml)$/.test(one))!;
  const [job] = await expectPlanToPredict(folder, name, readFileSync(join(folder, name)));
  expect(job.documents.length).toBeGreaterThan(0);
});

describe('a zip file', () => {
  const zip = zipOf({
    'day/STMT1.txt': statements('A', 'D'),
    'STMT2.txt': statements('B'),
    'STMT3.txt': statements('B'),
    'STMT4.txt': '',
    'STMT5.zip': zipOf({ 'STMT6.txt': statements('C') }),
    'NOTES.txt': 'hello\n',
  });
  const folder = () => site({ reports: [report({ match: { file: 'STMT*' } })] }).config;

  it('is planned member by member', async () => {
    expect(outcomes(await expectPlanToPredict(folder(), 'batch.zip', zip))).toEqual([
      'NOTES.txt unmatched no-report-matches',
      'STMT1.txt held row-missing',
      'STMT2.txt done',
      'STMT3.txt duplicate duplicate',
      'STMT4.txt failed spool-unreadable',
      'STMT5.zip failed spool-unreadable',
    ]);
  });

  it('is refused whole if a member is damaged', async () => {
    const damaged = zipOf(
      { 'STMT1.txt': statements('A'), 'STMT2.txt': 'x' },
      { 'STMT2.txt': { checksum: 1 } },
    );
    expect(outcomes(await expectPlanToPredict(folder(), 'batch.zip', damaged))).toEqual([
      'batch.zip failed spool-unreadable',
    ]);
  });

  it('is designed against by its first spool', async () => {
    const preview = await designer(folder(), 'batch.zip', zip);
    expect(await preview('statements', 2)).toMatchObject({
      key: 'D',
      code: 'row-missing',
      warnings: [expect.stringContaining('the first, STMT1.txt')],
    });
  });
});

describe('the designer keeps nothing stale', () => {
  it('when a resource that was missing is added', async () => {
    const reports = [{ name: 'r', input: { resources: 'afp' }, deliver: [{ file: { path: 'all.pdf' } }] }];
    const { config, write } = site({ reports }, { 'afp/fonts.yaml': '{}' });
    const preview = await designer(
      config,
      'S',
      afp(document(page(textAt(72, 72, 'Hello'), includeOverlay('O1TERMS')))),
    );
    expect((await preview('r', 1)).code).toBe('page-incomplete');
    write('afp/O1TERMS', afp(overlay(textAt(72, 700, 'Terms'))));
    expect((await preview('r', 1)).held).toBeUndefined();
  });

  it('when a field comes to choose the recipient', async () => {
    const to = (address: string) => ({
      reports: [report({ split: undefined, lookup: {}, deliver: [{ email: { to: address } }] })],
      allowedDomains: 'a.example',
    });
    const { config, change } = site(to('all@a.example'));
    const preview = await designer(config, 'S', statements('A', 'B'));
    expect((await preview('statements', 1)).held).toBeUndefined();
    change(to('{{ account }}@a.example'));
    expect((await preview('statements', 1)).code).toBe('recipient-changes');
  });
});

describe('plan and the designer agree with run on', () => {
  const email = { to: '{{ customer.email }}' };
  const small = { ...email, maxSize: '1kB' };
  const appended = { file: { path: 'all.pdf', exists: 'append' } };
  const pdf = { passwordSecret: 'NOT_SET' };
  const account = { line: 3, column: 11, length: 6 };
  const barcode = { barcode: { type: 'ean8', value: '{{ account }}', at: [20, 20], width: 90 } };

  it.each([
    [
      'a job field that fails',
      { fields: { account, sum: { ...account, total: true, scope: 'job' } } },
      'held job-field-invalid',
    ],
    ['an output that cannot be made', { deliver: [{ email, pdf }] }, 'held secret-missing'],
    [
      'a fallback that cannot be made',
      { deliver: [{ email, otherwise: { email, pdf } }] },
      'held secret-missing',
    ],
    ['a rule that says hold', { deliver: [{ email, hold: true }] }, 'held held-by-rule'],
    ['that rule in test mode', { testTo: 't@acme.example', deliver: [{ email, hold: true }] }, 'done'],
    ['a design that fails', { design: 'd' }, 'held barcode-failed'],
    ['that design, unused', { design: 'd', deliver: [{ email, format: 'text' }] }, 'done'],
    [
      'a file name that is taken',
      { deliver: [{ file: { path: '{{ account }}.pdf' } }] },
      'held send-refused',
    ],
    [
      'an email that is too large',
      { deliver: [{ email: { ...small, oversize: 'hold' } }] },
      'held limit-exceeded',
    ],
    ['one with no address for its link', { deliver: [{ email: small }] }, 'held limit-exceeded'],
    ['one that falls back', { deliver: [{ email: small, otherwise: { file: { path: 'a.pdf' } } }] }, 'done'],
    [
      'one that cannot be signed',
      { deliver: [{ email: { ...email, sign: { keySecret: 'NOT_SET' } } }] },
      'held send-refused',
    ],
    ['PDFs that are appended', { deliver: [appended] }, 'done'],
    [
      'encrypted ones',
      { deliver: [{ ...appended, pdf: { password: 'sesame-{{ account }}' } }] },
      'held format-unsuitable',
    ],
  ])('%s', async (_, changes, outcome) => {
    const files = { 'designs/d.yaml': JSON.stringify({ elements: [barcode] }) };
    const { config } = site({ reports: [report(changes)] }, files);
    expect(outcomes(await expectBothToPredict(config, 'S', statements('A', 'B', 'A')))).toEqual([
      `S ${outcome}`,
    ]);
  });

  it('a group that is held after its members have joined', async () => {
    const { config } = site({ reports: [report({ deliver: [{ email, pdf, group: true }] })] });
    expect(outcomes(await expectBothToPredict(config, 'S', statements('A', 'B', 'A')))).toEqual([
      'S (grouped) held secret-missing',
      'S done',
    ]);
  });

  it('a group that is too large', async () => {
    const { config } = site({ reports: [report({ deliver: [{ email: small, group: true }] })] });
    expect(outcomes(await expectBothToPredict(config, 'S', statements('A', 'B', 'A')))).toEqual([
      'S (grouped) held limit-exceeded',
      'S done',
    ]);
  });

  it.each([
    ['1kB', 'S done'],
    ['0.3kB', 'S held limit-exceeded'],
  ])('a link within a limit of %s', async (maxSize, outcome) => {
    const reports = [report({ deliver: [{ email: { ...email, maxSize } }] })];
    const { config } = site({ reports, access: { url: 'https://docs.acme.example' } });
    expect(outcomes(await expectBothToPredict(config, 'S', statements('A')))).toEqual([outcome]);
  });

  it.each([
    ['reject', 'S held send-refused'],
    ['version', 'S done'],
  ])('a unique archive key that comes twice, with repeat: %s', async (repeat, outcome) => {
    const archive = { types: { statement: { keys: { account: { unique: true } }, repeat } } };
    const { config } = site({
      archive,
      reports: [report({ deliver: [{ archive: { type: 'statement' } }] })],
    });
    expect(outcomes(await expectBothToPredict(config, 'S', statements('A', 'B', 'A')))).toEqual([outcome]);
  });

  it('an escape sequence for a printer', async () => {
    const deliver = [{ print: { printer: 'socket://127.0.0.1:9', duplex: 'long-edge' }, format: 'original' }];
    const { config } = site({ reports: [{ name: 'r', deliver }] });
    expect(outcomes(await expectBothToPredict(config, 'S', `${statements('A', 'B')}\x1bE\n`))).toEqual([
      'S held format-unsuitable',
    ]);
  });

  it('a second report that cannot read the spool', async () => {
    const reports = [report({ continue: true }), report({ name: 'xml', input: { format: 'xml' } })];
    expect(outcomes(await expectBothToPredict(site({ reports }).config, 'S', statements('A')))).toEqual([
      'S done',
      'S failed spool-unreadable',
    ]);
  });

  it.each(seeds(16))('drawn settings and an odd spool, seed %i', async (seed) => {
    const [folder, dice] = [scratch(), new Dice(seed)];
    await drawConfig(folder, seed, dice);
    await expectBothToPredict(folder, 'ODD.txt', oddSpool(dice));
  });

  it.each(seeds(40))('troubled settings, seed %i', async (seed) => {
    const dice = new Dice(seed);
    await expectBothToPredict(scratch(troubledConfig(dice)), 'STMT.txt', troubledSpool(dice));
  });
});
