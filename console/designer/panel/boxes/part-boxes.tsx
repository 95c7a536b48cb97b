import type { VNode } from 'preact';
import type { Setting } from './setting.ts';
import { SingleBox } from './single-box.tsx';

/** A list of fixed length, such as a place: across and down. */
export function PartBoxes({ name, label, schema, value, onChange }: Setting): VNode {
  const parts = schema['x-parts'] ?? [];
  const old: unknown[] | undefined = Array.isArray(value) ? value : undefined;
  function change(at: number, next: unknown): void {
    const all = parts.map((_, other) => (other === at ? next : old?.[other]));
    if (next === undefined && !all.some(Boolean) && !/^(at|from|to)$/.test(name)) onChange(undefined);
    else if (old?.length === parts.length) onChange(next ?? 0, [at]);
    else onChange(all.map((one) => one ?? 0));
  }
  return (
    <>
      {parts.map((part, at) => (
        <SingleBox
          key={part}
          name={name}
          label={name === 'at' ? part : `${label}: ${part}`}
          schema={schema.prefixItems?.[at] ?? schema.items ?? {}}
          value={old?.[at]}
          onChange={(next) => change(at, next)}
        />
      ))}
    </>
  );
}
