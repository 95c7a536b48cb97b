import { Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { Button } from '../../../ui/button.tsx';
import { toast } from '../../../ui/toasts.tsx';
import { freeName } from '../../config-shapes.ts';
import { isRecord } from '../../yaml/inline.ts';
import type { Schema, Setting } from './setting.ts';
import { SingleBox } from './single-box.tsx';

const NAME: Schema = { type: 'string' };

/** Values under names of the user's own, with an empty row for one more. */
export function NamedBoxes({ label, schema, value, onChange }: Setting): VNode {
  const entries = isRecord(value) ? Object.entries(value) : [];
  const remove = (name: string): void => onChange(undefined, entries.length > 1 ? [name] : []);
  const isTaken = (name: string): boolean => entries.some(([one]) => one === name);
  const put = (name: string, inner: unknown): void =>
    isRecord(value) ? onChange(inner, [name]) : onChange({ [name]: inner });
  function rename(old: string | undefined, name: string | undefined): void {
    if (name === undefined) {
      if (old !== undefined) remove(old);
    } else if (isTaken(name)) toast(`${label} already has ${name}. Choose another name.`);
    else if (old === undefined) put(name, '');
    else onChange(Object.fromEntries(entries.map(([one, inner]) => [one === old ? name : one, inner])));
  }
  return (
    <fieldset class="box-list">
      <legend>{label}</legend>
      {[...entries, []].map(([name, inner], at) => (
        // By place, so that Tab leads from a new name to its value.
        <div key={String(at)} class="box-row">
          <SingleBox
            name="name"
            label={name === undefined ? 'New name' : `Name ${at + 1}`}
            schema={NAME}
            value={name}
            onChange={(next) => rename(name, next as string | undefined)}
          />
          <SingleBox
            name="named"
            label={`Value ${at + 1}`}
            schema={{ ...(schema.additionalProperties as Schema), description: undefined }}
            value={inner}
            onChange={(next) => put(name ?? freeName('name', isTaken), next ?? '')}
          />
          <Button
            kind="quiet"
            icon={Trash2}
            label={`Remove name ${at + 1}`}
            disabled={name === undefined}
            onClick={() => remove(String(name))}
          />
        </div>
      ))}
      {schema.description && <small>{schema.description}</small>}
    </fieldset>
  );
}
