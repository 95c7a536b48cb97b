import { Plus, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../../../ui/button.tsx';
import { alternativesOf, type OnChange, type OuterSetting, takes, takesAnyText } from './setting.ts';

/** A box for each item, so that no character has to part them. With `takesOne`, a lone item needs no list. */
export function ListBoxes({
  name,
  label,
  schema,
  value,
  onChange,
  Inner,
  takesOne,
}: OuterSetting & { takesOne: boolean }): VNode {
  const [isAdding, setAdding] = useState(false);
  const isList = Array.isArray(value);
  const items: unknown[] = isList ? value : value === undefined || value === null ? [] : [value];
  const item = { ...schema.items, description: undefined };
  // Such as a table's cells, where a blank one keeps the others in their places.
  const keepsBlanks = !takesOne && takesAnyText(item) && !alternativesOf(item).some((one) => one.minLength);
  const hasBlankBox = isAdding || (items.length === 0 && takes(item, 'string'));
  const remove = (at: number): void => onChange(undefined, items.length > 1 ? [at] : []);
  function append(next: unknown): void {
    if (isList) onChange(next, [items.length]);
    else onChange(takesOne && items.length === 0 ? next : [...items, next]);
  }
  const change =
    (at: number): OnChange =>
    (next, below = []) => {
      if (at === items.length) {
        setAdding(false);
        if (next !== undefined) append(next);
      } else if (next !== undefined || below.length > 0) onChange(next, isList ? [at, ...below] : below);
      else if (keepsBlanks && items.length > 1) onChange('', [at]);
      else remove(at);
    };
  function add(): void {
    if (hasBlankBox && keepsBlanks) append('');
    setAdding(true);
  }
  const rows = hasBlankBox ? [...items, undefined] : items;
  const adding = <Button kind="quiet" icon={Plus} label={`Add to ${label}`} onClick={add} />;
  return (
    <div class="box-list">
      {rows.map((one, at) => {
        const own = at === 0 ? label : `${label} ${at + 1}`;
        return (
          <div key={own} class="box-row">
            <div>
              <Inner name={name} label={own} schema={item} value={one} onChange={change(at)} />
            </div>
            {at < items.length && (rows.length > 1 || !takes(item, 'string')) && (
              <Button kind="quiet" icon={Trash2} label={`Remove ${own}`} onClick={() => remove(at)} />
            )}
            {at === rows.length - 1 && adding}
          </div>
        );
      })}
      {rows.length === 0 && (
        <div class="box-row">
          <div>{label}</div>
          {adding}
        </div>
      )}
      {schema.description && <small>{schema.description}</small>}
    </div>
  );
}
