import { z } from 'zod';
import type { ArchivedDocument } from '../../shared/delivery/archive/archived-document.ts';
import { parseCondition } from '../../shared/delivery/archive/keys/conditions.ts';
import { getDocument } from '../../shared/delivery/archive/reach.ts';
import type { ArchiveQuery } from '../../shared/delivery/archive/search/query.ts';
import { reachOf } from '../../shared/services/access/archive-reach.ts';
import { cursor, flag, namedValues, several, shortText, time } from './request-schemas.ts';
import type { Call, Guarded } from './route.ts';

const text = z.string().optional();
export const documentParams = z.strictObject({ document: shortText });

export const archiveCursor = cursor(/^[\w-]{66}$/);

export const archiveQueryShape = {
  type: several(shortText).optional(),
  key: namedValues.optional().describe('NAME=VALUE, where the value may be 47*, S?37, 1..20 or a|b.'),
  value: shortText.optional().describe('An exact value, in whichever key.'),
  since: time.optional(),
  until: time.optional(),
  job: shortText.optional().describe('The job that archived it.'),
  description: shortText.optional().describe('Part of its description or name.'),
  superseded: flag.optional().describe('Earlier versions too.'),
  held: flag.optional().describe('Only those under legal hold.'),
  cursor: archiveCursor,
};

export function archiveQuery({
  type,
  key = {},
  cursor,
  ...rest
}: z.output<z.ZodObject<typeof archiveQueryShape>> & { limit?: number | undefined }): ArchiveQuery {
  const keys = Object.entries(key).map(([name, value]) => [name, parseCondition(value)]);
  return { ...rest, types: type, keys: Object.fromEntries(keys), after: cursor };
}

export const archivedSchema = z
  .object({
    id: z.string(),
    type: z.string(),
    keys: z.record(z.string(), z.string()),
    name: z.string(),
    description: text,
    contentType: z.string(),
    size: z.int(),
    sha256: z.string(),
    storedAt: z.string(),
    text: z
      .object({ pages: z.int(), lines: z.int() })
      .optional()
      .describe('Absent where none could be read.'),
    job: text.describe('Absent for an upload.'),
    version: z.int(),
    supersedes: z.array(z.string()).optional(),
    supersededBy: text,
    hold: z.object({ reason: z.string(), by: text, at: z.string() }).optional(),
    content: z.string().describe('The path of its file.'),
  })
  .meta({ title: 'Archived' });

/** The schema drops what is only the archive's own business. */
export function showArchived(document: ArchivedDocument): object {
  const content = `/api/archive/documents/${document.id}/content`;
  return archivedSchema.parse({ ...document, job: document.source?.job, content });
}

/** One that is not granted looks like one that does not exist. */
export async function guardDocument({
  home,
  principal,
  params,
  note,
}: Pick<Call<{ document: string }>, 'home' | 'principal' | 'params' | 'note'>): Promise<
  Guarded<ArchivedDocument>
> {
  const target = await getDocument(home, await reachOf(home, principal), params.document);
  note(`${target.type} ${JSON.stringify(target.keys)}`);
  return { target, subjects: [] };
}
