import { CircleHelp, FileCheck, ListPlus } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Delivery, JobDetail, JobDocument, Operation, TableEntry } from '../api/api-types.ts';
import { request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { nameOf } from '../jobs/job.ts';
import { RowDialog } from '../recipients/row-dialog.tsx';
import { editRows } from '../recipients/table.ts';
import { DialogButton } from '../ui/dialog-button.tsx';
import { Field } from '../ui/field.tsx';
import { Choice } from '../ui/filters.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { Facts } from '../ui/section.tsx';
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
  const key = String(details.key);
  return (
    <DialogButton
      kind="primary"
      icon={ListPlus}
      dialog={(close) => <AddRowDialog trouble={trouble} table={table} rowKey={key} onClose={close} />}
    >
      Add the row
    </DialogButton>
  );
}

interface AddRowProps {
  readonly trouble: Trouble;
  readonly table: TableEntry;
  readonly rowKey: string;
  onClose(): void;
}

/** The row may have been added since the document was held, as for another document with the same key. */
function AddRowDialog({ trouble, table, rowKey: key, onClose }: AddRowProps): VNode | null {
  const { name, file } = table;
  const { value, error, reload } = useLoaded(
    (signal) => request('GET /tables/{table}', { params: { table: name }, query: { key }, signal }),
    [],
  );
  if (!value && !error) return null;
  const { columns, keyColumn } = value ?? table;
  async function release(done = ''): Promise<void> {
    toast(done + (await operate(trouble.release, targetOf(trouble), { delivery: trouble.delivery?.name })));
    trouble.onDone();
  }
  async function save(cells: Record<string, string>): Promise<void> {
    await editRows(name, [{ key, cells, onlyNew: true }]).catch((refusal: unknown) => {
      reload();
      throw refusal;
    });
    await release('Added the row. ');
  }
  const [row] = value?.rows ?? [];
  return row ? (
    <FormDialog
      title={`${file} has a row for ${key} by now`}
      verb="Release"
      act={() => release()}
      onClose={onClose}
    >
      <p>Nothing is added or changed. The document goes by this row:</p>
      <Facts facts={columns.map((column, at) => [column, row.cells[at]] as const)} />
    </FormDialog>
  ) : (
    <RowDialog
      title={`Add ${key} to ${file}`}
      verb="Save and release"
      columns={columns}
      cells={columns.map((_, at) => (at === keyColumn ? key : ''))}
      fixed={keyColumn}
      save={save}
      onClose={onClose}
    />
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
