import { ArrowDown, ArrowUp, CopyPlus, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { Button } from '../../ui/button.tsx';
import { listOf, type Values } from '../config-shapes.ts';
import { useSession } from '../session.ts';
import { append, type Path, set, swap, valueAt, type YamlEdit } from '../yaml/edit-yaml.ts';
import { isRecord } from '../yaml/inline.ts';
import { kindOf, titleOf } from './element-titles.ts';
import { SettingInput } from './setting-input.tsx';
import { SettingsForm, useSchemas } from './settings-form.tsx';

const MAIN: Readonly<Record<string, string>> = {
  text: 'value at width align size color bold italic',
  copy: 'lines columns at size font',
  barcode: 'type value at width height',
  table: 'at bottom size',
  line: 'from to color thickness',
  box: 'at width height fill radius',
};
const USUAL = 'file value url rows at width height';
const ROW_LINES = {
  type: ['string', 'number'],
  description: 'Of every spool page, such as 11-26. Other lines are left out.',
};
const CONDITION = { type: 'string', description: 'Such as page.first, or total > 0. Blank: always.' };

/** `path` leads to the entry in its list. */
export function ElementForm({ path, entry }: { path: Path; entry: Values }): VNode {
  const { design, designFile = '', workspace, choose } = useSession();
  const kind = kindOf(entry);
  const schema = useSchemas().elements[kind];
  const [list, index, settings] = [path.slice(0, -1), Number(path.at(-1)), entry[kind]];
  const count = listOf(valueAt(design, list) as unknown[]).length;
  const edit = (how: YamlEdit): void => workspace.change([[designFile, how]]);
  const setting =
    (...steps: Path) =>
    (value: unknown, below: Path = []): void =>
      edit(set([...path, ...steps, ...below], value));
  const thenChoose = (how: YamlEdit, next?: number) => (): void => {
    edit(how);
    choose(next === undefined ? undefined : [...list, next]);
  };
  return (
    <div class="panel-part">
      <div class="part-heading">
        <h3>{titleOf(kind, settings)[0]}</h3>
        <Button
          kind="quiet"
          icon={ArrowUp}
          label="Draw it earlier"
          disabled={index === 0}
          onClick={thenChoose(swap(list, index - 1), index - 1)}
        />
        <Button
          kind="quiet"
          icon={ArrowDown}
          label="Draw it later"
          disabled={index === count - 1}
          onClick={thenChoose(swap(list, index), index + 1)}
        />
        <Button
          kind="quiet"
          icon={CopyPlus}
          label="Duplicate"
          onClick={thenChoose(append(list, entry), count)}
        />
        <Button kind="quiet" icon={Trash2} label="Remove" onClick={thenChoose(set(path, undefined))} />
      </div>
      {kind === 'table' &&
        listOf(valueAt(settings, ['columns']) as Values[]).map((column, at) => (
          <fieldset key={`${at} ${column.field}`} class="table-column" aria-label={`Column ${at + 1}`}>
            {['heading', 'width', 'align'].map((name) => (
              <SettingInput
                key={name}
                name={name}
                schema={{ ...schema?.properties?.columns?.items?.properties?.[name], description: undefined }}
                value={column[name]}
                onChange={setting(kind, 'columns', at, name)}
              />
            ))}
            <Button
              kind="quiet"
              icon={Trash2}
              label={`Remove column ${at + 1}`}
              onClick={() => setting(kind, 'columns', at)(undefined)}
            />
          </fieldset>
        ))}
      {valueAt(settings, ['rows', 'lines']) !== undefined && (
        <SettingInput
          name="range"
          label="Rows from lines"
          schema={ROW_LINES}
          value={valueAt(settings, ['rows', 'lines'])}
          onChange={setting(kind, 'rows', 'lines')}
        />
      )}
      {isRecord(settings) && schema?.properties ? (
        <SettingsForm
          schema={schema}
          values={settings}
          main={(MAIN[kind] ?? USUAL).split(' ')}
          hidden={['elements']}
          onChange={(below, value) => setting(kind)(value, below)}
        />
      ) : (
        <SettingInput
          name={kind}
          schema={schema ?? {}}
          value={settings}
          // An emptied element keeps its kind.
          onChange={(value, below = []) =>
            setting(kind)(below.length > 0 ? value : (value ?? (isRecord(settings) ? {} : '')), below)
          }
        />
      )}
      {kind !== 'table' && (
        <SettingInput
          name="when"
          label="Only when"
          schema={CONDITION}
          value={entry.when}
          onChange={setting('when')}
        />
      )}
    </div>
  );
}
