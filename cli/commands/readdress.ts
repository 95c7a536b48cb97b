import type { Command } from 'commander';
import { defineOperation, type OperationFlags } from '../operations/operation-command.ts';
import { requireChosenDocuments } from '../operations/require-chosen-documents.ts';

interface Flags extends OperationFlags {
  readonly to: string;
  readonly everyDocument?: boolean;
}

export function define(program: Command): void {
  defineOperation<Flags>(program, {
    name: 'readdress',
    description: 'send what has not gone out to another address, for this once',
    pastTense: 'readdressed',
    states: ['held', 'failed'],
    prepare: async (_home, flags) => requireChosenDocuments(flags),
    apply: async (home, job, options, { to }) =>
      (await import('../../shared/services/operations/readdress.ts')).readdressJob(home, job, {
        ...options,
        to,
      }),
  })
    .requiredOption('--to <address>', 'the new email address or fax number')
    .option('--every-document', 'instead of --key or --document');
}
