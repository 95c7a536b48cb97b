import { Argument, type Command } from 'commander';
import { countOf } from '../../shared/base/text/count-of.ts';
import { inColumns } from '../../shared/base/text/in-columns.ts';
import type { Home } from '../../shared/ports/home.ts';
import { QUEUE_NAMES, type QueueName } from '../../shared/ports/queue.ts';
import { addHomeOptions, type HomeOptions, homeFlag, isEmbedded, withHome } from '../options/home-options.ts';
import { print, printJson } from '../terminal.ts';

interface Options extends HomeOptions {
  readonly list?: boolean;
  readonly json?: boolean;
}

const MOST_LISTED = 100;
const SHOWN_CHARACTERS = 100;

export function define(program: Command): void {
  const command = program
    .command('redrive')
    .description('put dead letters, the work that was set aside, back in their queues')
    .addArgument(new Argument('[stage]', "only this stage's; default: all").choices(QUEUE_NAMES))
    .option('--list', `only show them, up to ${MOST_LISTED} for each stage`)
    .option('--json', 'print JSON');
  addHomeOptions(command).action((stage: QueueName | undefined, options: Options) =>
    withHome(options, (home) => (options.list ? list : move)(home, stage ? [stage] : QUEUE_NAMES, options)),
  );
}

async function list(home: Home, stages: readonly QueueName[], { json }: Options): Promise<void> {
  const found = await Promise.all(
    stages.map(async (stage) =>
      (await home.queues[stage].deadLetters(MOST_LISTED)).map((body) => ({ stage, body })),
    ),
  );
  const deadLetters = found.flat();
  const rows = deadLetters.map(({ stage, body }) => [
    stage,
    body.replace(/\s+/g, ' ').slice(0, SHOWN_CHARACTERS),
  ]);
  if (json) printJson({ deadLetters });
  else print(rows.length === 0 ? 'There are no dead letters.' : inColumns([['STAGE', 'MESSAGE'], ...rows]));
}

async function move(home: Home, stages: readonly QueueName[], options: Options): Promise<void> {
  const counts = await Promise.all(
    stages.map(async (stage) => [stage, await home.queues[stage].redrive()] as const),
  );
  if (options.json) return printJson({ moved: Object.fromEntries(counts) });
  const moved = counts.filter(([, count]) => count > 0);
  for (const [stage, count] of moved) print(`${stage}: ${countOf(count, 'message')} moved back.`);
  if (moved.length === 0) print('There are no dead letters.');
  else if (isEmbedded(home))
    print(`fanfold serve, or the next fanfold run, with ${homeFlag(options)} takes them up.`);
}
