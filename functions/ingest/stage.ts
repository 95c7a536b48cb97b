import { because } from '../../shared/base/faults/reason.ts';
import { countOf } from '../../shared/base/text/count-of.ts';
import { currentPublication, publishedConfig } from '../../shared/delivery/config/config-versions.ts';
import { queueIngest, queueSplit } from '../../shared/delivery/jobs/fan-out.ts';
import type { JobRecord, JobState } from '../../shared/delivery/jobs/job-record.ts';
import { JobStore } from '../../shared/delivery/jobs/job-store.ts';
import type { IngestMessage } from '../../shared/delivery/jobs/messages.ts';
import { newJob } from '../../shared/delivery/jobs/new-job.ts';
import { listPauses } from '../../shared/delivery/jobs/pauses.ts';
import { storedReason } from '../../shared/delivery/jobs/stored-reason.ts';
import { jobIdOf } from '../../shared/delivery/jobs/submit-spool.ts';
import { type Findings, type Intake, readJob } from '../../shared/delivery/planner/read-job.ts';
import { logged } from '../../shared/ports/audit-trail.ts';
import type { Home } from '../../shared/ports/home.ts';
import { MissingObject } from '../../shared/ports/object-store.ts';
import type { Count, Stage, StageContext } from '../stage.ts';
import { receiveUpload } from './receive-upload.ts';

const COUNTS: Partial<Record<JobState, Count>> = {
  failed: 'JobsFailed',
  unmatched: 'JobsUnmatched',
  duplicate: 'JobsDuplicate',
};

export const ingestStage: Stage<IngestMessage> = {
  queue: 'ingest',

  async run(message, context) {
    const { home } = context;
    let job = await receiveUpload(message, context);
    if (job.state === 'processing' && job.stage === 'ingest') {
      job = await pinConfig(home, job);
      await record(job, await examine(home, job), context);
      job = await new JobStore(home.table).require(job.id);
    }
    if (job.state === 'processing' && job.stage === 'split') await queueSplit(home, job.id);
    if (job.children) await queueIngest(home, job.children);
  },

  async giveUp(message, cause, context) {
    let job: JobRecord;
    let why = because(
      'work-failed',
      `The spool could not be taken in: ${cause}. Release the job to try again.`,
    );
    try {
      job = await receiveUpload(message, context);
    } catch (error) {
      if (!(error instanceof MissingObject)) throw error;
      const lost = newJob({ id: jobIdOf(message), name: message.key, attributes: {}, size: 0 });
      job = await new JobStore(context.home.table).create({ ...lost, history: [] });
      why = because('spool-missing', `${error.message} Upload the spool again.`);
    }
    if (job.stage !== 'documents') await record(job, { state: 'failed', ...why }, context);
  },
};

/** The first attempt chooses the version, so that a publish between two attempts changes nothing. */
async function pinConfig(home: Home, job: JobRecord): Promise<JobRecord> {
  if (job.config) return job;
  const jobs = new JobStore(home.table);
  const config = (await currentPublication(home))?.version;
  const pinned = await jobs.advance(job, (current) => (current.config ? undefined : { ...current, config }));
  return pinned ?? { ...job, config: (await jobs.require(job.id)).config };
}

async function examine(home: Home, job: JobRecord): Promise<Findings> {
  if (job.config) return readJob(intakeOf(home), job, await publishedConfig(home, job.config));
  const reason = 'No configuration is published. Publish one, then release the job.';
  return { state: 'failed', ...because('nothing-published', reason) };
}

function intakeOf({ objects, table }: Home): Intake {
  const jobs = new JobStore(table);
  return {
    objects,
    startChild: (child) => jobs.create(child),
    pauses: () => listPauses(table),
    claimContent: (sha256, report, job) => jobs.claimContent(sha256, report, job),
  };
}

async function record(job: JobRecord, findings: Findings, { home, notify }: StageContext): Promise<void> {
  const { state, reason, input, report, children, pagesRead = 0 } = findings;
  const written = await new JobStore(home.table).advance(job, (current) => {
    let { history } = current;
    if (input)
      history = logged(
        { history },
        'read',
        `${countOf(pagesRead, 'page')}, ${input.format}, ${input.encoding}`,
      );
    if (report)
      history = logged({ history }, 'recognised', `report "${report}", configuration ${job.config}`);
    if (children) history = logged({ history }, 'handed on', `to ${countOf(children.length, 'job')}`);
    if (state !== 'processing') history = logged({ history }, state, reason);
    return { ...current, ...findings, ...storedReason(findings), history };
  });
  const count = COUNTS[state];
  if (written)
    notify({ name: 'job read', job: job.id, counts: { PagesRead: pagesRead, ...(count && { [count]: 1 }) } });
}
