import { expect, it } from 'vitest';
import { fuzz } from './fuzz.ts';

const THOROUGH = process.env.FANFOLD_THOROUGH;
const FIRST_SEED = Number(process.env.FANFOLD_FIRST_SEED ?? 1);
/** Seeds for each target in a short run. The long run takes 100 times as many. */
const SEEDS = { spools: 15, configs: 10, assets: 20, values: 50, protocols: 30 };

it.each(Object.entries(SEEDS))(
  'damaged %s give a result or a named error',
  { timeout: THOROUGH ? 7_200_000 : 300_000 },
  async (module, short) => {
    const seeds = Number(process.env.FANFOLD_SEEDS ?? short * (THOROUGH ? 100 : 1));
    const { faults, result, refusal } = await fuzz({
      module,
      first: FIRST_SEED,
      last: FIRST_SEED + seeds - 1,
    });
    expect(faults).toEqual([]);
    expect(Math.min(result, refusal)).toBeGreaterThan(0);
  },
);

it('valid configurations, drawn from the schema, take odd spools to an end with every page accounted for', {
  timeout: THOROUGH ? 7_200_000 : 300_000,
}, async () => {
  const seeds = Number(process.env.FANFOLD_SEEDS ?? (THOROUGH ? 3000 : 60));
  const range = { first: FIRST_SEED, last: FIRST_SEED + seeds - 1 };
  expect(await fuzz({ module: 'drawn-configs', ...range })).toEqual({
    faults: [],
    result: seeds,
    refusal: 0,
  });
});

it.each([
  ['throws', /^throws, seed 1: TypeError/],
  ['disguises', /^disguises, seed 1: .*in disguise/],
  ['hangs', /^hangs, seed 1: hung/],
  ['hoards', /^hoards, seed 1: out of memory/],
])('catches a parser that %s', async (target, fault) => {
  const caps = target === 'hangs' ? { hangSeconds: 0.3 } : { heapMegabytes: 48 };
  const { faults } = await fuzz({ module: 'broken', first: 1, last: 1, targets: [target], ...caps });
  expect(faults).toEqual([expect.stringMatching(fault)]);
});
