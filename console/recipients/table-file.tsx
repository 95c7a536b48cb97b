import { Upload } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Saved, TableEntry } from '../api/api-types.ts';
import { apiUrl, path, request } from '../api/request.ts';
import { uploadFile } from '../api/upload-file.ts';
import { DownloadLink } from '../ui/download-link.tsx';
import { FileButton } from '../ui/file-button.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';

interface Props {
  readonly table: TableEntry;
  readonly revision: string | undefined;
  onSaved(saved: Saved): void;
  onEnd(): void;
}

/** The way to a spreadsheet, and back. */
export function TableFile({ table, revision, onSaved, onEnd }: Props): VNode {
  const [chosen, setChosen] = useState<{ file: File; revision: string | undefined }>();
  const route = path`/tables/${table.name}/file`;
  async function replace(): Promise<void> {
    if (!chosen) return;
    const query = { revision: chosen.revision, upload: await uploadFile(chosen.file) };
    onSaved(
      await request('PUT /tables/{table}/file', { params: { table: table.name }, query }).finally(onEnd),
    );
  }
  return (
    <>
      <DownloadLink href={apiUrl(route)}>Download</DownloadLink>
      <FileButton icon={Upload} accept=".csv,.txt,.tsv" onFile={(file) => setChosen({ file, revision })}>
        Replace
      </FileButton>
      {chosen && (
        <FormDialog
          title={`Replace ${table.file}`}
          verb="Replace"
          act={replace}
          onClose={() => setChosen(undefined)}
        >
          <p>The rows of {chosen.file.name} take the place of all the rows that are there now.</p>
        </FormDialog>
      )}
    </>
  );
}
