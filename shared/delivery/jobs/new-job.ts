import { countOf } from '../../base/text/count-of.ts';
import { logged } from '../../ports/audit-trail.ts';
import type { JobRecord } from './job-record.ts';

/** A job whose original has just been kept. */
export function newJob(facts: Pick<JobRecord, 'id' | 'name' | 'attributes' | 'size' | 'parent'>): JobRecord {
  return {
    ...facts,
    receivedAt: new Date().toISOString(),
    state: 'processing',
    stage: 'ingest',
    round: 0,
    pagesRead: 0,
    history: logged(
      undefined,
      'received',
      `${facts.name}, ${countOf(facts.size, 'byte')}; the original is kept`,
    ),
  };
}
