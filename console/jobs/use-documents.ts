import { useEffect, useRef } from 'preact/hooks';
import type { JobDetail } from '../api/api-types.ts';
import type { AnswerOf, QueryOf } from '../api/request.ts';
import { type Paged, usePaged } from '../api/use-paged.ts';

const ROUTE = 'GET /jobs/{job}/documents';

/** Changes whenever a job's documents may have. */
const progressOf = ({ documentCounts, audit }: JobDetail): string =>
  JSON.stringify([documentCounts, audit.length]);

/** A page of a job's documents. It is read again as the job moves on, but never before it has come. */
export function useDocuments(job: JobDetail, query: QueryOf<typeof ROUTE>): Paged<AnswerOf<typeof ROUTE>> {
  const paged = usePaged(ROUTE, { params: { job: job.id }, query }, ({ documents }) => documents);
  const progress = progressOf(job);
  const read = useRef(progress);
  useEffect(() => {
    if (paged.isLoading || read.current === progress) return;
    read.current = progress;
    paged.reload();
  }, [progress, paged.isLoading]);
  return paged;
}
