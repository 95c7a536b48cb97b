import { Upload } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { uploadFile } from '../../api/upload-file.ts';
import { useAction } from '../../api/use-action.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Field } from '../../ui/field.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { ErrorNotice, Notice } from '../../ui/notice.tsx';
import { freeName, keysOf, nameFrom } from '../config-shapes.ts';
import { freeFile } from '../output/add-element.ts';
import { SETTINGS } from '../published.ts';
import { useSession } from '../session.ts';
import type { Change } from '../workspace.ts';
import { append, set } from '../yaml/edit-yaml.ts';

interface AddressList {
  readonly name: string;
  readonly upload: string;
  readonly columns: readonly string[];
}

/** Only to offer the headings. The server reads the table itself. */
async function headingsOf(file: File): Promise<string[]> {
  const [first = ''] = (await file.slice(0, 10_000).text()).replace(/^sep=.\s+/i, '').split(/\r|\n/);
  return first.split(/[,;\t]/).map((heading) => heading.replace(/^\s*"?|"?\s*$/g, ''));
}

export function EmailDialog({ onAdded, onClose }: { onAdded(): void; onClose(): void }): VNode {
  const { settings, report, reportPath, preview, workspace, inReport } = useSession();
  const [fields, [key]] = [Object.keys(report.fields ?? {}), keysOf(report)];
  const printed = fields.find((name) => /^\S+@\S+$/.test(preview.value?.fields[name] ?? ''));
  const [known] = Object.keys(report.lookup ?? {});
  const lookup = freeName('recipient', (name) => fields.includes(name) || name in (report.lookup ?? {}));
  const [list, setList] = useState<AddressList>();
  const [form, setForm] = useState({
    sender: settings.sender ?? '',
    to: printed ? `{{ ${printed} }}` : known ? `{{ ${known}.email }}` : '',
    subject: `${String(report.name)
      .replace(/[-_]+/g, ' ')
      .replace(/^./, (first) => first.toUpperCase())}${key ? ` {{ ${key} }}` : ''}`,
    field: key ?? fields[0] ?? '',
    column: '',
  });
  const bound = (name: keyof typeof form): object => ({
    required: true,
    value: form[name],
    onInput: ({ currentTarget: { value } }: { currentTarget: HTMLInputElement }) =>
      setForm((last) => ({ ...last, [name]: value })),
  });
  const take = useAction(async (file: File) => {
    const columns = await headingsOf(file);
    const address = nameFrom(columns.find((heading) => /mail/i.test(heading)) ?? 'email');
    const field = fields.find((name) => columns.map(nameFrom).includes(name)) ?? form.field;
    setList({ name: file.name, columns, upload: await uploadFile(file) });
    setForm((last) => ({
      ...last,
      field,
      column: columns.find((heading) => nameFrom(heading) === field) ?? columns[0] ?? '',
      to: `{{ ${lookup}.${address} }}`,
    }));
  });

  function lookUp({ name, upload }: AddressList): Change[] {
    const file = freeFile(workspace, '', name);
    const table = freeName(
      nameFrom(name.replace(/\.\w+$/, '')) || 'addresses',
      (one) => one in (settings.tables ?? {}),
    );
    return [
      [file, { upload }],
      [SETTINGS, set(['tables', table], { file, key: form.column })],
      inReport(['lookup', lookup], { table, key: form.field }),
    ];
  }

  function add(): void {
    const email = { to: form.to, subject: form.subject };
    workspace.change([
      [SETTINGS, set(['sender'], form.sender)],
      ...(list ? lookUp(list) : []),
      [SETTINGS, append([...reportPath, 'deliver'], { email })],
    ]);
    onAdded();
    onClose();
  }
  const options = (names: readonly string[]): VNode[] =>
    names.map((name) => (
      <option key={name} value={name}>
        {name}
      </option>
    ));
  return (
    <Dialog
      title="Send each document by email"
      onClose={onClose}
      onSubmit={add}
      actions={
        <Button type="submit" kind="primary">
          Add the email
        </Button>
      }
    >
      {!report.split && (
        <Notice tone="warning">
          This report has no split key, so the whole spool goes out in one email. If it holds several people’s
          pages, choose a key first.
        </Notice>
      )}
      <Field label="From" hint="For all reports, such as Billing <billing@example.com>.">
        <input {...bound('sender')} />
      </Field>
      <Field label="To" hint="An address, or a field in {{ }}. A document without a usable address is held.">
        <input {...bound('to')} />
      </Field>
      <FileButton
        icon={Upload}
        accept=".csv,.tsv,.txt"
        disabled={fields.length === 0}
        isBusy={take.isBusy}
        onFile={take.run}
      >
        {list ? list.name : 'Look addresses up in a CSV file'}
      </FileButton>
      <ErrorNotice error={take.error} />
      {list && (
        <div class="settings">
          <div class="half">
            <Field label="Find the field">
              <select {...bound('field')}>{options(fields)}</select>
            </Field>
          </div>
          <div class="half">
            <Field label="In the column">
              <select {...bound('column')}>{options(list.columns)}</select>
            </Field>
          </div>
        </div>
      )}
      <Field label="Subject">
        <input {...bound('subject')} />
      </Field>
    </Dialog>
  );
}
