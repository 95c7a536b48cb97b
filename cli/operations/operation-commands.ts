import type { Command } from 'commander';
import type { Operation } from '../../shared/services/operations/declaration.ts';
import { OPERATIONS } from '../../shared/services/operations/operations.ts';
import { defineJobCommand } from './job-command.ts';
import { defineNamedCommand } from './named-command.ts';

/** By name, what adds the command of each declared operation. */
export function operationCommands(): Map<string, (program: Command) => void> {
  return new Map(
    OPERATIONS.map((operation) => {
      const name = (operation.on === 'bundle' && operation.command) || operation.name;
      return [name, (program) => define(program.command(name), operation)];
    }),
  );
}

function define(command: Command, operation: Operation): void {
  if (operation.on === 'jobs') defineJobCommand(command, operation);
  else defineNamedCommand(command, operation);
}
