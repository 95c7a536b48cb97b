import type { Command } from 'commander';
import { defineOperation, type OperationFlags } from '../operations/operation-command.ts';
import { requireChosenDocuments } from '../operations/require-chosen-documents.ts';

interface Flags extends OperationFlags {
  readonly to?: string;
  readonly everyDocument?: boolean;
}

export function define(program: Command): void {
  defineOperation<Flags>(program, {
    name: 'resend',
    description: 'send again, on purpose, what was sent',
    pastTense: 'sent again',
    states: ['done', 'waiting', 'held', 'failed'],
    prepare: async (_home, flags) => requireChosenDocuments(flags),
    apply: async (home, job, options, { to }) =>
      (await import('../../shared/services/operations/resend.ts')).resendJob(home, job, { ...options, to }),
  })
    .option('--to <address>', 'send the email to this address instead')
    .option('--every-document', 'instead of --key or --document');
}
