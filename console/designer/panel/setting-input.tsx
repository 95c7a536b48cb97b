import type { VNode } from 'preact';
import { Field } from '../../ui/field.tsx';
import { inline } from '../yaml/inline.ts';
import { readYaml } from '../yaml/read-yaml.ts';
import { inWords } from './element-titles.ts';

/** As much of JSON Schema as the inputs need. */
export interface Schema {
  readonly type?: string;
  readonly description?: string;
  readonly enum?: readonly unknown[];
  readonly default?: unknown;
  readonly anyOf?: readonly Schema[];
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
}

interface Props {
  readonly name: string;
  readonly label?: string;
  readonly schema: Schema;
  readonly value: unknown;
  /** `undefined` takes the setting out. */
  onChange(value: unknown): void;
}

const POINTS = new Set(['at', 'from', 'to']);
const LONG_TEXTS = new Set(['value', 'body', 'html']);
const WORDS = new Set([
  ...LONG_TEXTS,
  'when',
  'subject',
  'after',
  'pattern',
  'heading',
  'attachment',
  'color',
  'fill',
  'stripe',
]);
const HALF =
  /^(width|height|size|color|fill|align|lines?|columns?|length|rotate|font|radius|thickness|orientation|bottom)$/;

/** What was typed, as the kind of value that the setting takes. */
function typed(text: string, name: string, schema: Schema): unknown {
  if (text.trim() === '') return undefined;
  const types = (schema.anyOf ?? [schema]).map(({ type }) => type);
  const isList =
    /^\s*(\[|\{(?![{%]))/.test(text) && types.some((type) => type === 'array' || type === 'object');
  if (
    !isList &&
    types.includes('string') &&
    (WORDS.has(name) ||
      !/^\s*-?(0|[1-9]\d*)?\.?\d+\s*$/.test(text) ||
      types.every((type) => type !== 'number' && type !== 'integer'))
  )
    return text;
  return readYaml(text) ?? text;
}

const shown = (value: unknown): string => (typeof value === 'object' ? inline(value) : String(value ?? ''));

/** One setting. A change counts when the box is left, or on Enter. */
export function SettingInput({ name, label = inWords(name), schema, value, onChange }: Props): VNode {
  if (schema.type === 'boolean') {
    return (
      <label class="check half" title={schema.description}>
        <input
          type="checkbox"
          checked={Boolean(value ?? schema.default)}
          onChange={({ currentTarget: { checked } }) => onChange(checked)}
        />
        {label}
      </label>
    );
  }
  if (POINTS.has(name) && schema.type === 'array') {
    const point: unknown[] = Array.isArray(value) ? value : [0, 0];
    const part = (axis: number): VNode => (
      <SettingInput
        name="width"
        label={`${name === 'at' ? '' : `${label}: `}${axis === 0 ? 'Across' : 'Down'}`}
        schema={{}}
        value={point[axis]}
        // Whoever types a bare number over "20mm" means millimetres.
        onChange={(length = 0) =>
          onChange(point.with(axis, typeof length === 'number' ? inUnitOf(point[axis], length) : length))
        }
      />
    );
    return (
      <>
        {part(0)}
        {part(1)}
      </>
    );
  }
  const text = shown(value);
  const change = ({ currentTarget }: { currentTarget: { value: string } }): void => {
    const next = schema.enum
      ? schema.enum.find((one) => String(one) === currentTarget.value)
      : typed(currentTarget.value, name, schema);
    onChange(
      typeof next === 'number' && /^(width|height|bottom)$/.test(name) && schema.anyOf
        ? inUnitOf(value ?? 0, next)
        : next,
    );
  };
  const isHalf = HALF.test(name) && typeof value !== 'object';
  const isLong =
    LONG_TEXTS.has(name) || text.includes('\n') || (typeof value === 'object' && text.length > 36);
  return (
    <div class={isHalf ? 'half' : undefined} title={isHalf ? schema.description : undefined}>
      <Field label={label} hint={isHalf ? undefined : schema.description}>
        {schema.enum ? (
          <select value={text} onChange={change}>
            <option value="">Default</option>
            {schema.enum.map((one) => (
              <option key={String(one)}>{String(one)}</option>
            ))}
          </select>
        ) : isLong ? (
          <textarea {...uncontrolled(text)} onChange={change} />
        ) : (
          <input {...uncontrolled(text)} onChange={change} />
        )}
      </Field>
    </div>
  );
}

function inUnitOf(old: unknown, amount: number): string | number {
  const unit = /(mm|cm|in)$/.exec(String(old))?.[1] ?? (old === 0 ? 'mm' : undefined);
  return unit ? `${amount}${unit}` : amount;
}

/** Shows the file's value when that changes, and otherwise leaves alone what is being typed. */
function uncontrolled(text: string): {
  spellcheck: boolean;
  ref(box: HTMLInputElement | HTMLTextAreaElement | null): void;
} {
  return {
    spellcheck: false,
    ref(box) {
      if (box && box.dataset.saved !== text) box.value = box.dataset.saved = text;
    },
  };
}
