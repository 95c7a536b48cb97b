import {
  ARCHIVE,
  ASSETS,
  FILES,
  INCOMING,
  ORIGINALS,
  OUTPUTS,
  TRANSFERS,
  WORK,
} from '../shared/ports/object-keys.ts';
import {
  deleteObjects,
  readAndWriteObjects,
  readObjects,
  readSecrets,
  rewriteArchiveRecords,
  sendMail,
  sendMessages,
  sweepObjects,
  takeUploads,
  useArchive,
  useTable,
  writeObjects,
} from './access.ts';
import type { PipelineFunction } from './pipeline-function.ts';
import type { Resources } from './resources.ts';

export function allowStages({ bucket, table, stages, secretPrefix, senders, fileBuckets }: Resources): void {
  const { ingest, split, render, distribute, feedback } = stages;
  ingest.allow(
    useTable(table),
    takeUploads(bucket, INCOMING),
    readAndWriteObjects(bucket, ORIGINALS, WORK),
    // AFP names overlays and fonts that it does not carry.
    readObjects(bucket, ASSETS),
    // Each member of a zip file comes back as a job of its own.
    sendMessages(ingest.queue, split.queue),
  );
  split.allow(useTable(table), readAndWriteObjects(bucket, WORK), sendMessages(render.queue));
  render.allow(
    useTable(table),
    readObjects(bucket, WORK, ASSETS, ORIGINALS),
    readAndWriteObjects(bucket, OUTPUTS),
    readSecrets(secretPrefix),
    // A group of documents closes as a job of its own.
    sendMessages(split.queue, distribute.queue),
  );
  distribute.allow(
    useTable(table),
    readObjects(bucket, OUTPUTS, ASSETS, WORK),
    readAndWriteObjects(bucket, FILES),
    useArchive(bucket),
    ...fileBuckets.map((other) => readAndWriteObjects(other, '')),
    readSecrets(secretPrefix),
    sendMail(senders),
  );
  for (const other of fileBuckets) other.encryptionKey?.grantEncryptDecrypt(distribute.function);
  // Where documents share pages, a job's page counts are worked out from its batches.
  feedback.allow(useTable(table), readObjects(bucket, WORK));
}

export function allowSchedule(
  schedule: PipelineFunction,
  { bucket, table, stages, senders }: Resources,
): void {
  const { split, distribute } = stages;
  schedule.allow(
    useTable(table),
    sweepObjects(bucket),
    // Finishing a removal that was interrupted joins the versions on either side of it.
    rewriteArchiveRecords(bucket),
    sendMessages(split.queue, distribute.queue),
    sendMail(senders),
  );
}

export function allowApi(
  api: PipelineFunction,
  { bucket, table, stages, secretPrefix, senders }: Resources,
): void {
  const { ingest, split, render, distribute } = stages;
  api.allow(
    useTable(table),
    writeObjects(bucket, INCOMING),
    readObjects(bucket, ORIGINALS, WORK, OUTPUTS),
    readAndWriteObjects(bucket, ASSETS, TRANSFERS, ARCHIVE),
    deleteObjects(bucket, TRANSFERS, ARCHIVE),
    readSecrets(secretPrefix),
    sendMessages(ingest.queue, split.queue, render.queue, distribute.queue),
    // An archived copy is mailed at once.
    sendMail(senders),
  );
}
