import type { Command } from 'commander';
import { defineOperation } from '../operations/operation-command.ts';

export function define(program: Command): void {
  defineOperation(program, {
    name: 'cancel',
    description: 'end for good what has not gone out',
    pastTense: 'cancelled',
    states: ['held', 'failed', 'unmatched'],
    stops: true,
    apply: async (home, job, options) =>
      (await import('../../shared/services/operations/stop.ts')).cancelJob(home, job, options),
  });
}
