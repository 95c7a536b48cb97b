import { CircleHelp, ListPlus, PenTool, Table2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { RowDialog } from '../recipients/row-dialog.tsx';
import { editRows, type TableEntry } from '../recipients/table.ts';
import { useMe } from '../shell/me.ts';
import { DialogButton } from '../ui/dialog-button.tsx';
import { Field } from '../ui/field.tsx';
import { Choice } from '../ui/filters.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { toast } from '../ui/toasts.tsx';
import { type Job, type JobDocument, nameOf } from './job.ts';
import { OperationButtons } from './operation-buttons.tsx';
import { type OperationName, operate } from './operations.ts';

interface Props {
  readonly job: Job;
  readonly document: JobDocument;
  readonly only?: readonly OperationName[];
  onDone(): void;
}

/** As a table lookup words it. A near miss is worded otherwise, since it wants a correction and not a second row. */
const MISSING_ROW = /: ([^:]+) has no row for \S+ "(.*)"\. Add it/;

/** What can be done for one document, led by what its reason asks for. */
export function RemedyButtons(props: Props): VNode | null {
  const { job, document, only, onDone } = props;
  const { roles, everything } = useMe();
  if (!roles.includes('operator')) return null;
  const { reason = '', deliveries } = document;
  const [, file, key] = MISSING_ROW.exec(reason) ?? [];
  return (
    <>
      {deliveries
        .filter(({ state }) => state === 'uncertain')
        .map(({ name }) => (
          <Settle key={name} {...props} delivery={name} />
        ))}
      {file && key && <AddRow {...props} file={file} rowKey={key} />}
      {!file && /\.csv\b|no email address|the table/.test(reason) && (
        <a class="button" href="/recipients">
          <Table2 size={16} aria-hidden="true" /> Open the tables
        </a>
      )}
      {reason.includes('--current') && roles.includes('designer') && everything && (
        <a class="button" href="/designer">
          <PenTool size={16} aria-hidden="true" /> Change the rules
        </a>
      )}
      <OperationButtons target={{ jobs: [job], documents: [document] }} only={only} onDone={onDone} />
    </>
  );
}

function AddRow({
  job,
  document,
  onDone,
  file,
  rowKey,
}: Props & { file: string; rowKey: string }): VNode | null {
  const { value } = useLoaded(
    (signal) => request<{ tables: TableEntry[] }>('GET', '/tables', { signal }),
    [],
  );
  const table = value?.tables.find((one) => one.key && file === one.file);
  if (!table) return null;
  const { name, columns, keyColumn } = table;
  async function save(cells: Record<string, string>): Promise<void> {
    await editRows(name, [{ key: rowKey, cells }]);
    toast(`Added the row. ${await operate('release', { jobs: [job], documents: [document] })}`);
    onDone();
  }
  return (
    <DialogButton
      kind="primary"
      icon={ListPlus}
      dialog={(close) => (
        <RowDialog
          title={`Add ${rowKey} to ${table.file}`}
          verb="Save and release"
          columns={columns}
          cells={columns.map((_, at) => (at === keyColumn ? rowKey : ''))}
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

function Settle({ job, document, onDone, delivery }: Props & { delivery: string }): VNode {
  const { destination } = document.deliveries.find(({ name }) => name === delivery) ?? {};
  async function settle({ uncertain }: { uncertain?: string }): Promise<void> {
    await operate('release', { jobs: [job], documents: [document] }, { delivery, uncertain });
    toast(uncertain === 'arrived' ? 'Recorded as sent.' : 'It is being sent again.');
    onDone();
  }
  const answers = [
    ['', 'Choose'],
    ['arrived', 'It arrived: record it as sent'],
    ['resend', 'It did not arrive: send it again'],
  ] as const;
  return (
    <DialogButton
      kind="primary"
      icon={CircleHelp}
      dialog={(close) => (
        <FormDialog title={`Did ${nameOf(document)} arrive?`} verb="Settle" act={settle} onClose={close}>
          <p>The send to {destination} broke off, and may have got through. Ask the recipient first.</p>
          <Field label="What you found out">
            <Choice name="uncertain" required options={answers} />
          </Field>
        </FormDialog>
      )}
    >
      Settle {delivery}
    </DialogButton>
  );
}
