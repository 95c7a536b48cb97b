import { UsageError } from '../../base/faults/usage-error.ts';
import { ArchiveConflict } from '../../delivery/archive/archive-faults.ts';
import { MAX_DESCRIPTION, uniqueKeys } from '../../delivery/archive/archive-settings.ts';
import { type ArchivedDocument, type Keys, own } from '../../delivery/archive/archived-document.ts';
import { changeDocument, type Signature, signedBy } from '../../delivery/archive/change-record.ts';
import { checkedKeys, typeNamed } from '../../delivery/archive/keys/key-values.ts';
import { repeatFault, withRivals } from '../../delivery/archive/keys/unique-keys.ts';
import type { Home } from '../../ports/home.ts';
import { currentRules } from './current-rules.ts';

export interface Correction extends Signature {
  /** Only those that change. A blank value removes a key. */
  readonly keys?: Keys | undefined;
  readonly description?: string | undefined;
}

export function checkDescription(description: string | undefined): void {
  if (description && description.length > MAX_DESCRIPTION)
    throw new UsageError(
      `The description has ${description.length} characters; the most is ${MAX_DESCRIPTION}.`,
    );
}

/** Throws `UsageError` for a wrong value, and `ArchiveConflict` for one that is taken. */
export async function correctDocument(
  home: Home,
  document: ArchivedDocument,
  { keys: given = {}, description, by }: Correction,
): Promise<ArchivedDocument> {
  checkDescription(description);
  const rules = await currentRules(home);
  const { id, type } = document;
  const corrected = { id, type, keys: checkedKeys(rules, type, given, { kept: document.keys }) };
  const unique = uniqueKeys(typeNamed(rules, type)).filter(
    (name) => own(corrected.keys, name) !== own(document.keys, name),
  );
  return withRivals(home, corrected, document.supersededBy ? [] : unique, ([rival]) => {
    if (rival) throw repeatFault(corrected, rival, 'Correct or delete that one first.');
    return changeDocument(home, id, (current) => {
      const keys = checkedKeys(rules, type, given, { kept: current.keys });
      const changes = Object.keys(given)
        .filter((name) => own(keys, name) !== own(current.keys, name))
        .map((name) => `${name} from "${own(current.keys, name) ?? ''}" to "${own(keys, name) ?? ''}"`);
      if (description !== undefined && description !== (current.description ?? ''))
        changes.push('description');
      if (changes.length === 0) return undefined;
      const detail = signedBy(changes.join(', '), by);
      return {
        keys,
        description: (description ?? current.description) || undefined,
        event: 'corrected',
        detail,
      };
    });
  });
}

/** While it lasts, neither the sweep nor a person can remove the document, or its job's original. */
export async function placeHold(
  home: Home,
  { id }: ArchivedDocument,
  { reason, by }: Signature & { readonly reason: string },
): Promise<ArchivedDocument> {
  if (reason.trim() === '' || reason.length > MAX_DESCRIPTION)
    throw new UsageError(`A legal hold needs a "reason" of 1 to ${MAX_DESCRIPTION} characters.`);
  return changeDocument(home, id, ({ hold }) => {
    if (hold?.reason === reason) return undefined;
    // Lifting the one that it replaced would otherwise lift both.
    if (hold) throw new ArchiveConflict(`Document ${id} is already under legal hold: ${hold.reason}`);
    return {
      hold: { reason, by, at: new Date().toISOString() },
      event: 'legal hold',
      detail: signedBy(reason, by),
    };
  });
}

export function liftHold(
  home: Home,
  { id }: ArchivedDocument,
  { by }: Signature = {},
): Promise<ArchivedDocument> {
  return changeDocument(
    home,
    id,
    ({ hold }) => hold && { hold: undefined, event: 'legal hold lifted', detail: signedBy(hold.reason, by) },
  );
}
