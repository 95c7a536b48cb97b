#!/usr/bin/env node
import { CommanderError } from 'commander';
import { messageOf } from '../shared/base/faults/message-of.ts';
import { UsageError } from '../shared/base/faults/usage-error.ts';
import { buildProgram } from './build-program.ts';
import { EXIT } from './exit-codes.ts';
import { clearProgress, tell } from './terminal.ts';

// The reader of a pipe, such as `head`, may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') tell(`fanfold: standard output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? undefined : EXIT.failed);
});

try {
  await (await buildProgram(process.argv[2])).parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage;
  } else {
    tell(process.env.FANFOLD_DEBUG && error instanceof Error ? `${error.stack}` : messageOf(error));
    process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.failed;
  }
} finally {
  clearProgress();
}
