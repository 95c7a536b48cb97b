import type { Archived } from '../api/api-types.ts';
import { path } from '../api/request.ts';

export const JOB_LOG_TYPE = 'joblog';

export const routeOf = (id: string): string => path`/archive/documents/${id}`;
export const titleOf = ({ description, name }: Archived): string => description || name;
export const screenOf = ({ type, id }: Archived): string =>
  type === JOB_LOG_TYPE ? path`/job-logs/${id}` : path`/archive/${id}`;
