import type { VNode } from 'preact';
import { useReducer } from 'preact/hooks';
import { Field } from '../../../ui/field.tsx';
import { growingBox } from '../../../ui/growing-box.ts';
import { asWritten } from '../../yaml/inline.ts';
import { alternativesOf, choicesOf, isLength, type Setting, takesAnyText } from './setting.ts';
import { typedValue, unitFor } from './typed-value.ts';

type Box = HTMLInputElement | HTMLTextAreaElement;

// Names decide only how a box looks. The schema decides what it does.
const LONG_TEXT = /^(value|body|html)$/;
const HALF =
  /^(at|width|height|size|color|fill|align|lines?|columns?|length|rotate|font|radius|thickness|orientation|bottom)$/;

/** A setting that is one value: ticked, chosen or typed. */
export function SingleBox(setting: Setting): VNode {
  const { name, label, schema, value, onChange } = setting;
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  if (alternativesOf(schema).every(({ type }) => type === 'boolean')) {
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
  const text = asWritten(value);
  function commit(box: Box): void {
    if (box.value === box.dataset.shown) return;
    box.dataset.saved = box.dataset.shown = box.value;
    onChange(typedValue(box.value, setting));
    // Also when the file stays as it was: the box never shows what the file does not have.
    redraw();
  }
  const typing = {
    spellcheck: false,
    onChange: ({ currentTarget }: { currentTarget: Box }) => commit(currentTarget),
    // Shows the file's value when that changes, and otherwise leaves alone what is being typed.
    ref(box: Box | null): void {
      if (!box || box.dataset.saved === text) return;
      box.value = box.dataset.saved = text;
      box.dataset.shown = box.value;
    },
  };
  const choices = choicesOf(schema);
  const isText = takesAnyText(schema);
  const isHalf = HALF.test(name) || isLength(schema);
  return (
    <div class={isHalf ? 'half' : undefined} title={isHalf ? schema.description : undefined}>
      <Field label={label} hint={isHalf ? undefined : schema.description}>
        {choices ? (
          <select
            value={text}
            onChange={({ currentTarget }) =>
              onChange(choices.find((one) => asWritten(one) === currentTarget.value))
            }
          >
            <option value="">Default</option>
            {[...new Set([...choices.map(asWritten), text])].filter(Boolean).map((one) => (
              <option key={one} value={one}>
                {one}
              </option>
            ))}
          </select>
        ) : isText || text.includes('\n') ? (
          <textarea {...typing} {...growingBox(text, LONG_TEXT.test(name) ? undefined : commit)} />
        ) : (
          <input {...typing} placeholder={isLength(schema) ? unitFor(setting) || 'pt' : undefined} />
        )}
      </Field>
    </div>
  );
}
