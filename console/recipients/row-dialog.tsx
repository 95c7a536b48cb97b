import type { VNode } from 'preact';
import { Field } from '../ui/field.tsx';
import type { FormValues } from '../ui/filters.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { growingBox } from '../ui/growing-box.ts';

interface Props {
  readonly title: string;
  readonly verb: string;
  readonly columns: readonly string[];
  readonly cells: readonly string[];
  /** A column that cannot be changed here. */
  readonly fixed?: number;
  /** Gets only the cells that were changed, by column. */
  save(cells: Record<string, string>): Promise<void>;
  onClose(): void;
}

export function RowDialog({ columns, cells, fixed, save, ...dialog }: Props): VNode {
  const shown = [...columns.entries()].filter(([at, column]) => column !== '' && at !== fixed);
  function act(values: FormValues): Promise<void> {
    const changed = shown.filter(([at]) => values[at] !== (cells[at] ?? ''));
    return save(Object.fromEntries(changed.map(([at, column]) => [column, values[at] ?? ''])));
  }
  return (
    <FormDialog {...dialog} act={act}>
      {shown.map(([at, column]) => (
        <Field key={at} label={column}>
          <textarea
            name={String(at)}
            defaultValue={cells[at]}
            {...growingBox(cells[at] ?? '', ({ form }) => form?.requestSubmit())}
          />
        </Field>
      ))}
      <small>Shift+Enter starts a new line. A table keeps no blanks at the ends of a cell.</small>
    </FormDialog>
  );
}
