import { z } from 'zod';
import { currentPublication } from '../../../shared/delivery/config/config-versions.ts';
import { submitSpool } from '../../../shared/delivery/jobs/submit-spool.ts';
import { Refusal } from '../../../shared/services/access/refusal.ts';
import { notPublished } from '../read-draft.ts';
import { namedValues, shortText } from '../request-schemas.ts';
import { type Route, route } from '../route.ts';
import { MAX_FILE_BYTES, newUploadId, stagedKey, sweepStaged } from '../staged-uploads.ts';

const staging = { role: ['operator', 'designer'], grant: 'none' } as const;

export const uploadRoutes: Route[] = [
  route({
    method: 'POST',
    path: '/jobs',
    summary: 'Hand a spool to the pipeline',
    role: 'operator',
    // Any report may claim it.
    grant: 'everything',
    audit: 'job.upload',
    query: z.strictObject({
      name: shortText.describe("The spool's file name."),
      attr: namedValues.optional().describe('A spool attribute, as NAME=VALUE.'),
    }),
    file: true,
    returns: z.object({ id: z.string().describe('The job appears as soon as the spool is taken in.') }),
    async handle({ home, query, file, note }) {
      if (!(await currentPublication(home))) throw notPublished();
      const id = await submitSpool(home, { name: query.name, attributes: query.attr ?? {}, bytes: file() });
      note(`job ${id}`);
      return { id };
    },
  }),
  route({
    ...staging,
    method: 'POST',
    path: '/uploads',
    summary: 'Get an address to PUT a large file to. Then give its id, as "upload", instead of a body',
    audit: 'upload.begin',
    body: z.strictObject({ size: z.int().min(0).max(MAX_FILE_BYTES).describe('In bytes, exactly.') }),
    returns: z.object({
      id: z.string(),
      url: z.string(),
      signed: z.boolean().describe('If true, send no token with the PUT.'),
    }),
    async handle({ home, signer, principal, origin, body }) {
      const id = newUploadId();
      if (signer) return { id, url: await signer.upload(stagedKey(principal, id), body.size), signed: true };
      await sweepStaged(home);
      return { id, url: `${origin}/api/uploads/${id}`, signed: false };
    },
  }),
  route({
    ...staging,
    method: 'PUT',
    path: '/uploads/:id',
    summary: 'Embedded: where POST /api/uploads says to put the file',
    audit: 'upload.put',
    params: z.strictObject({ id: shortText }),
    file: true,
    returns: z.object({}),
    async handle({ home, signer, principal, params, file }) {
      if (signer) throw new Refusal(404, 'PUT the file to the url that POST /api/uploads answered with.');
      await home.objects.put(stagedKey(principal, params.id), file());
      return {};
    },
  }),
];
