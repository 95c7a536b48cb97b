import { basename } from 'node:path';
import { type Attributes, attributesOf } from '../../shared/base/settings/attributes.ts';
import { readAll } from '../../shared/ports/read-all.ts';
import type { DrySpool } from '../../shared/services/planning/plan-spool.ts';
import { checkSpoolFile, readSpoolFile } from './spool-file.ts';

/** A file as a dry run takes it. Standard input is kept in memory, since it is read more than once. */
export async function drySpool(file: string, attributes: Attributes = {}): Promise<DrySpool> {
  const size = await checkSpoolFile(file);
  const piped = file === '-' ? await readAll(readSpoolFile(file)) : undefined;
  const name = piped ? 'stdin' : basename(file);
  return {
    name,
    attributes: attributesOf(name, attributes),
    size: piped?.length ?? size ?? 0,
    async *read() {
      yield* piped ? [piped] : readSpoolFile(file);
    },
  };
}
