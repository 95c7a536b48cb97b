import type { Job, JobDocument } from '../api/api-types.ts';

export const needsAPerson = ({ state }: { state: string }): boolean =>
  ['held', 'failed', 'unmatched'].includes(state);
export const isBusy = ({ state }: Job): boolean => state === 'processing';
export const documentCount = (job: Job): number =>
  Object.values(job.documentCounts).reduce((sum, count) => sum + count, 0);
export const nameOf = ({ key, filter, number }: JobDocument): string => key || filter || `Document ${number}`;
