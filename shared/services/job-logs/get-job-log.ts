import { NoSuchDocument } from '../../delivery/archive/archive-faults.ts';
import type { ArchivedDocument } from '../../delivery/archive/archived-document.ts';
import { changeDocument, type Signature, signedBy } from '../../delivery/archive/change-record.ts';
import { getDocument, type Reach } from '../../delivery/archive/reach.ts';
import {
  detailsOf,
  entryOf,
  JOB_LOG_TYPE,
  type JobLogEntry,
} from '../../delivery/job-logs/archived-job-log.ts';
import type { ShownJobLog } from '../../output/job-logs/front-pages.ts';
import type { Home } from '../../ports/home.ts';

/** Its locations are pages and lines of both the archived PDF and the archived text. */
export type JobLogView = ShownJobLog & JobLogEntry;

/** Throws `NoSuchDocument`, also for one that is out of reach or of another type. */
export async function jobLogDocument(home: Home, reach: Reach, id: string): Promise<ArchivedDocument> {
  const document = await getDocument(home, reach, id);
  if (document.type !== JOB_LOG_TYPE) throw new NoSuchDocument(id);
  return document;
}

export function viewOf(document: ArchivedDocument): JobLogView {
  const entry = entryOf(document);
  const empty = { steps: [], dataSets: [], messages: [], messageCount: 0, lines: 0, summaryPages: 0 };
  return { kind: 'jes2', highest: entry.code, ...empty, ...detailsOf(document).jobLog, ...entry };
}

export async function getJobLog(home: Home, reach: Reach, id: string): Promise<JobLogView> {
  return viewOf(await jobLogDocument(home, reach, id));
}

/** Records the first person to check it. Later ones change nothing. */
export async function checkJobLog(
  home: Home,
  reach: Reach,
  id: string,
  { by }: Signature = {},
): Promise<JobLogView> {
  const document = await jobLogDocument(home, reach, id);
  if (detailsOf(document).checked) return viewOf(document);
  const checked = await changeDocument(home, id, (current) =>
    detailsOf(current).checked
      ? undefined
      : {
          keys: { ...current.keys, checked: 'true' },
          details: { ...detailsOf(current), checked: { by, at: new Date().toISOString() } },
          event: 'checked',
          detail: signedBy('', by),
        },
  );
  return viewOf(checked);
}
