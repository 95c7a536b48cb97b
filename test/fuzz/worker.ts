// node --import tsx test/fuzz/worker.ts MODULE FIRST_SEED LAST_SEED [TARGET...]
// Writes a line of JSON before and after each case, so that a hang or a crash can be traced to its seed.
import { writeFileSync, writeSync } from 'node:fs';
import { Hold } from '../../shared/base/faults/hold.ts';
import { InputError } from '../../shared/base/faults/input-error.ts';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { Dice } from '../simulation/dice.ts';
import { mutate } from './mutate.ts';
import { expectOwnWords } from './target.ts';

/** Above the 5 seconds that a template may take. A repeat can also make 20,000 sound pages. */
const MOST_CPU_SECONDS = 10;
/** Buffers lie outside the heap, and so outside its cap. */
const MOST_MEGABYTES = 1024;

const [module, first, last, ...only] = process.argv.slice(2);
// pdf-lib talks about damaged files.
console.warn = console.log = () => {};

function report(event: object) {
  for (;;) {
    try {
      return writeSync(1, `${JSON.stringify(event)}\n`);
    } catch (error) {
      if (error.code !== 'EAGAIN') throw error;
    }
  }
}

async function attempt(parse: () => unknown) {
  try {
    await parse();
    return 'result';
  } catch (error) {
    if (![InputError, UsageError, Hold].some((named) => error instanceof named)) throw error;
    expectOwnWords(error.message);
    return 'refusal';
  }
}

/** Gives the way to make a seed's case. A target is a list of samples to damage, or draws its own cases. */
async function openTarget(target) {
  if (target.draw) return (seed: number) => () => target.draw(seed);
  const samples = await target();
  // A sample that is refused as it stands would test only the refusal.
  for (const [content, parse] of samples) await parse(Buffer.from(content));
  return (seed: number) => {
    const dice = new Dice(seed);
    const [content, parse] = dice.pick(samples);
    const bytes = mutate(content, dice);
    if (process.env.FANFOLD_FUZZ_KEEP) writeFileSync(process.env.FANFOLD_FUZZ_KEEP, bytes);
    return () => parse(bytes);
  };
}

const { TARGETS } = await import(`./targets/${module}.ts`);
for (const target of only.length > 0 ? only : Object.keys(TARGETS)) {
  const caseOf = await openTarget(TARGETS[target]);
  for (let seed = Number(first); seed <= Number(last); seed++) {
    const run = caseOf(seed);
    report({ target, seed });
    const before = process.cpuUsage();
    const outcome = await attempt(run).catch((error) => ({
      fault: `${error.stack}`.slice(0, 600),
    }));
    const seconds = process.cpuUsage(before).user / 1e6;
    if (process.resourceUsage().maxRSS > MOST_MEGABYTES * 1024) throw new Error('out of memory');
    report({
      target,
      seed,
      outcome: seconds > MOST_CPU_SECONDS ? { fault: `${seconds} CPU seconds` } : outcome,
    });
  }
}
