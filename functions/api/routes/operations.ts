import { z } from 'zod';
import { NEEDS_A_PERSON } from '../../../shared/delivery/jobs/job-record.ts';
import { readdressJob } from '../../../shared/services/operations/readdress.ts';
import { releaseJob } from '../../../shared/services/operations/release.ts';
import { resendJob } from '../../../shared/services/operations/resend.ts';
import { cancelJob, holdJob } from '../../../shared/services/operations/stop.ts';
import { operationRoute, selectionSchema } from '../operation-route.ts';
import { shortText } from '../request-schemas.ts';
import type { Route } from '../route.ts';

/** A forgotten key must not send everybody's documents to one person, or to everybody twice. */
const chosenDocuments = selectionSchema
  .extend({ everyDocument: z.boolean().optional().describe('Instead of "keys" or "documents".') })
  .refine(
    ({ keys, documents, everyDocument }) => keys || documents || everyDocument,
    'Say which documents: "keys", "documents", or "everyDocument": true.',
  );

export const operationRoutes: Route[] = [
  operationRoute({
    name: 'hold',
    summary: 'Stop what has not gone out yet, until it is released',
    states: ['processing', 'waiting'],
    body: selectionSchema,
    apply: holdJob,
  }),
  operationRoute({
    name: 'release',
    summary: 'Send what is held or failed, with the tables as they are now',
    states: NEEDS_A_PERSON,
    body: selectionSchema
      .extend({
        current: z.boolean().optional().describe("Use today's rules, not those that the job began under."),
        force: z.boolean().optional().describe('Pages without a key belong to the document before them.'),
        uncertain: z
          .enum(['resend', 'arrived'])
          .optional()
          .describe('Settles deliveries of unknown outcome.'),
      })
      .refine(
        ({ force, uncertain, jobs }) => jobs || !(force || uncertain),
        '"force" and "uncertain" need the id of the job that you have looked at.',
      ),
    apply: releaseJob,
  }),
  operationRoute({
    name: 'cancel',
    summary: 'End for good what has not gone out',
    states: NEEDS_A_PERSON,
    body: selectionSchema,
    apply: cancelJob,
  }),
  operationRoute({
    name: 'retry',
    summary: 'Try again what has failed, and leave what is held',
    states: ['failed'],
    body: selectionSchema,
    apply: (home, job, options) => releaseJob(home, job, { ...options, failedOnly: true }),
  }),
  operationRoute({
    name: 'readdress',
    summary: 'Send what has not gone out to another address, for this once',
    states: ['held', 'failed'],
    body: chosenDocuments.safeExtend({ to: shortText }),
    apply: readdressJob,
  }),
  operationRoute({
    name: 'resend',
    summary: 'Send again, on purpose, what was sent',
    states: ['done', 'waiting', 'held', 'failed'],
    body: chosenDocuments.safeExtend({ to: shortText.optional().describe('Another address.') }),
    apply: resendJob,
  }),
];
