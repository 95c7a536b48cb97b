import type { Reason } from '../../base/faults/reason.ts';
import type { Member } from '../../delivery/bundles/claim-members.ts';
import { gatherDocuments } from '../../delivery/bundles/gather-documents.ts';
import { type Config, reportNamed } from '../../delivery/config/config.ts';
import { originalKey, pagesPrefix } from '../../delivery/jobs/job-objects.ts';
import type { JobRecord } from '../../delivery/jobs/job-record.ts';
import { cutJob, keepAll, sequenceOf } from '../../delivery/planner/cut-job.ts';
import { PageWriter, StoredPages } from '../../page/model/stored-pages.ts';
import type { ObjectStore } from '../../ports/object-store.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';
import type { DrySending } from './dry-send.ts';
import {
  type DryWork,
  dryWork,
  groupJobId,
  type Prediction,
  partOf,
  predictDocument,
} from './predict-document.ts';

interface Run {
  readonly config: Config;
  readonly objects: ObjectStore;
  readonly sending: DrySending;
}

/** A job that is cut, in a dry run. */
export interface DryJob {
  readonly record: JobRecord;
  readonly work: DryWork;
  readonly documents: readonly CutDocument[];
  readonly excluded: readonly number[];
  /** Set when the job is held whole, so that a run prepares none of its documents. */
  readonly held?: Reason | undefined;
  predict(cut: CutDocument): Promise<Prediction>;
  /** The job that sends the groups of the documents predicted so far, if there are any. */
  closeGroups(): Promise<DryJob | undefined>;
}

export async function openDryJob(run: Run, read: JobRecord): Promise<DryJob> {
  const { config, objects } = run;
  const report = reportNamed(config, read.report);
  const sequence = sequenceOf(report.splitter);
  const { taken: documents, excluded, fields, held } = await cutJob(objects, read, report.splitter, keepAll);
  const record = { ...read, documents: documents.length, fields };
  const work = await dryWork(config, report, {
    sending: run.sending,
    job: record,
    pages: await StoredPages.open(objects, pagesPrefix(record, sequence)),
    original: () => objects.read(originalKey(record.id)),
  });
  const members: Member[] = [];
  return {
    record,
    work,
    documents,
    excluded,
    held,
    async predict(cut) {
      const prediction = await predictDocument(work, cut);
      for (const { state, name, membership } of prediction.records.deliveries) {
        if (state === 'bundled' && membership)
          members.push({ part: partOf(work, cut, name, membership), source: record, sequence, membership });
      }
      return prediction;
    },
    closeGroups: async () => (members.length > 0 ? groupJob(objects, record, work, members) : undefined),
  };
}

async function groupJob(
  objects: ObjectStore,
  parent: JobRecord,
  parentWork: DryWork,
  members: readonly Member[],
): Promise<DryJob> {
  const job = { ...parent, id: groupJobId(parent), name: `${parent.name} (grouped)`, warnings: [] };
  const copies = new PageWriter(objects, pagesPrefix(job, 'pages'));
  async function* each(): AsyncGenerator<Member> {
    yield* members;
  }
  const documents = await keepAll(gatherDocuments(objects, each(), copies));
  const record = { ...job, pagesRead: await copies.finish() };
  const pages = await StoredPages.open(objects, pagesPrefix(job, 'pages'));
  const work = { ...parentWork, job: record, pages, pagesFor: () => pages };
  return {
    record,
    work,
    documents,
    excluded: [],
    predict: (cut) => predictDocument(work, cut),
    closeGroups: async () => undefined,
  };
}
