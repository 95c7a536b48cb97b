import { Play } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useLocation } from 'preact-iso';
import { path, request } from '../../api/request.ts';
import { useAction } from '../../api/use-action.ts';
import { useMe } from '../../shell/me.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { ErrorNotice } from '../../ui/notice.tsx';
import type { SampleFile, Workspace } from '../workspace.ts';
import { PublishDialog } from './publish-dialog.tsx';

/** Publishes; and once nothing is left to publish, offers to run the sample. */
export function PublishButton({ workspace }: { workspace: Workspace }): VNode {
  const { sample, files } = workspace;
  const [open, setOpen] = useState<'publish' | 'run'>();
  const mayRun = useMe().roles.includes('operator');
  const hasEdits = Object.keys(files).length > 0;
  const close = (): void => setOpen(undefined);
  return (
    <>
      {sample && mayRun && (
        <Button icon={Play} disabled={hasEdits} onClick={() => setOpen('run')}>
          Run the sample
        </Button>
      )}
      <Button kind="primary" disabled={!hasEdits} onClick={() => setOpen('publish')}>
        Review and publish
      </Button>
      {open === 'publish' && <PublishDialog workspace={workspace} onClose={close} />}
      {open === 'run' && sample && <RunDialog sample={sample} onClose={close} />}
    </>
  );
}

function RunDialog({ sample, onClose }: { sample: SampleFile; onClose(): void }): VNode {
  const { route } = useLocation();
  const run = useAction(async () => {
    const { id } = await request('POST /samples/{sample}/run', {
      params: { sample: sample.id },
      body: { name: sample.name },
    });
    onClose();
    route(path`/jobs/${id}`);
  });
  const button = (
    <Button type="submit" kind="primary" isBusy={run.isBusy}>
      Run and deliver
    </Button>
  );
  return (
    <Dialog title={`Run ${sample.name}`} actions={button} onClose={onClose} onSubmit={run.run}>
      <p>This is a real run. Each document goes to its recipients, by the published configuration.</p>
      <ErrorNotice error={run.error} />
    </Dialog>
  );
}
