import { countOf } from '../../shared/base/text/count-of.ts';
import { claimMembers, type Member } from '../../shared/delivery/bundles/claim-members.ts';
import { gatherDocuments } from '../../shared/delivery/bundles/gather-documents.ts';
import { reportNamed } from '../../shared/delivery/config/config.ts';
import { publishedConfig } from '../../shared/delivery/config/config-versions.ts';
import type { Closing } from '../../shared/delivery/jobs/gathering.ts';
import { pagesPrefix } from '../../shared/delivery/jobs/job-objects.ts';
import type { JobRecord } from '../../shared/delivery/jobs/job-record.ts';
import { describePages, rangesOf } from '../../shared/page/model/page-ranges.ts';
import { PageWriter, StoredPages } from '../../shared/page/model/stored-pages.ts';
import type { Home } from '../../shared/ports/home.ts';
import { cutSpool } from '../../shared/split/splitting/cut-spool.ts';
import { overlaps, rearranges } from '../../shared/split/splitting/splitter.ts';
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
  const spool = await StoredPages.open(home.objects, pagesPrefix(job, 'pages'), { readAhead: true });
  const copies = new PageWriter(home.objects, pagesPrefix(job, 'rearranged'));
  const { documents: all, excluded, jobFields } = cutSpool(spool, splitter, copies);
  const { batches, documents, pages } = await writeBatches(
    home,
    job,
    rearranges(splitter) ? 'rearranged' : 'pages',
    all,
  );
  if (rearranges(splitter)) await copies.finish();

  const overlapping = overlaps(splitter);
  if (overlapping ? pages + excluded.length < job.pagesRead : pages + excluded.length !== job.pagesRead) {
    throw new Error(
      `${job.pagesRead} pages were read, but ${pages} are in documents and ${excluded.length} excluded`,
    );
  }
  const left =
    excluded.length > 0
      ? `; excluded ${countOf(excluded.length, 'page')} (${describePages(rangesOf(excluded.toSorted((a, b) => a - b)))})`
      : '';
  // A wrong total would stand in every document, so none may go.
  const verdict = jobFields.fault
    ? { state: 'held' as const, reason: `${job.name}: ${jobFields.fault}` }
    : { stage: 'documents' as const, pagesExcluded: excluded.length };
  return {
    changes: { batches, documents, overlapping, fields: jobFields.values, ...verdict },
    detail: jobFields.fault ?? countOf(documents, 'document') + left,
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
