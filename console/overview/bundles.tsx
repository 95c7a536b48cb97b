import type { VNode } from 'preact';
import { request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { useRefresh } from '../api/use-refresh.ts';
import { BundleButtons } from '../operations/named-buttons.tsx';
import { DataTable } from '../ui/data-table.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { Section } from '../ui/section.tsx';
import { Time } from '../ui/time.tsx';

/** Shows nothing where no bundle is defined. */
export function Bundles(): VNode {
  const loaded = useLoaded((signal) => request('GET /bundles', { signal }), []);
  useRefresh(loaded, false);
  const bundles = loaded.value?.bundles ?? [];
  if (bundles.length === 0) return <ErrorNotice error={loaded.error} onRetry={loaded.reload} />;
  return (
    <Section title="Bundles">
      <DataTable
        label="Bundles"
        rows={bundles}
        keyOf={({ name }) => name}
        columns={[
          { title: 'Bundle', cell: ({ name }) => name },
          { title: 'Closes', cell: ({ schedule }) => (schedule ? <code>{schedule}</code> : 'On demand') },
          { title: 'Open since', cell: ({ openSince }) => (openSince ? <Time at={openSince} /> : 'Empty') },
          {
            title: 'Actions',
            kind: 'actions',
            cell: ({ name }) => <BundleButtons kind="quiet" name={name} onChange={loaded.reload} />,
          },
        ]}
      />
    </Section>
  );
}
