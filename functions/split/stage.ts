import { because } from '../../shared/base/faults/reason.ts';
import { queueRender } from '../../shared/delivery/jobs/fan-out.ts';
import { JobStore } from '../../shared/delivery/jobs/job-store.ts';
import type { SplitMessage } from '../../shared/delivery/jobs/messages.ts';
import { settleJob } from '../../shared/delivery/jobs/settle.ts';
import { logged, shortened } from '../../shared/ports/audit-trail.ts';
import type { Stage } from '../stage.ts';
import { makeDocuments } from './make-documents.ts';

/** Nothing is handed on until the whole spool is split, so a spool that cannot be split sends nothing. */
export const splitStage: Stage<SplitMessage> = {
  queue: 'split',

  async run(message, { home, notify }) {
    const jobs = new JobStore(home.table);
    let job = await jobs.require(message.job);
    if (job.state === 'processing' && job.stage === 'split') {
      const { changes, detail } = await makeDocuments(home, job);
      const written = await jobs.advance(job, (current) => ({
        ...current,
        ...changes,
        history: logged(current, changes.state ?? 'split', detail),
      }));
      if (written)
        notify({ name: 'job split', job: job.id, counts: { DocumentsCut: changes.documents ?? 0 } });
      job = written ?? (await jobs.require(job.id));
    }
    if (job.stage === 'documents') {
      if (job.batches === 0) await settleJob(home, job.id);
      await queueRender(
        home,
        job.id,
        Array.from({ length: job.batches ?? 0 }, (_, index) => index + 1),
      );
    }
  },

  async giveUp(message, cause, { home, notify }) {
    const reason = shortened(
      `The spool could not be split and handed on: ${cause}. Release the job to try again.`,
    );
    const written = await new JobStore(home.table).change(message.job, (job) =>
      job.state === 'processing'
        ? {
            ...job,
            state: 'failed',
            ...because('work-failed', reason),
            stranded: job.stage === 'documents' || undefined,
            history: logged(job, 'failed', reason),
          }
        : undefined,
    );
    if (written) notify({ name: 'job failed', job: message.job, counts: { JobsFailed: 1 } });
  },
};
