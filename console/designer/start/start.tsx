import { FileUp } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { uploadFile } from '../../api/upload-file.ts';
import { useAction } from '../../api/use-action.ts';
import { EmptyState } from '../../ui/empty-state.tsx';
import { FileButton, takesDrops } from '../../ui/file-button.tsx';
import { ErrorNotice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { keysOf, listOf, type Settings } from '../config-shapes.ts';
import { PublishButton } from '../publish/publish-button.tsx';
import { SETTINGS } from '../published.ts';
import { askSample } from '../sample-api.ts';
import type { SampleFile, Workspace } from '../workspace.ts';
import { readYaml } from '../yaml/read-yaml.ts';
import { DraftDialog } from './draft-dialog.tsx';

export function Start({ workspace }: { workspace: Workspace }): VNode {
  const [drafting, setDrafting] = useState<SampleFile>();
  const reports = listOf(readYaml<Settings>(workspace.textOf(SETTINGS))?.reports);
  const take = useAction(async (file: File, report?: string, isNew = false) => {
    const sample = { id: await uploadFile(file), name: file.name };
    if (isNew) return setDrafting(sample);
    const known = report ?? (await askSample(workspace, sample, 'match', {})).reports[0];
    if (known === undefined) setDrafting(sample);
    else workspace.open(sample, known);
  });
  return (
    <div class="designer-start" {...takesDrops((file) => take.run(file))}>
      <Page
        title="Designer"
        summary="Say how a report is cut, how it looks and who gets it."
        actions={
          <>
            {reports.length > 0 && (
              <FileButton onFile={(file) => take.run(file, undefined, true)}>
                New report from a sample
              </FileButton>
            )}
            {Object.keys(workspace.files).length > 0 && <PublishButton workspace={workspace} />}
          </>
        }
      >
        <div class="drop-zone">
          <EmptyState
            icon={FileUp}
            title="Drop a spool file here"
            action={
              <FileButton kind="primary" isBusy={take.isBusy} onFile={take.run}>
                Choose a file
              </FileButton>
            }
          >
            A report that Fanfold knows opens for editing. For a new one, it studies the pages and drafts the
            rules. Nothing is sent to anyone.
          </EmptyState>
        </div>
        <ErrorNotice error={take.error} />
        {reports.length > 0 && (
          <div class="card report-list">
            <table>
              <thead>
                <tr>
                  {['Report', 'Split by', 'Layout', 'Deliveries'].map((title) => (
                    <th key={title}>{title}</th>
                  ))}
                  <th>
                    <span class="unseen">Open</span>
                  </th>
                </tr>
              </thead>
              <tbody>
                {reports.map((report) => (
                  <tr key={report.name}>
                    <td>
                      <strong>{report.name}</strong>
                    </td>
                    <td>{keysOf(report).join(', ') || '–'}</td>
                    <td>{report.design ?? 'As printed'}</td>
                    <td>{listOf(report.deliver).length}</td>
                    <td class="number">
                      <FileButton onFile={(file) => take.run(file, String(report.name))}>
                        Open with a sample
                      </FileButton>
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        )}
        {drafting && (
          <DraftDialog workspace={workspace} sample={drafting} onClose={() => setDrafting(undefined)} />
        )}
      </Page>
    </div>
  );
}
