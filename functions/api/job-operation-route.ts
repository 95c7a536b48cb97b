import { type ZodType, z } from 'zod';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import type { JobRecord, JobState } from '../../shared/delivery/jobs/job-record.ts';
import { Refusal } from '../../shared/services/access/refusal.ts';
import { type JobOperation, needingNamedJob } from '../../shared/services/operations/declaration.ts';
import type { OperationOptions } from '../../shared/services/operations/operation.ts';
import { selectJobs } from '../../shared/services/status/selector.ts';
import { guardJob, maySeeJob } from './guard-job.ts';
import { jobSelectorShape } from './job-schemas.ts';
import { operationHead, settingsShape } from './operation-parts.ts';
import { shortText } from './request-schemas.ts';
import { type Call, type Guarded, type Route, route } from './route.ts';

const MOST_JOBS = 200;

const selectionSchema = z.strictObject({
  jobs: z.array(shortText).min(1).max(MOST_JOBS).optional(),
  all: z
    .strictObject(jobSelectorShape)
    .optional()
    .describe('Instead of "jobs": every job that this selects.'),
  keys: z.array(z.string().max(500)).min(1).optional().describe('Only the documents with these keys.'),
  documents: z.array(z.int().min(1)).min(1).optional().describe('Only the documents with these numbers.'),
  delivery: shortText.optional().describe("Only this delivery's name, or this channel."),
  dryRun: z.boolean().optional().describe('Only list the jobs that it would take.'),
});

type Selection = z.output<typeof selectionSchema>;

function bodyOf(operation: JobOperation): ZodType<Selection> {
  const everyDocument = z.boolean().optional().describe('Instead of "keys" or "documents".');
  const shape = { ...(operation.sends && { everyDocument }), ...settingsShape(operation) };
  return (selectionSchema.extend(shape) as ZodType<Selection & { everyDocument?: boolean }>).superRefine(
    (body, context) => {
      // A forgotten key must not send everybody's documents to one person, or to everybody twice.
      if (operation.sends && !(body.keys || body.documents || body.everyDocument))
        context.addIssue('Say which documents: "keys", "documents", or "everyDocument": true.');
      for (const name of body.jobs ? [] : needingNamedJob(operation, body))
        context.addIssue(`"${name}" needs the id of the job that you have looked at.`);
    },
  );
}

const returns = z
  .object({
    jobs: z.array(
      z.object({
        id: z.string(),
        name: z.string(),
        wholeJob: z.boolean().optional(),
        documents: z.int().optional().describe('How many were changed.'),
        notes: z
          .array(z.string())
          .optional()
          .describe('What else the caller must know, such as an address that stays in force.'),
        refused: z.string().optional().describe('Why this job was not changed, or not in full.'),
        code: z.string().optional().describe('Of the refusal.'),
      }),
    ),
  })
  .meta({ title: 'JobsChanged' });

/** The routes of operations on jobs all choose their work in the same way. */
export function jobOperationRoute(operation: JobOperation): Route {
  return route({
    ...operationHead(operation),
    grant: (call: Call<unknown, unknown, Selection>) => chooseJobs(call, operation.states),
    body: bodyOf(operation),
    returns,
    async handle({ home, body, principal, note }, chosen) {
      note(JSON.stringify({ ...body, jobs: undefined }));
      note(`jobs ${chosen.map(({ id }) => id).join(' ')}`);
      const options: OperationOptions = { ...body, by: principal.name };
      const jobs = [];
      for (const { id, name } of chosen) {
        try {
          const result = body.dryRun ? {} : await operation.apply(home, id, options);
          jobs.push({ id, name, ...result });
        } catch (fault) {
          if (chosen.length === 1 || !(fault instanceof UsageError)) throw fault;
          jobs.push({ id, name, refused: fault.message, code: fault.code });
        }
      }
      return { jobs };
    },
  });
}

/** Every named job must be granted. A selector takes only those that are, oldest first. */
async function chooseJobs(
  call: Call<unknown, unknown, Selection>,
  usual: readonly JobState[],
): Promise<Guarded<JobRecord[]>> {
  const { home, body } = call;
  if (!body.jobs === !body.all) throw new Refusal(400, 'Give either "jobs" or "all".');
  if (body.jobs) {
    const named = await Promise.all(
      [...new Set(body.jobs)].map((job) => guardJob({ home, params: { job } })),
    );
    return { target: named.map(({ target }) => target), subjects: named.flatMap(({ subjects }) => subjects) };
  }
  const target: JobRecord[] = [];
  for await (const job of selectJobs(home, { ...body.all, states: body.all?.state ?? usual })) {
    if ((await maySeeJob(call, job)) && target.unshift(job) > MOST_JOBS)
      throw new Refusal(400, `"all" selects more than ${MOST_JOBS} jobs. Narrow it by report or time.`);
  }
  return { target, subjects: [] };
}
