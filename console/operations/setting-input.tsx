import type { VNode } from 'preact';
import type { Operation, OperationSetting } from '../api/api-types.ts';
import { Field } from '../ui/field.tsx';
import { Choice, type FormValues } from '../ui/filters.tsx';
import { TickBox } from '../ui/tick-box.tsx';
import { capitalised } from '../ui/wording.ts';

interface Props {
  readonly setting: OperationSetting;
  onInput?(text: string): void;
}

export function SettingInput({ setting, onInput }: Props): VNode {
  const { name, kind, label, hint, choices, required } = setting;
  if (kind === 'flag') {
    return (
      <TickBox name={name} hint={hint} isRequired={required}>
        {label}
      </TickBox>
    );
  }
  const options = choices?.map((one) => [one, capitalised(one)] as const);
  return (
    <Field label={label} hint={hint}>
      {options ? (
        <Choice name={name} required={required} options={[['', 'Choose'], ...options]} />
      ) : (
        <input
          name={name}
          inputMode={kind === 'address' ? 'email' : undefined}
          required={required}
          onInput={(event) => onInput?.(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}

/** The settings that were filled in, as fields of the request. */
export function settingsIn(values: FormValues, { settings }: Operation): object {
  const given = settings.filter(({ name }) => values[name]);
  return Object.fromEntries(given.map(({ name, kind }) => [name, kind === 'flag' || values[name]]));
}
