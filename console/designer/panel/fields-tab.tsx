import { Scissors, TextCursorInput, Trash2, Type } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../../ui/button.tsx';
import { keysOf } from '../config-shapes.ts';
import { addElement, belowOthers } from '../output/add-element.ts';
import { useSession } from '../session.ts';
import { FieldValues } from '../spool/field-values.tsx';
import type { Path } from '../yaml/edit-yaml.ts';
import { SettingInput } from './setting-input.tsx';
import { SettingsForm, useSchemas } from './settings-form.tsx';

export function FieldsTab(): VNode {
  const session = useSession();
  const { report, preview, workspace, inReport } = session;
  const schema = useSchemas().field;
  const [chosen, setChosen] = useState<string>();
  const [names, keys] = [Object.keys(report.fields ?? {}), keysOf(report)];
  const field = chosen === undefined ? undefined : report.fields?.[chosen];
  const change = (path: Path, value: unknown): void => workspace.change([inReport(path, value)]);

  function splitBy(name: unknown): void {
    const cutsOtherwise = Object.keys(report.split ?? {}).some((key) =>
      /^(before|after|every|element)$/.test(key),
    );
    if (name !== undefined || cutsOtherwise) change(['split', 'by'], name);
    else change(['split'], undefined);
  }
  return (
    <>
      <ul class="pick-list" aria-label="Fields">
        {names.map((name) => (
          <li key={name}>
            <button
              type="button"
              aria-pressed={name === chosen}
              onClick={() => setChosen(name === chosen ? undefined : name)}
            >
              {keys.includes(name) ? (
                <Scissors size={14} role="img" aria-label="Split key" />
              ) : (
                <TextCursorInput size={14} aria-hidden="true" />
              )}
              {name}
              <small class="cut-short mono">{preview.value?.fields[name] || 'blank here'}</small>
            </button>
          </li>
        ))}
      </ul>
      {chosen !== undefined && field ? (
        <div key={chosen} class="panel-part">
          <div class="part-heading">
            <h3>{chosen}</h3>
            <Button
              kind="quiet"
              icon={Type}
              label="Place it on the page"
              onClick={() =>
                addElement(session, { text: { value: `{{ ${chosen} }}`, at: belowOthers(session) } })
              }
            />
            <Button
              kind="quiet"
              icon={Trash2}
              label="Remove"
              disabled={keys.includes(chosen)}
              onClick={() => change(['fields', chosen], undefined)}
            />
          </div>
          <SettingsForm
            schema={schema}
            values={field}
            main={[...new Set([...Object.keys(field), 'required'])]}
            onChange={(path, value) => change(['fields', chosen, ...path], value)}
          />
          <FieldValues field={field} showsCuts={keys.includes(chosen)} />
        </div>
      ) : (
        <div class="panel-part">
          <h3>Splitting</h3>
          <SettingInput
            name="by"
            label="Split key"
            schema={{
              enum: keys.length > 1 ? [keys, ...names] : names,
              description: 'A new document starts where it changes.',
            }}
            value={keys.length > 1 ? keys : keys[0]}
            onChange={splitBy}
          />
          {keys.length > 0 && (
            <>
              <SettingInput
                name="blank"
                label="A page without the key"
                schema={{
                  enum: ['hold', 'continue'],
                  description: 'By default it is held, since it may be somebody else’s.',
                }}
                value={report.split?.blank}
                onChange={(value) => change(['split', 'blank'], value)}
              />
              <SettingInput
                name="group"
                label="Join pages of one key that lie apart"
                schema={{ type: 'boolean' }}
                value={report.split?.group}
                onChange={(value) => change(['split', 'group'], value || undefined)}
              />
            </>
          )}
          <small>
            Drag a box on the spool to add a field. Choose one above to see its value on every page.
          </small>
        </div>
      )}
    </>
  );
}
