import type { Command } from 'commander';
import { defineOperation } from '../operations/operation-command.ts';

export function define(program: Command): void {
  defineOperation(program, {
    name: 'retry',
    description: 'try again what has failed, and leave what is held',
    pastTense: 'retried',
    states: ['failed'],
    apply: async (home, job, options) =>
      (await import('../../shared/services/operations/release.ts')).releaseJob(home, job, {
        ...options,
        failedOnly: true,
      }),
  });
}
