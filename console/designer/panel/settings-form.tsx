import { createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { Values } from '../config-shapes.ts';
import type { Path } from '../yaml/edit-yaml.ts';
import type { Schema } from './boxes/setting.ts';
import { SettingInput } from './setting-input.tsx';

/** The engine's own description of its settings, so that the forms never fall behind it. */
export interface Schemas {
  readonly elements: Readonly<Record<string, Schema>>;
  readonly delivery: Schema;
  /** The keys of a delivery that name a channel. */
  readonly channels: readonly string[];
  readonly field: Schema;
  readonly page: Schema;
}

export const SchemasContext = createContext<Schemas>({
  elements: {},
  delivery: {},
  channels: [],
  field: {},
  page: {},
});
export const useSchemas = (): Schemas => useContext(SchemasContext);

interface Props {
  readonly schema: Schema | undefined;
  readonly values: Values;
  /** Shown first. The rest are folded away. */
  readonly main: readonly string[];
  readonly hidden?: readonly string[];
  onChange(path: Path, value: unknown): void;
}

export function SettingsForm({ schema, values, main, hidden = [], onChange }: Props): VNode {
  const properties = schema?.properties ?? {};
  const inputs = (names: readonly string[]): VNode => (
    <div class="settings">
      {names.map((name) => (
        <SettingInput
          key={name}
          name={name}
          schema={properties[name] ?? {}}
          value={values[name]}
          onChange={(value, below = []) => onChange([name, ...below], value)}
        />
      ))}
    </div>
  );
  const rest = Object.keys(properties).filter((name) => !main.includes(name) && !hidden.includes(name));
  const used = rest.filter((name) => values[name] !== undefined).length;
  return (
    <>
      {inputs(main.filter((name) => name in properties))}
      {rest.length > 0 && (
        <details>
          <summary>More settings{used > 0 && ` (${used} set)`}</summary>
          {inputs(rest)}
        </details>
      )}
    </>
  );
}
