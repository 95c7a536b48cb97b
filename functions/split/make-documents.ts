import { countOf } from '../../shared/base/text/count-of.ts';
import { claimMembers, type Member } from '../../shared/delivery/bundles/claim-members.ts';
import { gatherDocuments } from '../../shared/delivery/bundles/gather-documents.ts';
import { reportNamed } from '../../shared/delivery/config/config.ts';
import { publishedConfig } from '../../shared/delivery/config/config-versions.ts';
import type { Closing } from '../../shared/delivery/jobs/gathering.ts';
import { pagesPrefix } from '../../shared/delivery/jobs/job-objects.ts';
import type { JobRecord } from '../../shared/delivery/jobs/job-record.ts';
import { storedReason } from '../../shared/delivery/jobs/stored-reason.ts';
import { cutJob, sequenceOf } from '../../shared/delivery/planner/cut-job.ts';
import { describePages, rangesOf } from '../../shared/page/model/page-ranges.ts';
import { PageWriter } from '../../shared/page/model/stored-pages.ts';
import type { Home } from '../../shared/ports/home.ts';
import { overlaps } from '../../shared/split/splitting/splitter.ts';
import { writeBatches } from './write-batches.ts';

export interface Made {
  readonly changes: Partial<JobRecord>;
  /** For the audit trail. */
  readonly detail: string;
}

export function makeDocuments(home: Home, job: JobRecord): Promise<Made> {
  return job.closing ? gather(home, job, job.closing) : cut(home, job);
}

async function cut(home: Home, job: JobRecord): Promise<Made> {
  const { splitter } = reportNamed(await publishedConfig(home, job.config ?? ''), job.report);
  const { taken, excluded, fields, held } = await cutJob(home.objects, job, splitter, (all) =>
    writeBatches(home, job, sequenceOf(splitter), all),
  );
  const { batches, documents } = taken;
  const changes = { batches, documents, overlapping: overlaps(splitter), fields };
  if (held) {
    const reason = `${job.name}: ${held.reason}`;
    return {
      changes: { ...changes, state: 'held', ...storedReason({ ...held, reason }) },
      detail: held.reason,
    };
  }
  const left =
    excluded.length > 0
      ? `; excluded ${countOf(excluded.length, 'page')} (${describePages(rangesOf(excluded))})`
      : '';
  return {
    changes: { ...changes, stage: 'documents', pagesExcluded: excluded.length },
    detail: countOf(documents, 'document') + left,
  };
}

async function gather(home: Home, job: JobRecord, closing: Closing): Promise<Made> {
  let members = 0;
  async function* counted(): AsyncGenerator<Member> {
    for await (const member of claimMembers(home, job, closing)) {
      members++;
      yield member;
    }
  }
  const copies = new PageWriter(home.objects, pagesPrefix(job, 'pages'));
  const { batches, documents, pages } = await writeBatches(
    home,
    job,
    'pages',
    gatherDocuments(home.objects, counted(), copies),
  );
  await copies.finish();
  return {
    changes: { stage: 'documents', batches, documents, pagesRead: pages },
    detail: `${countOf(members, 'document')} gathered into ${documents}`,
  };
}
