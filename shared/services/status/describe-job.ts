import { UsageError } from '../../base/faults/usage-error.ts';
import { originalKey } from '../../delivery/jobs/job-objects.ts';
import type { JobRecord } from '../../delivery/jobs/job-record.ts';
import { JobStore } from '../../delivery/jobs/job-store.ts';
import { jobDocuments } from '../../delivery/jobs/stored-documents.ts';
import type { Home } from '../../ports/home.ts';
import { type DocumentView, type TrailEntry, trailOf, viewDocument } from './document-view.ts';
import { type JobSummary, summariseJob } from './job-view.ts';

export interface JobDetail extends JobSummary {
  /** Where the spool is kept, byte for byte. A group or bundle has none, nor has a job past its retention. */
  readonly original?: {
    readonly location: string;
    readonly size: number;
    readonly sha256?: string | undefined;
  };
  readonly documents: readonly DocumentView[];
  /** Oldest first. Present only when asked for. */
  readonly audit?: readonly TrailEntry[];
}

export interface DescribeOptions {
  readonly audit?: boolean;
  /** Only the documents with one of these keys. */
  readonly keys?: readonly string[] | undefined;
}

/** For an id that a person typed. */
export async function findJob(home: Home, id: string): Promise<JobRecord> {
  const job = /^\w{1,64}$/.test(id) ? await new JobStore(home.table).get(id) : undefined;
  if (!job)
    throw new UsageError(`There is no job "${id}". The list of jobs shows their ids.`, { code: 'not-found' });
  return job;
}

export async function describeJob(home: Home, id: string, options: DescribeOptions = {}): Promise<JobDetail> {
  const job = await findJob(home, id);
  const documents: DocumentView[] = [];
  const audit: TrailEntry[] = [...job.history];
  for await (const document of jobDocuments(home, job)) {
    if (options.keys && !options.keys.includes(document.cut.key)) continue;
    documents.push(viewDocument(document));
    if (options.audit) audit.push(...trailOf(document));
  }
  return {
    ...(await headOf(home, job)),
    documents,
    ...(options.audit && { audit: audit.sort((a, b) => Date.parse(a.at) - Date.parse(b.at)) }),
  };
}

export interface OpenJob extends Omit<JobDetail, 'documents' | 'audit'> {
  readonly documents: AsyncIterable<DocumentView>;
}

/** As `describeJob`, in constant memory. */
export async function openJob(home: Home, id: string): Promise<OpenJob> {
  const job = await findJob(home, id);
  async function* documents(): AsyncGenerator<DocumentView> {
    for await (const document of jobDocuments(home, job)) yield viewDocument(document);
  }
  return { ...(await headOf(home, job)), documents: documents() };
}

async function headOf(home: Home, job: JobRecord): Promise<Omit<OpenJob, 'documents'>> {
  return {
    ...(await summariseJob(home.table, job)),
    original:
      job.closing || job.removedAt
        ? undefined
        : { location: home.objects.locate(originalKey(job.id)), size: job.size, sha256: job.sha256 },
  };
}
