import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isRecord } from '../../yaml/inline.ts';
import { inWords } from '../element-titles.ts';
import type { OnChange, OuterSetting } from './setting.ts';

/** Settings within a setting, such as a border's. They are drawn only once unfolded: a table has hundreds. */
export function GroupBoxes({ label, schema, value, onChange, Inner }: OuterSetting): VNode {
  const [isOpen, setOpen] = useState(false);
  const values = isRecord(value) ? value : {};
  const used = Object.keys(values);
  const change =
    (name: string): OnChange =>
    (next, below = []) => {
      const isEmptied = next === undefined && below.length === 0 && used.every((one) => one === name);
      if (isEmptied) onChange(undefined);
      else if (isRecord(value)) onChange(next, [name, ...below]);
      else onChange({ [name]: next });
    };
  return (
    <details class="box-group" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        {label}
        {used.length > 0 && ` (${used.length} set)`}
      </summary>
      {isOpen && (
        <div class="settings">
          {schema.description && <small>{schema.description}</small>}
          {Object.entries(schema.properties ?? {})
            // The list of elements has these.
            .filter(([name]) => name !== 'elements')
            .map(([name, own]) => (
              <Inner
                key={name}
                label={inWords(name)}
                name={name}
                schema={own}
                value={values[name]}
                onChange={change(name)}
              />
            ))}
        </div>
      )}
    </details>
  );
}
