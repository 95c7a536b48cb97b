import { UsageError } from '../../shared/base/faults/usage-error.ts';
import type { SelectorOptions } from '../options/selector-options.ts';

/** A forgotten --key must not send everybody's documents to one person, or to everybody twice. */
export function requireChosenDocuments(flags: SelectorOptions & { readonly everyDocument?: boolean }): void {
  if (flags.key || flags.document || flags.everyDocument) return;
  throw new UsageError('Say which documents: --key KEY, --document NUMBER, or --every-document.');
}
