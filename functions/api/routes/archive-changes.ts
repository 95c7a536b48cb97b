import { z } from 'zod';
import { JOB_LOG_TYPE } from '../../../shared/delivery/job-logs/archived-job-log.ts';
import { correctDocument, liftHold, placeHold } from '../../../shared/services/archive/change-document.ts';
import { uploadDocument } from '../../../shared/services/archive/upload-document.ts';
import { archivedSchema, documentParams, guardDocument, showArchived } from '../archive-schemas.ts';
import { namedValues, shortText } from '../request-schemas.ts';
import { requireGrants } from '../require-grants.ts';
import { type Route, route } from '../route.ts';
import { withKeptFile } from '../staged-uploads.ts';

const onDocument = { grant: guardDocument, params: documentParams, returns: archivedSchema } as const;

export const archiveChangeRoutes: Route[] = [
  route({
    method: 'POST',
    path: '/archive/documents',
    summary: 'Archive any file',
    role: 'operator',
    audit: 'document.upload',
    query: z.strictObject({
      type: shortText,
      name: shortText.describe('A file name. Its extension gives the content type.'),
      key: namedValues.optional().describe('NAME=VALUE.'),
      description: z.string().optional(),
      replaces: shortText.optional().describe('The document of which it is a new version.'),
    }),
    file: true,
    async grant(call) {
      const { type, replaces: document } = call.query;
      const replaced =
        document === undefined ? undefined : await guardDocument({ ...call, params: { document } });
      return { target: replaced?.target, subjects: [{ type }] };
    },
    returns: archivedSchema.extend({ isNew: z.boolean().describe('False if the very same was there.') }),
    handle: (call, replaces) =>
      withKeptFile(call, async (content) => {
        const { key: keys = {}, ...query } = call.query;
        const { document, isNew } = await uploadDocument(call.home, {
          ...query,
          keys,
          content,
          replaces,
          by: call.principal.name,
        });
        call.note(`document ${document.id}`);
        return { ...showArchived(document), isNew };
      }),
  }),
  route({
    ...onDocument,
    method: 'PATCH',
    path: '/archive/documents/:document',
    summary: "Correct a document's keys or description",
    role: 'operator',
    audit: 'document.correct',
    body: z.strictObject({
      keys: z
        .record(z.string(), z.string())
        .optional()
        .describe('Only those that change. A blank removes one.'),
      description: z.string().optional(),
    }),
    async handle({ home, body, principal, note }, document) {
      note(JSON.stringify(body));
      // A job log's group says who may see it.
      if (document.type === JOB_LOG_TYPE && body.keys?.group !== undefined)
        requireGrants(principal, [{ type: JOB_LOG_TYPE }]);
      return showArchived(await correctDocument(home, document, { ...body, by: principal.name }));
    },
  }),
  route({
    ...onDocument,
    method: 'PUT',
    path: '/archive/documents/:document/hold',
    summary: 'Put a document under legal hold',
    role: 'operator',
    audit: 'document.hold',
    body: z.strictObject({ reason: z.string() }),
    handle: async ({ home, body, principal }, document) =>
      showArchived(await placeHold(home, document, { ...body, by: principal.name })),
  }),
  route({
    ...onDocument,
    method: 'DELETE',
    path: '/archive/documents/:document/hold',
    summary: 'Lift a legal hold',
    role: 'administrator',
    audit: 'document.lift',
    handle: async ({ home, principal }, document) =>
      showArchived(await liftHold(home, document, { by: principal.name })),
  }),
];
