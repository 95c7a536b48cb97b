import { type Command, Option } from 'commander';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { NEEDS_A_PERSON } from '../../shared/delivery/jobs/job-record.ts';
import type { ReleaseOptions } from '../../shared/services/operations/release.ts';
import { defineOperation, type OperationFlags } from '../operations/operation-command.ts';
import { publishCorrections } from '../operations/publish-corrections.ts';

interface Flags extends OperationFlags, Pick<ReleaseOptions, 'current' | 'force' | 'uncertain'> {
  readonly config?: string;
}

export function define(program: Command): void {
  defineOperation<Flags>(program, {
    name: 'release',
    description: 'send what is held or failed, with the tables as they are now; what was sent is left alone',
    pastTense: 'released',
    states: NEEDS_A_PERSON,
    async prepare(home, { force, uncertain, config }, named) {
      if ((force || uncertain) && !named)
        throw new UsageError('--force and --uncertain need the id of the job that you have looked at.');
      await publishCorrections(home, config);
    },
    apply: async (home, job, options, { current, force, uncertain }) =>
      (await import('../../shared/services/operations/release.ts')).releaseJob(home, job, {
        ...options,
        current,
        force,
        uncertain,
      }),
  })
    .option('--config <dir>', 'publish this folder first (with --data, default: the folder last published)')
    .option('--current', "use today's rules, not those that the job began under")
    .option(
      '--force',
      'confirm that pages without a key, or that name another recipient, belong to their document',
    )
    .addOption(
      new Option('--uncertain <action>', 'settle deliveries whose outcome is unknown').choices([
        'resend',
        'arrived',
      ]),
    );
}
