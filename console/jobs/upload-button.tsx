import { Upload } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useLocation } from 'preact-iso';
import { path, request } from '../api/request.ts';
import { uploadFile } from '../api/upload-file.ts';
import { useMe } from '../shell/me.ts';
import { FileButton } from '../ui/file-button.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { TickBox } from '../ui/tick-box.tsx';
import { countOf, sizeOf } from '../ui/wording.ts';

/** `wouldRepeat`: the spool is to correct a job, of which so many documents have gone out. */
export function UploadButton({ wouldRepeat = 0 }: { wouldRepeat?: number | undefined }): VNode | null {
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
          {wouldRepeat > 0 && (
            <>
              <Notice tone="warning">
                This makes a new job. Leave out what has gone out or is on its way, or{' '}
                {countOf(wouldRepeat, 'document')} will be sent again.
              </Notice>
              <TickBox name="sure" isRequired>
                Every document in this file may be sent
              </TickBox>
            </>
          )}
        </FormDialog>
      )}
    </>
  );
}
