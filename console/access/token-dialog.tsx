import type { VNode } from 'preact';
import type { Role } from '../api/api-types.ts';
import { request } from '../api/request.ts';
import { Field } from '../ui/field.tsx';
import { Choice, type FormValues } from '../ui/filters.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { TickBox } from '../ui/tick-box.tsx';
import { capitalised } from '../ui/wording.ts';

const ROLES = {
  operator: 'Releases, readdresses and resends, and edits tables.',
  designer: 'Changes and publishes the rules. Needs * for types and groups.',
  administrator: 'May do and see everything, and manages tokens.',
};
const LIVES = [
  ['90d', 'In 90 days'],
  ['7d', 'In a week'],
  ['365d', 'In a year'],
  ['', 'Never'],
] as const;

const listOf = (text = ''): string[] => text.split(/[\s,]+/).filter(Boolean);

export function TokenDialog({ onMade, onClose }: { onMade(secret: string): void; onClose(): void }): VNode {
  async function make(values: FormValues): Promise<void> {
    const roles = (Object.keys(ROLES) as Role[]).filter((role) => values[role]);
    const body = {
      name: values.name ?? '',
      roles: roles.length > 0 ? roles : ['reader' as const],
      types: listOf(values.types),
      groups: listOf(values.groups),
      expires: values.expires || undefined,
    };
    onMade((await request('POST /tokens', { body })).secret);
  }
  return (
    <FormDialog title="Make a token" verb="Make" act={make} onClose={onClose}>
      <Field label="Name" hint="The person or program, as the audit trail will show it.">
        <input name="name" required autocomplete="off" />
      </Field>
      <Field label="Document types" hint="What it may read, such as invoice, statement. * is all.">
        <input name="types" autocomplete="off" />
      </Field>
      <Field label="Job groups" hint="The job logs that it may read, such as FIN.*">
        <input name="groups" autocomplete="off" />
      </Field>
      {Object.entries(ROLES).map(([role, hint]) => (
        <TickBox key={role} name={role} hint={hint}>
          {capitalised(role)}
        </TickBox>
      ))}
      <Field label="Expires">
        <Choice name="expires" options={LIVES} />
      </Field>
    </FormDialog>
  );
}
