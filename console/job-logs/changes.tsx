import { Equal, History } from 'lucide-preact';
import type { VNode } from 'preact';
import { hasCode, path, request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { Awaited } from '../ui/awaited.tsx';
import { DataTable } from '../ui/data-table.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Notice } from '../ui/notice.tsx';
import { clockOf } from './job-log.ts';
import { placeIn } from './steps.tsx';

export function Changes({ id }: { id: string }): VNode {
  const loaded = useLoaded(
    (signal) => request('GET /job-logs/{document}/comparison', { params: { document: id }, signal }),
    [id],
  );
  if (loaded.error && hasCode(loaded.error, 'wrong-usage', 'not-found')) {
    return (
      <div class="sheet">
        <EmptyState icon={History} title="There is nothing to compare with">
          {loaded.error.message}
        </EmptyState>
      </div>
    );
  }
  return (
    <Awaited loaded={loaded}>
      {({ before, documents, steps, lines, truncated }) => (
        <>
          <p class="muted">
            Compared with <a href={path`/job-logs/${documents.before}`}>{before.id}</a> of{' '}
            {clockOf(before.start)}, apart from times and ids.
          </p>
          {steps.length > 0 && (
            <div class="sheet">
              <DataTable
                label="Steps that differ"
                rows={steps}
                columns={[
                  { title: 'Step', cell: ({ step }) => step },
                  { title: 'Then', cell: (step) => step.before ?? 'No such step' },
                  { title: 'Now', cell: (step) => step.after ?? 'No such step' },
                ]}
              />
            </div>
          )}
          <div class="sheet">
            {lines.length > 0 ? (
              <DataTable
                label="Lines that differ"
                rows={lines}
                columns={[
                  {
                    title: 'Only',
                    kind: 'tight',
                    cell: ({ only }) =>
                      only === 'after' ? (
                        <span class="badge info">Now</span>
                      ) : (
                        <span class="badge">Then</span>
                      ),
                  },
                  {
                    title: 'Place',
                    kind: 'tight',
                    cell: (one) => (
                      <a href={placeIn(documents[one.only], one)}>{`${one.page}:${one.line}`}</a>
                    ),
                  },
                  { title: 'Text', cell: ({ text }) => <code>{text}</code> },
                ]}
              />
            ) : (
              <EmptyState icon={Equal} title="No line differs">
                The two runs printed the same.
              </EmptyState>
            )}
          </div>
          {truncated && <Notice>More lines differ than can be listed.</Notice>}
        </>
      )}
    </Awaited>
  );
}
