import { ArrowUpToLine, Pencil, Plus, SearchX, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Row, RowEdit, Saved, TableEntry } from '../api/api-types.ts';
import { usePaged } from '../api/use-paged.ts';
import { useAddress } from '../shell/use-address.ts';
import { Awaited } from '../ui/awaited.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { DialogButton } from '../ui/dialog-button.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Filters, SearchBox } from '../ui/filters.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { PageTurner } from '../ui/page-turner.tsx';
import { Section } from '../ui/section.tsx';
import { toast } from '../ui/toasts.tsx';
import { countOf } from '../ui/wording.ts';
import { RowDialog } from './row-dialog.tsx';
import { editRows } from './table.ts';
import { TableFile } from './table-file.tsx';

export function TableEditor({ table }: { table: TableEntry }): VNode {
  const { text } = useAddress().query;
  const paged = usePaged(
    'GET /tables/{table}',
    { params: { table: table.name }, query: { text } },
    ({ rows }) => rows,
  );
  const { revision, columns, keyColumn } = paged.value ?? { ...table, revision: undefined };
  const [warnings, setWarnings] = useState<readonly string[]>([]);
  const isRouting = keyColumn < 0;
  function onSaved(saved: Saved): void {
    setWarnings(saved.warnings);
    toast(`Published ${table.file}.`);
  }
  // Read again after a refusal too: the next try then starts from what the other person saved.
  const save = (edit: RowEdit): Promise<void> =>
    editRows(table.name, [edit], revision).then(onSaved).finally(paged.reload);
  const nameOf = ({ line, cells }: Row): string => cells[keyColumn] ?? `line ${line}`;
  const rowDialog =
    (title: string, place: RowEdit, cells: Row['cells'] = []) =>
    (close: () => void): VNode => (
      <RowDialog
        title={title}
        verb="Save"
        columns={columns}
        cells={cells}
        save={(changed) => save({ ...place, cells: changed })}
        onClose={close}
      />
    );
  const removeDialog =
    (row: Row) =>
    (close: () => void): VNode => (
      <FormDialog
        title={`Remove ${nameOf(row)}`}
        verb="Remove"
        isDangerous
        act={() => save({ line: row.line, remove: true })}
        onClose={close}
      >
        <p>{row.cells.filter(Boolean).join(', ')}</p>
        {isRouting && <p>What this row takes will go to the next row that fits.</p>}
      </FormDialog>
    );
  const actionsOf = (row: Row): VNode => (
    <div class="row">
      {isRouting && (
        <DialogButton
          kind="quiet"
          icon={ArrowUpToLine}
          label={`Add a row above ${nameOf(row)}`}
          dialog={rowDialog('Add a row', { before: row.line })}
        />
      )}
      <DialogButton
        kind="quiet"
        icon={Pencil}
        label={`Edit ${nameOf(row)}`}
        dialog={rowDialog(`Edit ${nameOf(row)}`, { line: row.line }, row.cells)}
      />
      <DialogButton kind="quiet" icon={Trash2} label={`Remove ${nameOf(row)}`} dialog={removeDialog(row)} />
    </div>
  );
  const shown: (Column<Row> | false)[] = [
    ...columns.map((title, at) => title !== '' && { title, cell: ({ cells }: Row) => cells[at] }),
    { title: 'Actions', kind: 'actions', cell: actionsOf },
  ];
  const actions = (
    <>
      <Filters label="Search the table">
        <SearchBox name="text" label="Find in any cell" />
      </Filters>
      <TableFile table={table} revision={revision} onSaved={onSaved} onEnd={paged.reload} />
      <DialogButton kind="primary" icon={Plus} disabled={!revision} dialog={rowDialog('Add a row', {})}>
        Add a row
      </DialogButton>
    </>
  );
  return (
    <Section
      title={[table.file, paged.value && countOf(paged.value.total, 'row')].filter(Boolean).join(' · ')}
      actions={actions}
    >
      {warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {isRouting && <Notice>Rows are tried from the top, and the first that fits is the answer.</Notice>}
      <Awaited loaded={paged}>
        {({ rows }) =>
          rows.length > 0 ? (
            <DataTable label="Rows" rows={rows} keyOf={({ line }) => line} columns={shown} />
          ) : (
            <EmptyState icon={SearchX} title={text ? 'No row has this text' : 'The table has no rows'}>
              Add a row, or replace the file with one saved from a spreadsheet.
            </EmptyState>
          )
        }
      </Awaited>
      <PageTurner paged={paged} />
    </Section>
  );
}
