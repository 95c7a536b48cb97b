import { join } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import type { StageEvent } from '../../functions/stage.ts';
import { showWork } from '../jobs/show-work.ts';
import { loadConfig } from '../load-config.ts';
import { threadsOption } from '../options/threads-option.ts';
import { startEmpty } from '../serve/start-empty.ts';
import { stopSignal } from '../stop-signal.ts';
import { tell } from '../terminal.ts';

interface Options {
  readonly config: string;
  readonly data: string;
  readonly port: number;
  readonly host: string;
  readonly threads?: number;
}

const DEFAULT_PORT = 8080;

export function define(program: Command): void {
  program
    .command('serve')
    .description('keep the pipeline running on this machine, with its API and console')
    .requiredOption('--config <dir>', 'the folder that holds fanfold.yaml')
    .requiredOption('--data <dir>', 'where jobs, originals, mail and files are kept')
    .option('--port <number>', 'for the API and console; 0 takes any that is free', port, DEFAULT_PORT)
    .option('--host <address>', 'the address to listen on; 0.0.0.0 is all', '127.0.0.1')
    .addOption(threadsOption())
    .action(serve);
}

function port(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('Give a number from 0 to 65535.');
}

async function serve(options: Options): Promise<void> {
  const { publishConfig } = await import('../../shared/delivery/config/publish-config.ts');
  const { submitSpool } = await import('../../shared/delivery/jobs/submit-spool.ts');
  const { openDataFolder } = await import('../embedded/open-data-folder.ts');
  const { Runner } = await import('../embedded/runner.ts');
  const { startGateways } = await import('../gateways/start-gateways.ts');
  const { startApiServer } = await import('../serve/api-server.ts');

  await startEmpty(options);
  const config = await loadConfig(options.config);
  const home = await openDataFolder(options.data);
  try {
    const signal = stopSignal();
    const { version } = await publishConfig(home, config);
    const gateways = await startGateways(config.settings.intake, {
      configFolder: options.config,
      stateFolder: join(home.folder, 'intake'),
      secrets: home.secrets,
      submit: (upload) => submitSpool(home, upload),
      tell,
    });
    let api: { stop(): Promise<void> } | undefined;
    try {
      api = await startApiServer(home, options);
      tell(`Fanfold is running, with configuration ${version}. Ctrl-C stops it.`);
      await home.hurryRetries();
      await new Runner(home, { ...showWork(), notify: logEvent, threads: options.threads }).untilStopped(
        signal,
      );
    } finally {
      await Promise.all([gateways.stop(), api?.stop()]);
    }
  } finally {
    await home.close();
  }
}

function logEvent({ name, job, counts = {} }: StageEvent): void {
  const shown = Object.entries(counts).flatMap(([what, count]) => (count > 0 ? [`${what}=${count}`] : []));
  if (shown.length > 0) tell(`${new Date().toISOString()} job ${job}: ${name} ${shown.join(' ')}`);
}
