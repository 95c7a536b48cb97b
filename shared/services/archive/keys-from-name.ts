import { parse } from 'node:path';
import { UsageError } from '../../base/faults/usage-error.ts';
import { countOf } from '../../base/text/count-of.ts';
import { DATE_FORMAT_ADVICE, hostDateReader } from '../../base/values/host-date.ts';
import type { Keys } from '../../delivery/archive/archived-document.ts';
import { keyValue } from '../../delivery/archive/keys/key-values.ts';

const SKIP = '_';

/** `parts` name the pieces of a file name in order: `invoice`, `day:DMY` for a date, or `_` for one to skip. */
export function keysFromName(parts: readonly string[], separator = '-'): (fileName: string) => Keys {
  if (separator === '') throw new UsageError('The separator is blank.');
  const wanted = parts.map((part) => {
    const [name = '', format] = part.trim().split(':');
    if (format !== undefined && !hostDateReader(format))
      throw new UsageError(`"${format}" is not a date format. ${DATE_FORMAT_ADVICE}.`);
    return { name, format };
  });
  return (fileName) => {
    if (wanted.length === 0) return {};
    const pieces = parse(fileName).name.split(separator);
    // With a piece too many, any of them may stand under the wrong key.
    if (pieces.length !== wanted.length)
      throw new UsageError(
        `Its name has ${countOf(pieces.length, 'part')} between "${separator}", not ${wanted.length}.`,
      );
    return Object.fromEntries(
      wanted.flatMap(({ name, format }, at) =>
        name === SKIP
          ? []
          : [[name, keyValue(name, pieces[at] ?? '', format ? { type: 'date', format } : {})]],
      ),
    );
  };
}
