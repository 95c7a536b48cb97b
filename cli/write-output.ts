import {
  closeSync,
  fstatSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { messageOf } from '../shared/base/faults/message-of.ts';
import { UsageError } from '../shared/base/faults/usage-error.ts';
import { printPiece } from './terminal.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const CAUSES: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EACCES: 'you may not write there',
  EROFS: 'you may not write there',
  ENOSPC: 'the disk is full',
};

/** Refuses an output that is the input under any name, or a folder. `-` is standard input or output. */
export function checkOutput(output: string, input: string): void {
  if (output === '-') return;
  const target = writing(output, () => statSync(output, { bigint: true, throwIfNoEntry: false }));
  if (target?.isDirectory()) throw new UsageError(`${output} is a folder. Name a file in it with -o.`);
  if (!target?.isFile()) return;
  const source =
    input === '-' ? fstatSync(0, { bigint: true }) : statSync(input, { bigint: true, throwIfNoEntry: false });
  if (source?.dev === target.dev && source.ino === target.ino) {
    throw new UsageError(`${output} is the input file. Name another output with -o.`);
  }
}

/** The file appears only when it is complete; until then, and after a failure, what was there stays. */
export async function writeOutput(output: string, pieces: AsyncIterable<Uint8Array>): Promise<void> {
  if (output === '-') {
    for await (const piece of pieces) await printPiece(piece);
    return;
  }
  const existing = statSync(output, { throwIfNoEntry: false });
  // A pipe or a device cannot be replaced.
  if (existing && !existing.isFile())
    return fill(
      output,
      writing(output, () => openSync(output, 'w')),
      pieces,
    );

  const target = existing ? realpathSync(output) : output;
  const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}-${Date.now()}.part`);
  const descriptor = writing(output, () => openSync(draft, 'wx', existing?.mode));
  removeOnSignal(draft);
  try {
    await fill(output, descriptor, pieces);
    writing(output, () => renameSync(draft, target));
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  } finally {
    drafts.delete(draft);
  }
}

const drafts = new Set<string>();
let isListening = false;

/** Listens once for all files, since starting to listen costs as much as writing a small one. */
function removeOnSignal(draft: string): void {
  drafts.add(draft);
  if (isListening) return;
  isListening = true;
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      for (const unfinished of drafts) rmSync(unfinished, { force: true });
      // Unless the command winds down by itself, as `preview --watch` does.
      if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
    });
  }
}

async function fill(output: string, descriptor: number, pieces: AsyncIterable<Uint8Array>): Promise<void> {
  try {
    for await (const piece of pieces) writing(output, () => writeFileSync(descriptor, piece));
  } finally {
    closeSync(descriptor);
  }
}

function writing<T>(output: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new Error(`${output} cannot be written: ${cause}. Name another output with -o.`, { cause: error });
  }
}
