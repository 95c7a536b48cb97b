import { Upload } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useLocation } from 'preact-iso';
import { path, request } from '../api/request.ts';
import { uploadFile } from '../api/upload-file.ts';
import { useMe } from '../shell/me.ts';
import { FileButton } from '../ui/file-button.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { sizeOf } from '../ui/wording.ts';

export function UploadButton(): VNode | null {
  const { roles, everything } = useMe();
  const { route } = useLocation();
  const [file, setFile] = useState<File>();
  if (!roles.includes('operator') || !everything) return null;
  async function submit(spool: File): Promise<void> {
    const query = { name: spool.name, upload: await uploadFile(spool) };
    route(path`/jobs/${(await request('POST /jobs', { query })).id}`);
  }
  return (
    <>
      <FileButton icon={Upload} onFile={setFile}>
        Upload a spool
      </FileButton>
      {file && (
        <FormDialog
          title={`Run ${file.name}`}
          verb="Run"
          act={() => submit(file)}
          onClose={() => setFile(undefined)}
        >
          <p>Its {sizeOf(file.size)} go through the published reports, and its documents are delivered.</p>
        </FormDialog>
      )}
    </>
  );
}
