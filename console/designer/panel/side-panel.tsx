import type { VNode } from 'preact';
import { request } from '../../api/request.ts';
import { useLoaded } from '../../api/use-loaded.ts';
import { ErrorNotice } from '../../ui/notice.tsx';
import { ARROWS } from '../output/geometry.ts';
import { type Tab, useSession } from '../session.ts';
import { DeliveryTab } from './delivery-tab.tsx';
import { FieldsTab } from './fields-tab.tsx';
import { FilesTab } from './files-tab.tsx';
import { LayoutTab } from './layout-tab.tsx';
import { SchemasContext } from './settings-form.tsx';

const TABS: Readonly<Record<Tab, () => VNode>> = {
  Layout: LayoutTab,
  Fields: FieldsTab,
  Delivery: DeliveryTab,
  Files: FilesTab,
};
const NAMES = Object.keys(TABS) as Tab[];

export function SidePanel(): VNode {
  const { tab, setTab } = useSession();
  const schemas = useLoaded((signal) => request('GET /config/settings', { signal }), []);
  const Shown = TABS[tab];
  function onKey({ key }: KeyboardEvent): void {
    const next = NAMES.at((NAMES.indexOf(tab) + (ARROWS[key]?.[0] ?? 0)) % NAMES.length) as Tab;
    if (next !== tab) document.getElementById(`tab-${next}`)?.focus();
    setTab(next);
  }
  return (
    <section class="pane side-panel" aria-label="Settings">
      <div class="pane-bar side-tabs" role="tablist" onKeyDown={onKey}>
        {NAMES.map((name) => (
          <button
            key={name}
            type="button"
            id={`tab-${name}`}
            role="tab"
            aria-selected={name === tab}
            tabIndex={name === tab ? 0 : -1}
            onClick={() => setTab(name)}
          >
            {name}
          </button>
        ))}
      </div>
      <div class="pane-body" role="tabpanel" aria-labelledby={`tab-${tab}`}>
        <ErrorNotice error={schemas.error} onRetry={schemas.reload} />
        {schemas.value && (
          <SchemasContext.Provider value={schemas.value}>
            <Shown />
          </SchemasContext.Provider>
        )}
      </div>
    </section>
  );
}
