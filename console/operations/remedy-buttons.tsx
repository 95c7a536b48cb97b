import { PenTool, Send, Table2 } from 'lucide-preact';
import type { FunctionComponent, VNode } from 'preact';
import type { JobDocument, Remedy } from '../api/api-types.ts';
import { apiUrl, path, request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { UploadButton } from '../jobs/upload-button.tsx';
import { useMe } from '../shell/me.ts';
import { DialogButton } from '../ui/dialog-button.tsx';
import { DownloadLink } from '../ui/download-link.tsx';
import { ReportButtons } from './named-buttons.tsx';
import { OperationDialog } from './operation-dialog.tsx';
import { useOperations } from './operations.ts';
import { AddRow, ConfirmPages, reasonIn, Settle, type Trouble, targetOf } from './remedy-dialogs.tsx';

/** `undefined`: the operation of that name has a button already. */
const BUTTONS: Readonly<Record<Remedy, FunctionComponent<Trouble> | undefined>> = {
  'add-row': AddRow,
  'edit-table': OpenTable,
  'change-rules': OpenDesigner,
  publish: OpenDesigner,
  inspect: SeeOriginal,
  'confirm-pages': ConfirmPages,
  'mark-arrived': Settle,
  'send-again': Settle,
  'send-duplicate': SendDuplicate,
  'upload-again': UploadAgain,
  resume: Resume,
  release: undefined,
  readdress: undefined,
  cancel: undefined,
};

/** These end in the release of one delivery, so each delivery gets its own. */
const FOR_EACH_DELIVERY: readonly FunctionComponent<Trouble>[] = [Settle];

/** The codes of a stop whose cause is not known, as in a record from an earlier release. */
const UNSPECIFIC = [undefined, 'held', 'failed'];

/** Whether an operation may help a stopped document. Another address does not mend its pages or its design. */
export function mayHelp(operation: string, { code, remedies = [], deliveries }: JobDocument): boolean {
  if (operation !== 'readdress') return operation !== 'resend' && operation !== 'hold';
  const all = [...remedies, ...deliveries.flatMap((one) => one.remedies ?? [])];
  return UNSPECIFIC.includes(code) || all.includes(operation);
}

/** A button for each remedy of a document's reasons, or of the job's. They go by the code, never by the words. */
export function RemedyButtons(props: Pick<Trouble, 'job' | 'document' | 'onDone'>): VNode | null {
  const release = useOperations('jobs').find(({ name }) => name === 'release');
  const isOperator = release !== undefined;
  const { job, document } = props;
  if (!isOperator)
    return (document ?? job).remedies?.includes('change-rules') ? <OpenDesigner {...props} /> : null;
  const whole: Trouble = { ...props, release };
  const troubles = [whole, ...(document?.deliveries ?? []).map((delivery) => ({ ...whole, delivery }))];
  const buttons = new Map<string, VNode>();
  for (const trouble of troubles) {
    for (const Button of (reasonIn(trouble).remedies ?? []).flatMap((remedy) => BUTTONS[remedy] ?? [])) {
      const place = Object.values(BUTTONS).indexOf(Button);
      const key = `${place} ${FOR_EACH_DELIVERY.includes(Button) ? trouble.delivery?.name : ''}`;
      if (!buttons.has(key)) buttons.set(key, <Button key={key} {...trouble} />);
    }
  }
  return <>{[...buttons.values()]}</>;
}

function OpenTable(trouble: Trouble): VNode {
  const table = reasonIn(trouble).details?.table;
  return (
    <a
      class="button"
      href={table ? `/recipients?${new URLSearchParams({ table: `${table}` })}` : '/recipients'}
    >
      <Table2 size={16} aria-hidden="true" /> {table ? 'Open the table' : 'Open the tables'}
    </a>
  );
}

function OpenDesigner({ job }: Pick<Trouble, 'job'>): VNode | null {
  const { roles, everything } = useMe();
  if (!roles.includes('designer') || !everything) return null;
  return (
    <a class="button" href="/designer">
      <PenTool size={16} aria-hidden="true" />{' '}
      {job.state === 'unmatched' ? 'Make a report for it' : 'Change the rules'}
    </a>
  );
}

function SeeOriginal({ job }: Trouble): VNode | null {
  if (!job.original) return null;
  return <DownloadLink href={apiUrl(path`/jobs/${job.id}/original`)}>See the original</DownloadLink>;
}

function UploadAgain({ job }: Trouble): VNode {
  return <UploadButton wouldRepeat={job.wouldRepeat} />;
}

function SendDuplicate(trouble: Trouble): VNode {
  const { release, onDone } = trouble;
  return (
    <DialogButton
      icon={Send}
      dialog={(close) => (
        <OperationDialog operation={release} target={targetOf(trouble)} onDone={onDone} onClose={close} />
      )}
    >
      Send it anyway
    </DialogButton>
  );
}

/** The intake and the job's report may both be paused. */
function Resume({ job, onDone }: Trouble): VNode {
  const { value, reload } = useLoaded(
    (signal) => request('GET /attention', { query: { limit: 1 }, signal }),
    [],
  );
  function onChange(): void {
    reload();
    onDone();
  }
  return (
    <>
      {value?.pauses
        .filter(({ report }) => report === undefined || report === job.report)
        .map(({ report }) => (
          <ReportButtons key={report} name={report} isPaused onChange={onChange} />
        ))}
    </>
  );
}
