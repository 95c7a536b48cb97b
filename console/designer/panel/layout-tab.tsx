import { LayoutTemplate } from 'lucide-preact';
import type { VNode } from 'preact';
import { Button } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/empty-state.tsx';
import { startDesign } from '../output/add-element.ts';
import { useSession } from '../session.ts';
import { type Path, set, valueAt } from '../yaml/edit-yaml.ts';
import { isRecord } from '../yaml/inline.ts';
import { ElementForm } from './element-form.tsx';
import { ElementList } from './element-list.tsx';
import { SettingInput } from './setting-input.tsx';
import { useSchemas } from './settings-form.tsx';

export function LayoutTab(): VNode {
  const session = useSession();
  const { properties: page = {} } = useSchemas().page;
  const { report, design, designFile, chosen, workspace } = session;
  if (report.design !== undefined && !designFile) {
    return (
      <EmptyState icon={LayoutTemplate} title="Not a YAML design">
        {report.design} is edited in the config folder. The output shows what it draws.
      </EmptyState>
    );
  }
  if (!designFile) {
    const start = (isBlank: boolean) => (): void => workspace.change(startDesign(session, isBlank)[1]);
    const buttons = (
      <>
        <Button onClick={start(false)}>Start from the printed page</Button>
        <Button kind="quiet" onClick={start(true)}>
          Start from a blank page
        </Button>
      </>
    );
    return (
      <EmptyState icon={LayoutTemplate} title="Drawn as printed" action={buttons}>
        Add a logo, a letterhead or a barcode above the output, or lay the page out anew.
      </EmptyState>
    );
  }
  const entry = chosen && valueAt(design, chosen);
  const { size, orientation } = design?.page ?? {};
  const onPage =
    (key: string) =>
    (value: unknown, below: Path = []) =>
      workspace.change([[designFile, set(['page', key, ...below], value)]]);
  return (
    <>
      <ElementList />
      {chosen && isRecord(entry) ? (
        <ElementForm key={String(chosen)} path={chosen} entry={entry} />
      ) : (
        <div class="panel-part">
          <h3>Paper</h3>
          <div class="settings">
            <SettingInput
              name="paper"
              label="Size"
              schema={{ ...page.size, description: undefined }}
              value={size}
              onChange={onPage('size')}
            />
            <SettingInput
              name="orientation"
              schema={page.orientation ?? {}}
              value={orientation}
              onChange={onPage('orientation')}
            />
          </div>
          <small>Choose an element in the list or on the page to change it.</small>
        </div>
      )}
    </>
  );
}
