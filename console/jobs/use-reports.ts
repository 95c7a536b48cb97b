import type { Report } from '../api/api-types.ts';
import { request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';

/** None until they are known. */
export function useReports(): readonly Report[] {
  const { value } = useLoaded((signal) => request('GET /reports', { signal }), []);
  return value?.reports ?? [];
}
