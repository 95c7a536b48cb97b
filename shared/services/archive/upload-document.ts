import { UsageError } from '../../base/faults/usage-error.ts';
import { digestStream } from '../../base/text/digest.ts';
import { ArchiveConflict } from '../../delivery/archive/archive-faults.ts';
import { logEvent } from '../../delivery/archive/archive-log.ts';
import { TYPE_NAME, TYPE_NAME_ADVICE, uniqueKeys } from '../../delivery/archive/archive-settings.ts';
import type { ArchivedDocument, Keys } from '../../delivery/archive/archived-document.ts';
import type { Signature } from '../../delivery/archive/change-record.ts';
import { contentTypeOf, textOfFile } from '../../delivery/archive/file-kinds.ts';
import { checkedKeys, typeNamed } from '../../delivery/archive/keys/key-values.ts';
import { readRecord } from '../../delivery/archive/reach.ts';
import { documentId, storeDocument } from '../../delivery/archive/store-document.ts';
import { packText, type TextPages } from '../../delivery/archive/text/pack-text.ts';
import type { Home } from '../../ports/home.ts';
import { checkDescription } from './change-document.ts';
import { currentRules } from './current-rules.ts';

export interface Upload extends Signature {
  readonly type: string;
  /** As typed. For a new version, only those that change. */
  readonly keys: Keys;
  /** Its extension gives the content type. */
  readonly name: string;
  /** Called more than once, and gives the same bytes each time. */
  content(): AsyncIterable<Uint8Array>;
  readonly description?: string | undefined;
  /** Default: read from the content, where it is text or a PDF. */
  readonly text?: TextPages | undefined;
  readonly details?: unknown;
  readonly replaces?: ArchivedDocument | undefined;
}

export interface Uploaded {
  readonly document: ArchivedDocument;
  /** False where the same bytes were there already, with the same name and keys. */
  readonly isNew: boolean;
}

const MAX_NAME = 255;

/** Archives any file. Throws `UsageError` or `ArchiveConflict`, and logs the rejection. */
export async function uploadDocument(home: Home, upload: Upload): Promise<Uploaded> {
  const { type, description, details, replaces, by } = upload;
  if (!TYPE_NAME.test(type))
    throw new UsageError(`${JSON.stringify(type.slice(0, 80))} cannot name a type. ${TYPE_NAME_ADVICE}`);
  if (replaces && replaces.type !== type)
    throw new UsageError(`Document ${replaces.id} has the type "${replaces.type}", not "${type}".`);
  const name = upload.name
    .toWellFormed()
    .replace(/^.*[/\\]/s, '')
    .replace(/\p{Cc}/gu, '')
    .trim();
  if (name === '' || name.length > MAX_NAME)
    throw new UsageError(`"name" must be a file name of 1 to ${MAX_NAME} characters.`);
  checkDescription(description);
  const rules = await currentRules(home);
  let keys: Keys;
  try {
    keys = checkedKeys(rules, type, upload.keys, { kept: replaces?.keys ?? {} });
  } catch (error) {
    await logEvent(home.table, {
      event: 'rejected',
      type,
      by,
      detail: `${name}: ${(error as Error).message}`,
    });
    throw error;
  }

  const sha256 = await digestStream(upload.content());
  const id = documentId(type, name, Object.entries(keys).sort(), sha256, replaces?.id);
  const earlier = await readRecord(home.table, id);
  if (replaces?.supersededBy && !earlier)
    throw new ArchiveConflict(
      `Document ${replaces.id} has a later version, ${replaces.supersededBy}. Replace that one.`,
    );
  const settings = typeNamed(rules, type);
  const contentType = await contentTypeOf(name);
  const pages = earlier ? undefined : (upload.text ?? (await textOfFile(contentType, upload.content)));
  const document = await storeDocument(home, {
    ...{ id, type, keys, name, contentType, details, replaces, by },
    description: description ?? replaces?.description,
    content: upload.content(),
    text: pages && packText(pages),
    unique: uniqueKeys(settings),
    repeat: settings.repeat,
  });
  return { document, isNew: !earlier };
}
