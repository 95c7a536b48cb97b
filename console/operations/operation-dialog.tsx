import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Delivery, Operation, OperationSetting } from '../api/api-types.ts';
import { documentCount, nameOf } from '../jobs/job.ts';
import { Field } from '../ui/field.tsx';
import { Choice, type FormValues } from '../ui/filters.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { TickBox } from '../ui/tick-box.tsx';
import { toast } from '../ui/toasts.tsx';
import { countOf } from '../ui/wording.ts';
import { SettingInput, settingsIn } from './setting-input.tsx';
import { operate, type Target } from './target.ts';

interface Props {
  readonly operation: Operation;
  readonly target: Target;
  onDone(): void;
  onClose(): void;
}

const isEmail = ({ channel }: Delivery): boolean => channel === 'email';
const needsAddress = ({ settings }: Operation): boolean =>
  settings.some(({ kind, required }) => kind === 'address' && required);

/** Where an address is the cure for some deliveries, the others are not offered. */
function atFault(deliveries: readonly Delivery[]): readonly Delivery[] {
  const mended = deliveries.filter(({ remedies }) => remedies?.includes('readdress'));
  return mended.length > 0 ? mended : deliveries;
}

/** Says what will happen, and to what, before anything does. */
export function OperationDialog({ operation, target, onDone, onClose }: Props): VNode {
  const { button, settings, sends, warnings = {} } = operation;
  const { jobs, documents } = target;
  const [address, setAddress] = useState('');
  const names = documents?.map(nameOf) ?? jobs.map((job) => job.name);
  const deliveries = (documents ?? [])
    .flatMap((document) => (needsAddress(operation) ? atFault(document.deliveries) : document.deliveries))
    .filter((one) => sends?.includes(one.state) && (isEmail(one) || !needsAddress(operation)))
    .sort((a, b) => Number(isEmail(b)) - Number(isEmail(a)));
  function isAsked({ kind, required, needsDocuments }: OperationSetting): boolean {
    if (needsDocuments) return jobs.some((job) => documentCount(job) > 0);
    return required || kind !== 'address' || !sends || deliveries.some(isEmail);
  }
  async function act(values: FormValues): Promise<void> {
    const options = { ...settingsIn(values, operation), delivery: values.delivery || undefined };
    toast(await operate(operation, target, options));
    onDone();
  }
  return (
    <FormDialog
      title={`${button.verb} ${names.length === 1 ? names[0] : countOf(names.length, documents ? 'document' : 'job')}`}
      verb={button.danger ?? button.verb}
      isDangerous={button.danger !== undefined}
      act={act}
      onClose={onClose}
    >
      <p>{button.effect}</p>
      {names.length > 1 && <p class="muted">{names.join(', ')}</p>}
      {[...new Set(jobs.flatMap(({ state }) => warnings[state] ?? []))].map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {settings.filter(isAsked).map((setting) => (
        <SettingInput
          key={setting.name}
          setting={setting}
          onInput={setting.kind === 'address' ? setAddress : undefined}
        />
      ))}
      {sends && <DeliveryChoice deliveries={documents && deliveries} allowsAll={!needsAddress(operation)} />}
      {address.trim() !== '' && documents && documents.length > 1 && (
        <TickBox name="sure" isRequired>
          Whoever reads this address may see all {countOf(documents.length, 'document')}
        </TickBox>
      )}
    </FormDialog>
  );
}

interface ChoiceProps {
  /** Absent for whole jobs. */
  readonly deliveries: readonly Delivery[] | undefined;
  readonly allowsAll: boolean;
}

function DeliveryChoice({ deliveries, allowsAll }: ChoiceProps): VNode | null {
  const named = [...new Set(deliveries?.map(({ name }) => name))].map((one) => [one, one] as const);
  const options = deliveries ? named : [['email', 'Email only'] as const];
  const [only] = deliveries ?? [];
  if (only && named.length === 1 && !allowsAll) {
    return (
      <p>
        This is for the delivery "{only.name}".
        <input type="hidden" name="delivery" value={only.name} />
      </p>
    );
  }
  if (deliveries && named.length < 2) return null;
  return (
    <Field label="Delivery">
      <Choice
        name="delivery"
        options={allowsAll ? [...options, ['', 'Every delivery, print and files too']] : options}
      />
    </Field>
  );
}
