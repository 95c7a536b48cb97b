import { z } from 'zod';
import type { ArchivedDocument } from '../../../shared/delivery/archive/archived-document.ts';
import { JobStore } from '../../../shared/delivery/jobs/job-store.ts';
import { jobSubjects } from '../../../shared/services/access/job-subjects.ts';
import { resendDocument } from '../../../shared/services/archive/resend-document.ts';
import { archivedSchema, documentParams, guardDocument, showArchived } from '../archive-schemas.ts';
import { flag, shortText } from '../request-schemas.ts';
import { type Call, type Guarded, type Route, route } from '../route.ts';
import { sendBytes } from '../send-file.ts';

const CURRENT = 'Use the design and tables as they are now.';
const rendering = () => import('../../../shared/services/archive/render-again.ts');

/** It goes back to the job, which may hold more than the archived copy shows. */
async function guardOrigin(call: Call<{ document: string }>): Promise<Guarded<ArchivedDocument>> {
  const { target } = await guardDocument(call);
  const job = target.source && (await new JobStore(call.home.table).get(target.source.job));
  return { target, subjects: job ? await jobSubjects(call.home, job) : [] };
}

export const archiveAgainRoutes: Route[] = [
  route({
    method: 'POST',
    path: '/archive/documents/:document/resend',
    summary: 'Send a document again to where it went, or mail the archived copy to another address',
    role: 'operator',
    grant: (call: Call<{ document: string }, unknown, { to?: string | undefined }>) =>
      call.body.to === undefined ? guardOrigin(call) : guardDocument(call),
    audit: 'document.resend',
    params: documentParams,
    body: z.strictObject({ to: shortText.optional() }),
    returns: z.object({ destinations: z.array(z.string()), job: z.string().optional() }),
    async handle({ home, body, principal, note }, document) {
      note(body.to ? `to ${body.to}` : '');
      return resendDocument(home, document, { ...body, by: principal.name });
    },
  }),
  route({
    method: 'GET',
    path: '/archive/documents/:document/rendering',
    summary: 'Render a document again from its original. Nothing is stored or sent',
    role: ['operator', 'designer'],
    grant: guardOrigin,
    audit: 'document.render',
    params: documentParams,
    query: z.strictObject({ current: flag.optional().describe(CURRENT) }),
    returns: 'file',
    async handle(call, document) {
      const { bytes, name, contentType } = await (await rendering()).renderAgain(
        call.home,
        document,
        call.query,
      );
      return sendBytes(call, bytes, { name, contentType });
    },
  }),
  route({
    method: 'POST',
    path: '/archive/documents/:document/rendering',
    summary: 'Render a document again, and archive that as its next version',
    role: 'operator',
    grant: guardOrigin,
    audit: 'document.renew',
    params: documentParams,
    body: z.strictObject({ current: z.boolean().optional().describe(CURRENT) }),
    returns: archivedSchema,
    handle: async ({ home, body, principal }, document) =>
      showArchived(
        await (await rendering()).renderAsVersion(home, document, { ...body, by: principal.name }),
      ),
  }),
];
