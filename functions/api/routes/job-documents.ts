import { getExtension } from 'hono/utils/mime';
import { z } from 'zod';
import type { DeliveryRecord } from '../../../shared/delivery/jobs/delivery-record.ts';
import type { JobRecord } from '../../../shared/delivery/jobs/job-record.ts';
import { batchTallies } from '../../../shared/delivery/jobs/settle.ts';
import { batchDocuments, type StoredDocument } from '../../../shared/delivery/jobs/stored-documents.ts';
import { OUTCOMES, type Outcome, total } from '../../../shared/delivery/jobs/tally.ts';
import { traitsOfContentType } from '../../../shared/output/formats/formats.ts';
import type { Home } from '../../../shared/ports/home.ts';
import { Refusal } from '../../../shared/services/access/refusal.ts';
import { trailOf, viewDocument } from '../../../shared/services/status/document-view.ts';
import { findDocument } from '../../../shared/services/status/find-document.ts';
import { guardJob } from '../guard-job.ts';
import { documentSchema, jobParams, trailSchema } from '../job-schemas.ts';
import { cursor, flag, limit, ordinal, several, shortText } from '../request-schemas.ts';
import { type Route, route } from '../route.ts';
import { sendObject } from '../send-file.ts';
import { showDocument, withRemedies } from '../show-job.ts';

/** A request that has read so many batches answers with what it has, and a cursor. */
const MOST_BATCHES = 100;
const onJob = { method: 'GET', role: 'reader', grant: guardJob } as const;
const documentParams = jobParams.extend({ document: ordinal });

function deliveryNamed({ records }: StoredDocument, name: string): DeliveryRecord | undefined {
  return records?.deliveries.find((delivery) => delivery.name === name);
}

function show(job: JobRecord, document: StoredDocument): object {
  const view = viewDocument(document);
  const base = `/api/jobs/${job.id}/documents/${view.number}/outputs`;
  const deliveries = view.deliveries.map((one) => ({
    ...withRemedies(one),
    output: deliveryNamed(document, one.name)?.output && `${base}/${encodeURIComponent(one.name)}`,
  }));
  return { ...showDocument(view), deliveries };
}

async function requireDocument(home: Home, job: JobRecord, number: number): Promise<StoredDocument> {
  const document = await findDocument(home, job, number);
  if (!document) throw new Refusal(404, `Job ${job.id} has no document ${number}.`);
  return document;
}

/** By the tallies, so that three held documents among a million are found without reading the rest. */
async function batchesWithout(home: Home, job: JobRecord, states: readonly Outcome[]): Promise<Set<number>> {
  const batches = new Set<number>();
  for await (const { batch, documents } of batchTallies(home.table, job))
    if (total(documents) > 0 && states.every((state) => documents[state] === 0)) batches.add(batch);
  return batches;
}

export const jobDocumentRoutes: Route[] = [
  route({
    ...onJob,
    path: '/jobs/:job/documents',
    summary: "A job's documents, with their deliveries",
    audit: 'job.documents',
    params: jobParams,
    query: z.strictObject({
      state: several(z.enum(OUTCOMES)).optional(),
      key: several(shortText).optional(),
      limit,
      cursor: cursor(/^[1-9]\d{0,8}-\d{1,12}$/),
    }),
    returns: z.object({ documents: z.array(documentSchema), cursor: z.string().optional() }),
    async handle({ home, query }, job) {
      const documents: object[] = [];
      if (job.stage !== 'documents') return { documents };
      const skipped = query.state && (await batchesWithout(home, job, query.state));
      const [first = 1, from = 0] = query.cursor?.split('-').map(Number) ?? [];
      for (let batch = first, read = 0; batch <= (job.batches ?? 0); batch++) {
        if (skipped?.has(batch)) continue;
        if (read++ === MOST_BATCHES) return { documents, cursor: `${batch}-0` };
        for (const document of await batchDocuments(home, job, batch)) {
          const { number, key, state } = viewDocument(document);
          if (number < from || query.key?.includes(key) === false || query.state?.includes(state) === false)
            continue;
          if (documents.length === query.limit) return { documents, cursor: `${batch}-${number}` };
          documents.push(show(job, document));
        }
      }
      return { documents };
    },
  }),
  route({
    ...onJob,
    path: '/jobs/:job/documents/:document',
    summary: 'One document of a job, with its audit trail',
    audit: 'job.document',
    params: documentParams,
    returns: documentSchema.extend({ audit: trailSchema }),
    async handle({ home, params }, job) {
      const document = await requireDocument(home, job, params.document);
      return { ...show(job, document), audit: trailOf(document).sort((a, b) => a.at.localeCompare(b.at)) };
    },
  }),
  route({
    ...onJob,
    path: '/jobs/:job/documents/:document/outputs/:delivery',
    summary: 'The very file that a delivery sent, or will send',
    audit: 'job.output',
    params: documentParams.extend({ delivery: shortText }),
    query: z.strictObject({ download: flag.optional() }),
    returns: 'file',
    async handle(call, job) {
      const { document: number, delivery } = call.params;
      const document = await requireDocument(call.home, job, number);
      const output = deliveryNamed(document, delivery)?.output;
      if (!output) throw new Refusal(404, `Document ${number} has no output for "${delivery}".`);
      const ending =
        traitsOfContentType(output.contentType)?.extensions[0] ?? getExtension(output.contentType);
      const name = `${document.cut.key || number}.${ending ?? 'bin'}`;
      return sendObject(call, output.key, { name, contentType: output.contentType, ...call.query });
    },
  }),
];
