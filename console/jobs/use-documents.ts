import { useEffect, useRef } from 'preact/hooks';
import { path, type Query } from '../api/request.ts';
import { type Paged, usePaged } from '../api/use-paged.ts';
import type { JobDetail, JobDocument } from './job.ts';

type Answer = { documents: JobDocument[]; cursor?: string };

/** Changes whenever a job's documents may have. */
const progressOf = ({ documentCounts, audit }: JobDetail): string =>
  JSON.stringify([documentCounts, audit.length]);

/** A page of a job's documents. It is read again as the job moves on, but never before it has come. */
export function useDocuments(job: JobDetail, query: Query): Paged<Answer> {
  const paged = usePaged<Answer>(path`/jobs/${job.id}/documents`, query, ({ documents }) => documents);
  const progress = progressOf(job);
  const read = useRef(progress);
  useEffect(() => {
    if (paged.isLoading || read.current === progress) return;
    read.current = progress;
    paged.reload();
  }, [progress, paged.isLoading]);
  return paged;
}
