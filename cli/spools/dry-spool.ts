import { basename } from 'node:path';
import type { Attributes } from '../../shared/base/settings/attributes.ts';
import type { DrySpool } from '../../shared/services/planning/plan-spool.ts';
import { checkSpoolFile, readSpoolFile } from './spool-file.ts';

/** A file as a dry run takes it. */
export async function drySpool(file: string, attributes: Attributes = {}): Promise<DrySpool> {
  const size = (await checkSpoolFile(file)) ?? 0;
  const name = file === '-' ? 'stdin' : basename(file);
  return { name, attributes, size, read: () => readSpoolFile(file) };
}
