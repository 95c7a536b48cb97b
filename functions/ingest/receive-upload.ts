import { posix } from 'node:path';
import { attributesOf } from '../../shared/base/settings/attributes.ts';
import { originalKey } from '../../shared/delivery/jobs/job-objects.ts';
import type { JobRecord } from '../../shared/delivery/jobs/job-record.ts';
import { JobStore } from '../../shared/delivery/jobs/job-store.ts';
import type { IngestMessage } from '../../shared/delivery/jobs/messages.ts';
import { newJob } from '../../shared/delivery/jobs/new-job.ts';
import { jobIdOf } from '../../shared/delivery/jobs/submit-spool.ts';
import { INCOMING } from '../../shared/ports/object-keys.ts';
import { MissingObject } from '../../shared/ports/object-store.ts';
import type { StageContext } from '../stage.ts';

/** Keeps the original, records the job, and only then takes the upload out of `incoming/`. */
export async function receiveUpload(
  message: IngestMessage,
  { home, notify }: StageContext,
): Promise<JobRecord> {
  const { key, version } = message;
  const id = jobIdOf(message);
  const jobs = new JobStore(home.table);
  let job = await jobs.get(id);
  if (job) {
    await jobs.enlist(job);
  } else {
    const upload = await home.objects.head(key, { version });
    if (!upload) throw new MissingObject(`The upload ${key} was removed before it could be kept.`);
    await home.objects.copy(key, originalKey(id), { version });
    const name = posix.basename(key);
    job = await jobs.create(
      newJob({ id, name, attributes: attributesOf(name, upload.metadata), size: upload.size }),
    );
    notify({ name: 'job received', job: id, counts: { JobsReceived: 1 } });
  }
  // Where the store has no versions, a late event must not remove a newer upload to the same key.
  const isOwnUpload = key.startsWith(INCOMING) && (version !== undefined || message.sequence === undefined);
  if (isOwnUpload) await home.objects.delete(key, { version });
  return job;
}
