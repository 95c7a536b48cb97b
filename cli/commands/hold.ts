import type { Command } from 'commander';
import { defineOperation } from '../operations/operation-command.ts';

export function define(program: Command): void {
  defineOperation(program, {
    name: 'hold',
    description: 'stop what has not gone out yet, until it is released',
    pastTense: 'held',
    states: ['processing', 'waiting'],
    stops: true,
    apply: async (home, job, options) =>
      (await import('../../shared/services/operations/stop.ts')).holdJob(home, job, options),
  });
}
