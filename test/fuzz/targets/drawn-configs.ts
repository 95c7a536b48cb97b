import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { ConfigError, loadConfigFolder, runSpools } from '../../../index.ts';
import { reportSchema } from '../../../shared/delivery/reports/report-settings.ts';
import { designSchema } from '../../../shared/output/design/design-settings.ts';
import { Dice } from '../../simulation/dice.ts';
import { ROOT } from '../../support/fanfold.ts';
import { SchemaDrawer } from '../draw-from-schema.ts';
import { oddSpool } from '../odd-spool.ts';
import { expectOwnWords } from '../target.ts';

const REPORTS = new SchemaDrawer(reportSchema);
const DESIGNS = new SchemaDrawer(designSchema);
const REPORT_KEYS = REPORTS.keysOf(REPORTS.root);
const DESIGN_KEYS = DESIGNS.keysOf(DESIGNS.root);
const TRIES = 300;

const FILES = {
  'customers.csv': 'account,email\nA,ann@a.example\nB,bob@a.example\n',
  'logo.png': readFileSync(join(ROOT, 'examples/invoices/assets/logo.png')),
  'form.pdf': readFileSync(join(ROOT, 'examples/invoices/assets/letterhead.pdf')),
  'part.yaml': 'elements:\n  - text: { value: part, at: [1mm, 1mm] }\n',
};

/** Starts from a sound configuration, and adds drawn settings one by one, each only if `check` accepts it. */
export async function drawConfig(folder: string, seed: number, dice: Dice) {
  mkdirSync(join(folder, 'designs'), { recursive: true });
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
  const drawn = {
    report: {
      name: 'drawn',
      fields: {
        account: { line: 3, column: 11, length: 6 },
        total: { after: 'TOTAL' },
        note: { line: 4, column: 1 },
      },
      split: { by: 'account', blank: 'continue' },
      deliver: [{ file: { path: '{{ account }}.pdf', exists: 'unique' } }],
      ...(dice.chance(0.5) && { design: 'drawn' }),
    } as Record<string, unknown>,
    design: { elements: [{ copy: { at: ['10mm', '10mm'] } }] } as Record<string, unknown>,
  };
  const write = ({ report, design }: typeof drawn) => {
    const tables = { customers: { file: 'customers.csv', key: 'account' } };
    const settings = { version: 1, sender: 'acme@a.example', tables, reports: [report] };
    writeFileSync(join(folder, 'fanfold.yaml'), stringify(settings));
    writeFileSync(join(folder, 'designs/drawn.yaml'), stringify(design));
  };
  async function add(part: 'report' | 'design', key: string, checks: number) {
    const [drawer, schema] = part === 'report' ? [REPORTS, reportSchema] : [DESIGNS, designSchema];
    for (let tries = 0; tries < TRIES && checks > 0; tries++) {
      const [old, value] = [drawn[part][key], drawer.draw(drawer.root.properties[key], key, dice)];
      const joined = Array.isArray(old)
        ? [...old, value].flat()
        : key === 'fields'
          ? { ...old, ...value }
          : value;
      const changed = { ...drawn[part], [key]: joined };
      if (!schema.safeParse(changed).success) continue;
      write({ ...drawn, [part]: changed });
      try {
        await loadConfigFolder(folder);
        drawn[part] = changed;
        return true;
      } catch (error) {
        if (!(error instanceof ConfigError)) throw error;
        expectOwnWords(error.message);
        checks--;
      }
    }
    return false;
  }

  // The seeds take the report's keys in turn, so that a new key is tried without anybody listing it.
  const inTurn = REPORT_KEYS[seed % REPORT_KEYS.length]!;
  if (!(await add('report', inTurn, 10))) {
    // Some keys do not go with a split or a design.
    drawn.report = { ...drawn.report, split: undefined, design: undefined };
    if (!(await add('report', inTurn, TRIES))) throw new Error(`No valid "${inTurn}" can be drawn.`);
  }
  for (let step = 0; step < 3; step++) await add('report', dice.pick(REPORT_KEYS), 3);
  await add('report', 'deliver', 6);
  if (drawn.report.design) {
    await add('design', dice.pick(DESIGN_KEYS), 3);
    for (let step = 0; step < 3; step++) await add('design', 'elements', 4);
  }
  write(drawn);
  return drawn;
}

async function draw(seed: number) {
  const dice = new Dice(seed);
  const folder = mkdtempSync(join(tmpdir(), 'fanfold-drawn-'));
  try {
    const drawn = await drawConfig(join(folder, 'config'), seed, dice);
    const spools = [1, 2, 3].map((number) => ({ name: `ODD${number}.txt`, bytes: oddSpool(dice) }));
    if (process.env.FANFOLD_FUZZ_KEEP)
      writeFileSync(process.env.FANFOLD_FUZZ_KEEP, stringify([drawn, spools.map(({ bytes }) => `${bytes}`)]));
    const stop = new AbortController();
    const jobs = await runSpools({
      config: join(folder, 'config'),
      data: join(folder, 'data'),
      spools,
      signal: stop.signal,
      // Nothing here can fail for a while, so a retry is a fault of the engine.
      onRetry: (error) => stop.abort(error),
    });
    stop.signal.throwIfAborted();
    for (const { state, reason, pages, documents } of jobs) {
      const parts = [{ reason }, ...documents, ...documents.flatMap(({ deliveries }) => deliveries)];
      for (const part of parts) expectOwnWords(part.reason);
      if (!['done', 'processing'].includes(state) && !reason)
        throw new Error(`It is ${state} without a reason.`);
      const { read, used, excluded, held, pending = 0 } = pages;
      if (read !== used + excluded + held + pending)
        throw new Error(`Pages are lost: ${JSON.stringify(pages)}`);
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export const TARGETS = { 'drawn configuration': { draw } };
