import { Table2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { lazy } from 'preact-iso';
import { request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { useMe } from '../shell/me.ts';
import { useAddress } from '../shell/use-address.ts';
import { Awaited } from '../ui/awaited.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Page } from '../ui/page.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { TableEditor } from './table-editor.tsx';

/** It brings the YAML parser, which the tables do not need. */
const Subscriptions = lazy(() => import('./subscriptions.tsx').then((all) => all.Subscriptions));

export function RecipientsScreen(): VNode {
  const { roles, everything } = useMe();
  const { query } = useAddress();
  const isOperator = roles.includes('operator');
  // Subscriptions are rules, and so a designer's to change.
  const isDesigner = roles.includes('designer') && everything;
  const loaded = useLoaded(
    async (signal) => (isOperator ? (await request('GET /tables', { signal })).tables : []),
    [],
  );
  return (
    <Page
      title="Recipients"
      summary="Who gets what. A change is published at once, and every version is kept."
    >
      <Awaited loaded={loaded}>
        {(tables) => {
          const showsRules = isDesigner && (query.view === 'subscriptions' || !isOperator);
          const table = showsRules
            ? undefined
            : (tables.find(({ name }) => name === query.table) ?? tables[0]);
          const tabs = [
            ...tables.map(({ name }) => ({
              label: name,
              href: `/recipients?${new URLSearchParams({ table: name })}`,
              isCurrent: name === table?.name,
            })),
            isOperator &&
              tables.length === 0 && { label: 'Tables', href: '/recipients', isCurrent: !showsRules },
            isDesigner && {
              label: 'Subscriptions',
              href: '/recipients?view=subscriptions',
              isCurrent: showsRules,
            },
          ];
          return (
            <>
              <Tabs label="Tables and subscriptions" tabs={tabs} />
              {showsRules ? (
                <Subscriptions />
              ) : table ? (
                <TableEditor key={table.name} table={table} />
              ) : (
                <div class="sheet">
                  <EmptyState icon={Table2} title="There is no table yet">
                    A table is a CSV file that gives each account its address. The designer adds one with an
                    email delivery.
                  </EmptyState>
                </div>
              )}
            </>
          );
        }}
      </Awaited>
    </Page>
  );
}
