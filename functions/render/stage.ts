import pMap from 'p-map';
import { because } from '../../shared/base/faults/reason.ts';
import { BatchStore } from '../../shared/delivery/jobs/batch-store.ts';
import { deliveryId, isUnderWay } from '../../shared/delivery/jobs/delivery-record.ts';
import { pagesPrefix } from '../../shared/delivery/jobs/job-objects.ts';
import type { JobRecord } from '../../shared/delivery/jobs/job-record.ts';
import { JobStore } from '../../shared/delivery/jobs/job-store.ts';
import type { RenderMessage } from '../../shared/delivery/jobs/messages.ts';
import { settleBatch } from '../../shared/delivery/jobs/settle.ts';
import { TextStager } from '../../shared/delivery/jobs/staged-text.ts';
import { batchDocuments, type StoredDocument } from '../../shared/delivery/jobs/stored-documents.ts';
import { StoredPages } from '../../shared/page/model/stored-pages.ts';
import type { Home } from '../../shared/ports/home.ts';
import { failDeliveries } from '../distribute/fail-deliveries.ts';
import type { Stage } from '../stage.ts';
import { handOn, readyDeliveries } from './hand-on.ts';
import { recordDocument, renderDocument } from './render-document.ts';
import { RereadPages } from './reread-pages.ts';

const DOCUMENTS_AT_ONCE = 25;

export const renderStage: Stage<RenderMessage> = {
  queue: 'render',

  async run(message, { home, notify }) {
    const { job, store, waiting } = await openWork(home, message);
    const counts = { DocumentsRendered: 0, DocumentsHeld: 0 };
    const faults: unknown[] = [];
    if (waiting[0]) {
      const pages = await StoredPages.open(home.objects, pagesPrefix(job, waiting[0].sequence));
      const reread = new RereadPages(
        home,
        job,
        waiting.flatMap(({ cut }) => cut.pages),
      );
      const texts = new TextStager(home.objects, job.id);
      const render = async (document: StoredDocument): Promise<void> => {
        try {
          const written = await renderDocument({ home, job, store, pages, reread, texts }, document);
          if (written) counts[written.state === 'held' ? 'DocumentsHeld' : 'DocumentsRendered']++;
        } catch (error) {
          // The other documents go on; the retry takes up only this one.
          faults.push(error);
        }
      };
      await pMap(waiting, render, { concurrency: DOCUMENTS_AT_ONCE });
      reread.close();
    }
    notify({ name: 'batch rendered', job: job.id, counts });
    await handOn(home, job, message.batch);
    if (faults.length > 0) throw faults[0];
  },

  async giveUp(message, cause, context) {
    const { home, notify } = context;
    const { job, store, waiting } = await openWork(home, message);
    const why = because('work-failed', `It could not be rendered: ${cause}. Release the job to try again.`);
    for (const document of waiting) await recordDocument({ job, store }, document, { state: 'failed', why });
    notify({ name: 'batch failed', job: job.id, counts: { DocumentsHeld: waiting.length } });
    try {
      await handOn(home, job, message.batch);
    } catch {
      const deliveries = readyDeliveries(await store.read())
        .filter(isUnderWay)
        .map(deliveryId);
      await failDeliveries({ ...message, deliveries }, cause, context);
      await settleBatch(home, job, message.batch);
    }
  },
};

interface OpenWork {
  readonly job: JobRecord;
  readonly store: BatchStore;
  /** The documents that are new or released. */
  readonly waiting: readonly StoredDocument[];
}

async function openWork(home: Home, message: RenderMessage): Promise<OpenWork> {
  const job = await new JobStore(home.table).require(message.job);
  const store = new BatchStore(home.table, message);
  const documents = await batchDocuments(home, job, message.batch, store);
  const waiting = documents.filter(({ records }) => !records || records.document.state === 'released');
  return { job, store, waiting };
}
