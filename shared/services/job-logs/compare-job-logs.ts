import { UsageError } from '../../base/faults/usage-error.ts';
import { type ArchivedDocument, positionOf } from '../../delivery/archive/archived-document.ts';
import type { Reach } from '../../delivery/archive/reach.ts';
import { cursorAt } from '../../delivery/archive/search/query.ts';
import { JOB_LOG_TYPE } from '../../delivery/job-logs/archived-job-log.ts';
import type { Home } from '../../ports/home.ts';
import { type Comparison, compareRuns, type Run } from '../../split/job-logs/compare-runs.ts';
import { textChunks } from '../archive/read-text.ts';
import { allDocuments } from '../archive/search/search.ts';
import { jobLogDocument, viewOf } from './get-job-log.ts';

export interface RunsToCompare {
  /** Omitted: the run of the same job, in the same group, that arrived before. */
  readonly before?: string | undefined;
  readonly after: string;
}

/** Both are ids of the archive, and must be within reach. Throws `UsageError`. */
export async function compareJobLogs(
  home: Home,
  reach: Reach,
  ids: RunsToCompare,
): Promise<Comparison & { readonly documents: Required<RunsToCompare> }> {
  const after = await jobLogDocument(home, reach, ids.after);
  const before = await (ids.before === undefined
    ? runBefore(home, reach, after)
    : jobLogDocument(home, reach, ids.before));
  const comparison = await compareRuns(runOf(home, before), runOf(home, after));
  return { documents: { before: before.id, after: after.id }, ...comparison };
}

async function runBefore(home: Home, reach: Reach, document: ArchivedDocument): Promise<ArchivedDocument> {
  const { name, group } = viewOf(document);
  const query = { types: [JOB_LOG_TYPE], keys: { name, group }, after: cursorAt(positionOf(document)) };
  for await (const earlier of allDocuments(home, reach, query)) return earlier;
  throw new UsageError(`The archive has no earlier run of ${name}. Name the job log to compare it with.`);
}

function runOf(home: Home, document: ArchivedDocument): Run {
  if (!document.text)
    throw new UsageError(`Document ${document.id} was archived without its text, so it cannot be compared.`);
  const log = viewOf(document);
  async function* pages(): Run['pages'] {
    let open = { number: 0, lines: [] as string[] };
    for await (const chunk of textChunks(home, document, { page: log.summaryPages + 1 })) {
      for (const { page, text } of chunk) {
        if (page !== open.number) {
          yield open;
          open = { number: page, lines: [] };
        }
        open.lines.push(text);
      }
    }
    yield open;
  }
  return { log, pages: pages() };
}
