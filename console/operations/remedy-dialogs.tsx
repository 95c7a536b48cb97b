import { CircleHelp, FileCheck, ListPlus } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Delivery, JobDetail, JobDocument, Operation } from '../api/api-types.ts';
import { request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { nameOf } from '../jobs/job.ts';
import { RowDialog } from '../recipients/row-dialog.tsx';
import { editRows } from '../recipients/table.ts';
import { DialogButton } from '../ui/dialog-button.tsx';
import { Field } from '../ui/field.tsx';
import { Choice } from '../ui/filters.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { TickBox } from '../ui/tick-box.tsx';
import { toast } from '../ui/toasts.tsx';
import { rangesOf } from '../ui/wording.ts';
import { operate, type Target } from './target.ts';

/** Something that has stopped. Each of these remedies ends in its release. */
export interface Trouble {
  readonly job: JobDetail;
  /** Absent where the job has stopped as a whole. */
  readonly document?: JobDocument;
  /** Where the reason is one delivery's. */
  readonly delivery?: Delivery;
  readonly release: Operation;
  onDone(): void;
}

export const targetOf = ({ job, document }: Trouble): Target => ({
  jobs: [job],
  documents: document && [document],
});
export const reasonIn = ({ job, document, delivery }: Trouble): JobDetail | JobDocument | Delivery =>
  delivery ?? document ?? job;

export function AddRow(trouble: Trouble): VNode | null {
  const { value } = useLoaded((signal) => request('GET /tables', { signal }), []);
  const { details = {} } = reasonIn(trouble);
  const table = value?.tables.find((one) => one.key && one.name === details.table);
  if (!table || details.key === undefined) return null;
  const { name, columns, keyColumn } = table;
  const key = String(details.key);
  async function save(cells: Record<string, string>): Promise<void> {
    await editRows(name, [{ key, cells }]);
    const released = await operate(trouble.release, targetOf(trouble), { delivery: trouble.delivery?.name });
    toast(`Added the row. ${released}`);
    trouble.onDone();
  }
  return (
    <DialogButton
      kind="primary"
      icon={ListPlus}
      dialog={(close) => (
        <RowDialog
          title={`Add ${key} to ${table.file}`}
          verb="Save and release"
          columns={columns}
          cells={columns.map((_, at) => (at === keyColumn ? key : ''))}
          fixed={keyColumn}
          save={save}
          onClose={close}
        />
      )}
    >
      Add the row
    </DialogButton>
  );
}

export function ConfirmPages(trouble: Trouble): VNode | null {
  const { document, release, onDone } = trouble;
  if (!document) return null;
  async function confirm(): Promise<void> {
    toast(await operate(release, targetOf(trouble), { force: true }));
    onDone();
  }
  return (
    <DialogButton
      icon={FileCheck}
      dialog={(close) => (
        <FormDialog
          title={`Confirm the pages of ${nameOf(document)}`}
          verb="Confirm and release"
          act={confirm}
          onClose={close}
        >
          <p>{document.reason}</p>
          <TickBox
            name="sure"
            isRequired
            hint="Look at the original first: another person's page would go out with it."
          >
            {document.pages.length === 1 ? 'Page' : 'All of pages'} {rangesOf(document.pages)} may go to this
            document's recipients
          </TickBox>
        </FormDialog>
      )}
    >
      Confirm the pages
    </DialogButton>
  );
}

const FINDINGS = [
  ['', 'Choose'],
  ['arrived', 'It arrived: record it as sent'],
  ['resend', 'It did not arrive: send it again'],
] as const;

export function Settle(trouble: Trouble): VNode | null {
  const { document, delivery, release, onDone } = trouble;
  if (!document || !delivery) return null;
  const { name, destination } = delivery;
  async function settle({ uncertain }: { uncertain?: string }): Promise<void> {
    await operate(release, targetOf(trouble), { delivery: name, uncertain });
    toast(uncertain === 'arrived' ? 'Recorded as sent.' : 'It is being sent again.');
    onDone();
  }
  return (
    <DialogButton
      kind="primary"
      icon={CircleHelp}
      dialog={(close) => (
        <FormDialog title={`Did ${nameOf(document)} arrive?`} verb="Settle" act={settle} onClose={close}>
          <p>The send to {destination} broke off, and may have got through. Ask the recipient first.</p>
          <Field label="What you found out">
            <Choice name="uncertain" required options={FINDINGS} />
          </Field>
        </FormDialog>
      )}
    >
      Settle {name}
    </DialogButton>
  );
}
