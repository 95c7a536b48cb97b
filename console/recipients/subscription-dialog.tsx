import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { YamlEdit } from '../designer/yaml/edit-yaml.ts';
import { Field } from '../ui/field.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { add, addressesOf, change, REMAINDER, type Report, type Subscription } from './subscription.ts';

interface Props {
  readonly reports: readonly Report[];
  /** Absent for a new one. */
  readonly old?: Subscription;
  publish(edit: YamlEdit): Promise<void>;
  onClose(): void;
}

export function SubscriptionDialog({ reports, old, publish, onClose }: Props): VNode {
  const [report, setReport] = useState(old?.report ?? (reports[0] as Report));
  const [filter, setFilter] = useState(old?.delivery.filter ?? '');
  function chooseReport({ currentTarget }: { currentTarget: HTMLSelectElement }): void {
    setReport(reports[currentTarget.selectedIndex] ?? report);
    setFilter('');
  }
  return (
    <FormDialog
      title={old ? `Change a subscription to ${report.name}` : 'Add a subscription'}
      verb="Publish"
      act={(values) => publish(old ? change(old, values) : add(report, values))}
      onClose={onClose}
    >
      {!old && (
        <Field label="Report">
          <select onChange={chooseReport}>
            {reports.map(({ name }) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        </Field>
      )}
      <Field label="Pages">
        <select name="filter" value={filter} onChange={({ currentTarget }) => setFilter(currentTarget.value)}>
          {!old && <option value="">Those that contain a text</option>}
          {Object.keys(report.filters).map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
          <option value={REMAINDER}>Those that no other filter takes</option>
        </select>
      </Field>
      {filter === '' && (
        <Field
          label="Text"
          hint="Every page that has it anywhere goes to these readers, so 100 also takes 1001. Blanks count."
        >
          <input name="contains" data-keeps-blanks required autocomplete="off" />
        </Field>
      )}
      {(!old || old.delivery.email) && (
        <Field label="Email addresses" hint="One to a line.">
          <textarea name="to" required rows={2} defaultValue={old && addressesOf(old.delivery).join('\n')} />
        </Field>
      )}
      <div class="halves">
        <Field label="First day">
          <input type="date" name="from" defaultValue={old?.delivery.from} />
        </Field>
        <Field label="Last day">
          <input type="date" name="until" defaultValue={old?.delivery.until} />
        </Field>
      </div>
    </FormDialog>
  );
}
