import { afterEach, beforeAll, expect, it, vi } from 'vitest';
import { holdJob, listJobs, loadConfigFolder, publishConfig, releaseJob, submitSpool } from '../../index.ts';
import { scratch } from '../support/scratch.ts';
import { allJobs, checkComplete, checkPromises, wasTaken } from './checks.ts';
import { Dice } from './dice.ts';
import { ACCOUNTS, configFiles, makeSpool } from './scenario.ts';
import { CALM, World } from './world.ts';

// Small batches, so that a few pages make several. The rest removes what a seed could not decide.
const uuids = vi.hoisted(() => ({ next: 0 }));
vi.mock('../../functions/split/batch-size.ts', () => ({ BATCH_PAGES: 3, BATCH_DOCUMENTS: 2 }));
vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));
vi.mock('node:crypto', async (real) => ({
  ...(await real<object>()),
  randomUUID: () => `${process.pid}-${1e6 + uuids.next++}`,
}));
vi.mock('node:zlib', async (real) => {
  const zlib = await real<typeof import('node:zlib')>();
  const atOnce =
    (work: (input: Buffer) => Buffer) =>
    (input: Buffer, ...rest: unknown[]) =>
      (rest.at(-1) as (error: null, output: Buffer) => void)(null, work(input));
  return { ...zlib, gzip: atOnce(zlib.gzipSync), gunzip: atOnce(zlib.gunzipSync) };
});

const SEEDS = Number(process.env.FANFOLD_SEEDS ?? (process.env.FANFOLD_THOROUGH ? 10_000 : 200));
const FIRST_SEED = Number(process.env.FANFOLD_FIRST_SEED ?? 1);
const SEEDS_A_TEST = 50;

const configs = new Map<string, ReturnType<typeof loadConfigFolder>>();
function config(accounts: string[], policy: boolean) {
  const key = `${accounts} ${policy}`;
  if (!configs.has(key)) configs.set(key, loadConfigFolder(scratch(configFiles(accounts, policy))));
  return configs.get(key)!;
}

/** Lets the timer fire for as long as anything may still be due. */
async function comeToRest(world: World) {
  for (let round = 0; round < 20; round++) {
    await world.run();
    const jobs = await listJobs(world.direct(), {}, 1000);
    const waits = jobs.some(
      ({ documentCounts, state }) => state === 'processing' || documentCounts.waiting > 0,
    );
    const timed = [...world.rows].some(
      ([partition, rows]) => /^(agenda|closings|members#bundle)/.test(partition) && rows.size > 0,
    );
    if (!waits && !timed) return;
    vi.setSystemTime(Date.now() + 3 * 3_600_000);
    world.tick();
  }
}

async function simulate(seed: number, brokenClaim = false) {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2027-01-31T09:00:00Z') });
  uuids.next = 0;
  const dice = new Dice(seed);
  const world = new World(dice, {
    crash: dice.pick([0, 0.002, 0.01]),
    throttle: dice.pick([0, 0.01, 0.03]),
    repeat: dice.pick([0.05, 0.3]),
    mailFault: dice.pick([0, 0.1, 0.4]),
    seesDeaths: dice.chance(0.5),
  });
  world.brokenClaim = brokenClaim;
  const home = world.direct();
  const policy = dice.chance(0.3);
  await publishConfig(home, await config(dice.chance(0.5) ? ACCOUNTS : ACCOUNTS.slice(1), policy));

  const spools = Array.from({ length: 1 + dice.below(2) }, (_, number) => makeSpool(dice, number));
  if (dice.chance(0.3)) spools.push(spools[0]!);
  for (const { report, bytes } of spools) await submitSpool(home, { name: report, bytes });

  // Meanwhile an operator acts, without waiting for anything to finish.
  for (let act = dice.below(4); act > 0; act--) {
    await world.run(dice.below(200));
    if (dice.chance(0.3)) await publishConfig(home, await config(ACCOUNTS, policy));
    const jobs = (await listJobs(home)).filter(
      ({ state, documentCounts }) => state !== 'duplicate' && Object.values(documentCounts).some(Boolean),
    );
    const operation = dice.pick([releaseJob, releaseJob, holdJob]);
    if (jobs.length === 0) continue;
    const { id } = dice.pick(jobs);
    world.addChore((own) => operation(own, id));
    if (dice.chance(0.3)) world.tick();
  }
  await comeToRest(world);
  await checkPromises(world, spools);

  world.weather = { ...world.weather, ...CALM };
  await publishConfig(home, await config(ACCOUNTS, policy));
  // Releasing a job may start a group, which has its own deliveries to look at.
  for (let round = 0; round < 3; round++) {
    for (const { id, state, documents } of await allJobs(world)) {
      if (state !== 'held' && state !== 'failed') continue;
      for (const { number, deliveries } of documents) {
        for (const { name } of deliveries.filter((one) => one.state === 'uncertain')) {
          const uncertain = wasTaken(world, id, number, name) ? 'arrived' : 'resend';
          await releaseJob(home, id, { documents: [number], delivery: name, uncertain });
        }
      }
      await releaseJob(home, id);
    }
    await comeToRest(world);
  }
  await checkPromises(world, spools);
  checkComplete(world, spools);
  return world;
}

beforeAll(() => import('nodemailer/lib/mail-composer'));
afterEach(() => void vi.useRealTimers());

const starts = Array.from(
  { length: Math.ceil(SEEDS / SEEDS_A_TEST) },
  (_, index) => FIRST_SEED + index * SEEDS_A_TEST,
);
it.each(starts)('keeps the promises under faults, from seed %i', { timeout: 600_000 }, async (start) => {
  const failures = [];
  for (let seed = start; seed < Math.min(start + SEEDS_A_TEST, FIRST_SEED + SEEDS); seed++) {
    await simulate(seed).catch((error) => failures.push(`seed ${seed}: ${error.message.split('\n')[0]}`));
  }
  expect(failures).toEqual([]);
});

// In these a worker dies as it starts a job's group, and a release comes before the retry.
it.each([1326, 1972])('leaves no group unstarted, with seed %i', (seed) =>
  expect(simulate(seed)).resolves.toBeDefined(),
);

// Here split gives up with half of its batches queued, and those then finish.
it('keeps a job failed while batches of it were never queued', () =>
  expect(simulate(5210)).resolves.toBeDefined());

it('really crashes, throttles and repeats, and a seed names one run', async () => {
  const worlds = [];
  for (const seed of [1, 2, 3, 4, 5, 6, 3]) worlds.push(await simulate(seed));
  for (const kind of ['crashes', 'faults', 'repeats'] as const)
    expect(worlds.some(({ counts }) => counts[kind] > 0)).toBe(true);
  expect(worlds.at(-1)!.trace).toEqual(worlds[2]!.trace);
});

it('notices a claim that is not conditional', async () => {
  let caught = '';
  for (let seed = 1; seed <= 100 && !caught.includes('twice'); seed++)
    await simulate(seed, true).catch((error) => (caught = error.message));
  expect(caught).toContain('a page went twice');
});
