import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createApi } from '../functions/api/create-api.ts';
import { openDataFolder } from '../index.ts';
import { ApiTokens } from '../shared/services/access/api-tokens.ts';
import { writeStatements } from './statements.ts';
import type { Bench } from './suite.ts';

const SIZES = [20, 20_000] as const;
const ROUNDS = 41;
const NOISE = 1.25;

/** The configuration after so many edits of each kind. */
function filesAfter(moves: number, fieldEdits: number): object {
  const report = {
    name: 'statements',
    fields: { account: { line: 1, column: 11, length: 7 }, note: { line: 2, length: 1 + fieldEdits } },
    split: { by: 'account' },
    design: 'statement',
    deliver: [{ file: { path: '{{ account }}.pdf' } }],
  };
  const elements = [
    { copy: { at: [20, 100], size: 7 } },
    { barcode: { type: 'qrcode', value: '{{ account }}', at: [20 + moves, 20], width: 60 } },
  ];
  return {
    'fanfold.yaml': { text: JSON.stringify({ version: 1, reports: [report] }) },
    'designs/statement.yaml': { text: JSON.stringify({ elements }) },
  };
}

async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

const median = (times: number[]): number => times.toSorted((a, b) => a - b)[times.length >> 1] ?? 0;

/** From the designer's request after an edit to its answer, for the middle page of a sample. The sizes take turns. */
export async function run(bench: Bench): Promise<void> {
  const home = await openDataFolder(join(bench.folder, 'data'));
  const app = createApi({ home, hostNames: [], onFault: console.error });
  const { secret } = await new ApiTokens(home.table).create({
    name: 'bench',
    roles: ['administrator'],
    types: [],
    groups: [],
  });
  async function call(method: string, path: string, body: object): Promise<Record<string, unknown>> {
    const response = await app.request(`http://127.0.0.1/api${path}`, {
      method,
      headers: { authorization: `Bearer ${secret}`, 'content-type': 'application/json' },
      body: body instanceof Buffer ? body : JSON.stringify(body),
    });
    const answer = (await response.json()) as Record<string, unknown>;
    if (!response.ok || (path.endsWith('preview') && !answer.sheet)) throw new Error(JSON.stringify(answer));
    return answer;
  }

  const samples = [];
  for (const pages of SIZES) {
    const file = join(bench.folder, `${pages}.txt`);
    writeStatements(file, pages, (page) => page >> 1);
    const bytes = readFileSync(file);
    const { id } = await call('POST', '/uploads', { size: bytes.length });
    await call('PUT', `/uploads/${id}`, bytes);
    const ask = (what: string, files: object, more = {}): Promise<number> =>
      milliseconds(() =>
        call('POST', `/samples/${id}/${what}`, { name: 'STMT.txt', report: 'statements', files, ...more }),
      );
    const preview = (files: object): Promise<number> => ask('preview', files, { page: pages / 2 });
    const opening = await preview(filesAfter(0, 0));
    const cutting = await ask('cuts', filesAfter(0, 0));
    samples.push({ pages, preview, opening, cutting, moves: [] as number[], fields: [] as number[] });
  }
  for (let round = 1; round <= ROUNDS; round++) {
    for (const { preview, moves, fields } of round % 2 ? samples : samples.toReversed()) {
      moves.push(await preview(filesAfter(round, 0)));
      fields.push(await preview(filesAfter(0, round)));
    }
  }
  await home.close();

  bench.table(
    samples.map(({ pages, opening, cutting, moves, fields }) => ({
      pages,
      'move an element, ms': median(moves).toFixed(1),
      'change a field, ms': median(fields).toFixed(1),
      'first opening, ms': opening.toFixed(0),
      'all cuts (in the background), ms': cutting.toFixed(0),
    })),
  );
  for (const edit of ['moves', 'fields'] as const) {
    const [short = 1, long = 0] = samples.map((sample) => median(sample[edit]));
    bench.check(`preview after ${edit}: 20,000 pages against 20`, long / short, { atMost: NOISE });
  }
}
