import type { VNode } from 'preact';
import { ApiError, hasCode, request } from '../../api/request.ts';
import { useAction } from '../../api/use-action.ts';
import { useLoaded } from '../../api/use-loaded.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { ErrorNotice, Notice } from '../../ui/notice.tsx';
import { toast } from '../../ui/toasts.tsx';
import { loadPublished } from '../published.ts';
import type { Workspace } from '../workspace.ts';
import { FileChanges } from './file-changes.tsx';
import { rebase } from './rebase.ts';
import { Replays } from './replays.tsx';

export function PublishDialog({ workspace, onClose }: { workspace: Workspace; onClose(): void }): VNode {
  const { version: basedOn, base, files } = workspace;
  const body = { basedOn, files };
  const outcome = useLoaded((signal) => request('POST /config/compare', { body, signal }), [basedOn, files]);
  const current = useLoaded((signal) => request('GET /config', { signal }), [basedOn]);
  const isStale = !current.isLoading && current.value !== undefined && current.value.version !== basedOn;
  const act = useAction((work: () => Promise<void>) => work().finally(current.reload));
  // The version is current and publishing is still refused: somebody has edited the folder itself.
  const isFolderNewer = hasCode(act.error, 'conflict') && !isStale && !current.isLoading;

  async function publish(): Promise<void> {
    const { version } = await request('POST /config/publish', { body });
    workspace.restart(await loadPublished(version), {});
    toast('Published. New spools use it from now on.');
    onClose();
  }
  async function takeIn(): Promise<void> {
    if (isFolderNewer) await request('POST /config/reload', {});
    const newer = await loadPublished();
    workspace.restart(newer, rebase(files, base, newer));
  }
  async function discard(): Promise<void> {
    if (!confirm('Discard all changes that are not published?')) return;
    workspace.restart(await loadPublished(), {});
    workspace.open();
    onClose();
  }
  const actions = (
    <>
      <Button kind="danger" onClick={() => act.run(discard)}>
        Discard my changes
      </Button>
      <span class="spacer" />
      {(isStale || isFolderNewer) && (
        <Button onClick={() => act.run(takeIn)}>
          {isStale ? 'Take in the newer version' : 'Publish the folder, and take it in'}
        </Button>
      )}
      <Button
        type="submit"
        kind="primary"
        isBusy={act.isBusy}
        disabled={isStale || outcome.isLoading || (outcome.error as ApiError)?.problems?.length > 0}
      >
        Publish
      </Button>
    </>
  );
  return (
    <Dialog
      title="What would change"
      isWide
      actions={actions}
      onClose={onClose}
      onSubmit={() => act.run(publish)}
    >
      {isStale && (
        <Notice tone="warning">
          {current.value?.current?.by ?? 'Somebody'} has published a newer version since you began. It will
          not be overwritten: take it in, and your changes are made to it.
        </Notice>
      )}
      <ErrorNotice error={isStale && act.error instanceof ApiError ? undefined : act.error} />
      <ErrorNotice error={outcome.error} />
      {outcome.value?.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {!outcome.error && <h3>Recent spools, replayed without sending</h3>}
      {outcome.isLoading ? (
        <p role="status">Replaying…</p>
      ) : (
        !outcome.error && <Replays jobs={outcome.value?.jobs ?? []} />
      )}
      <h3>Files</h3>
      <FileChanges workspace={workspace} unused={outcome.value?.unused ?? []} />
    </Dialog>
  );
}
