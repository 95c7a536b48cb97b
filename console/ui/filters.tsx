import { Search } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { useAddress } from '../shell/use-address.ts';

export type FormValues = Readonly<Record<string, string>>;

/** Blanks at the ends are dropped, but from an input marked `data-keeps-blanks`. */
export function valuesOf(form: HTMLFormElement): FormValues {
  const kept = [...form.querySelectorAll<HTMLInputElement>('[data-keeps-blanks]')].map(({ name }) => name);
  return Object.fromEntries(
    [...new FormData(form)].map(([name, value]) => [
      name,
      kept.includes(name) ? String(value) : String(value).trim(),
    ]),
  );
}

/** A form whose named inputs mirror the address. Enter applies it, and so does a choice from a list. */
export function Filters({ label, children }: { label: string; children: ComponentChildren }): VNode {
  const { query, change } = useAddress();
  const form = useRef<HTMLFormElement>(null);
  const inputs = (): HTMLInputElement[] => [
    ...(form.current?.querySelectorAll<HTMLInputElement>('[name]') ?? []),
  ];
  // After every render, since inputs and their options may arrive late. What is being typed is left alone.
  useEffect(() => {
    for (const input of inputs()) {
      const value = query[input.name] ?? '';
      if (input.dataset.applied === value && input.tagName !== 'SELECT') continue;
      input.dataset.applied = value;
      if (input.type === 'checkbox') input.checked = value !== '';
      else input.value = value;
    }
  });
  function apply(event: Event): void {
    event.preventDefault();
    const blanks = Object.fromEntries(inputs().map(({ name }) => [name, '']));
    if (form.current) change({ ...blanks, ...valuesOf(form.current) });
  }
  function onInput(event: Event): void {
    const { type, value } = event.target as HTMLInputElement;
    if (type === 'select-one' || type === 'checkbox' || (type === 'search' && value === '')) apply(event);
  }
  return (
    <search aria-label={label}>
      <form ref={form} class="filters" onSubmit={apply} onInput={onInput}>
        {children}
        <button type="submit" hidden />
      </form>
    </search>
  );
}

/** The `/` key goes to the first of these on a screen. */
export function SearchBox({ name, label, hint }: { name: string; label: string; hint?: string }): VNode {
  return (
    <div class="search-box">
      <Search size={16} aria-hidden="true" />
      <input type="search" name={name} aria-label={label} placeholder={hint ?? label} autocomplete="off" />
    </div>
  );
}

/** `options` are values with their labels. Give it a `label`, or put it in a `Field`. */
export function Choice({
  label,
  options,
  ...rest
}: {
  name: string;
  label?: string;
  required?: boolean;
  options: readonly (readonly [string, string])[];
}): VNode {
  return (
    <select aria-label={label} {...rest}>
      {options.map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}

export const PERIODS = [
  ['', 'Any time'],
  ['24h', 'Last 24 hours'],
  ['7d', 'Last 7 days'],
  ['30d', 'Last 30 days'],
] as const;
