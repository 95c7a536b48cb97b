import { once } from 'node:events';
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import { messageOf } from '../../shared/base/faults/message-of.ts';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import type { ObjectStore } from '../../shared/ports/object-store.ts';
import { loadConfig } from '../load-config.ts';
import { stopSignal } from '../stop-signal.ts';
import { tell } from '../terminal.ts';

interface Options {
  readonly config: string;
  readonly data: string;
  readonly stack?: string;
  readonly bucket?: string;
}

const BUCKET = /^(?:s3:\/\/)?([a-z0-9][a-z0-9.-]{1,61}[a-z0-9])(?:\/|\/incoming\/?)?$/;

export function define(program: Command): void {
  program
    .command('gateway')
    .description('take spools by LPD, from folders and from z/OSMF, and forward them to a stack on AWS')
    .requiredOption('--config <dir>', 'the config folder; its fanfold.yaml needs only an intake block')
    .requiredOption('--data <dir>', 'where spools wait while the bucket cannot be reached')
    .addOption(new Option('--stack <name>', 'the CloudFormation stack').conflicts('bucket'))
    .option('--bucket <name>', "the stack's bucket, for credentials that allow only s3:PutObject")
    .action(gateway);
}

async function gateway(options: Options): Promise<void> {
  const { submitSpool } = await import('../../shared/delivery/jobs/submit-spool.ts');
  const { openEmbeddedHome } = await import('../../shared/ports/embedded/embedded-home.ts');
  const { forwardUploads } = await import('../gateways/forward-uploads.ts');
  const { startGateways } = await import('../gateways/start-gateways.ts');

  const { intake } = (await loadConfig(options.config)).settings;
  if (!intake?.lpd && !intake?.folders?.length && !intake?.zosmf?.length) {
    const file = join(options.config, 'fanfold.yaml');
    throw new UsageError(`${file} names no way in. Add lpd, folders or zosmf under "intake:".`);
  }
  const openBucket = await bucketOpener(options);
  // A folder of its own, so that "run" and "serve" never meet what waits here.
  const home = await openEmbeddedHome(join(options.data, 'gateway'));
  const stopping = once(stopSignal(), 'abort');
  const forwarding = forwardUploads(home.objects, openBucket, tell);
  try {
    const gateways = await startGateways(intake, {
      configFolder: options.config,
      stateFolder: join(home.folder, 'intake'),
      secrets: home.secrets,
      // The bucket announces each upload, once it is there.
      submit: (upload) => submitSpool({ ...home, announcesUploads: true }, upload),
      tell,
    });
    await stopping;
    await gateways.stop();
  } finally {
    await forwarding.stop();
    await home.close();
  }
}

/** Refuses a wrong name at once, but starts without the network. */
async function bucketOpener({ stack, bucket }: Options): Promise<() => Promise<ObjectStore>> {
  if (bucket !== undefined) {
    const name = BUCKET.exec(bucket)?.[1];
    if (!name)
      throw new UsageError(`"${bucket}" is not the name of an S3 bucket. Give --bucket the name alone.`);
    const store = (await import('../../shared/ports/aws/bucket-store.ts')).bucketStore(name);
    return async () => store;
  }
  if (stack === undefined) throw new UsageError('Say where to forward to: --stack NAME or --bucket NAME.');
  const { openStackHome } = await import('../../shared/ports/aws/stack-home.ts');
  let store: ObjectStore | undefined;
  const open = async (): Promise<ObjectStore> => {
    store ??= (await openStackHome(stack)).objects;
    return store;
  };
  await open().catch((error: unknown) => {
    if (error instanceof UsageError) throw error;
    tell(`${messageOf(error)} Meanwhile, spools wait on this machine.`);
  });
  return open;
}
