import { FanfoldError } from './fanfold-error.ts';

const NO_ROOM = ['ENOSPC', 'EDQUOT', 'SQLITE_FULL'];

/** The words of anything thrown. */
export function messageOf(thrown: unknown): string {
  if (thrown instanceof AggregateError && !thrown.message) return messageOf(thrown.errors[0]);
  if (!(thrown instanceof Error)) return String(thrown);
  if ('code' in thrown && NO_ROOM.includes(String(thrown.code)))
    return 'The disk that Fanfold writes to is full. Make room on it, and the work can go on.';
  return thrown.message || thrown.name;
}

/** The system's own code, such as `ENOENT`. Fanfold's errors have a `code` too, which is not that. */
export function systemCodeOf(thrown: unknown): string | undefined {
  return thrown instanceof FanfoldError ? undefined : (thrown as NodeJS.ErrnoException | undefined)?.code;
}
