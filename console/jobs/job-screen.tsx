import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { useRoute } from 'preact-iso';
import type { JobDetail } from '../api/api-types.ts';
import { apiUrl, hasCode, path, request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { useRefresh } from '../api/use-refresh.ts';
import { OperationButtons } from '../operations/operation-buttons.tsx';
import { RemedyButtons } from '../operations/remedy-buttons.tsx';
import { Awaited, Loading } from '../ui/awaited.tsx';
import { DownloadLink } from '../ui/download-link.tsx';
import { ErrorNotice, Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Facts, Section } from '../ui/section.tsx';
import { StateBadge, toneOf } from '../ui/state-badge.tsx';
import { Time } from '../ui/time.tsx';
import { Trail } from '../ui/trail.tsx';
import { capitalised, sizeOf } from '../ui/wording.ts';
import { DocumentList } from './document-list.tsx';
import { HeldDocuments } from './held-documents.tsx';
import { documentCount, isBusy } from './job.ts';
import { PageAccount } from './page-account.tsx';

const JOBS = { label: 'Jobs', href: '/jobs' };
/** A spool that was just handed over has no job until it is taken in. */
const ARRIVAL_MILLISECONDS = 15_000;

export function JobScreen(): VNode {
  const id = useRoute().params.job ?? '';
  return <OneJob key={id} id={id} />;
}

function OneJob({ id }: { id: string }): VNode {
  const loaded = useLoaded((signal) => request('GET /jobs/{job}', { params: { job: id }, signal }), []);
  const { value: job, error, reload } = loaded;
  const opened = useRef(Date.now()).current;
  const isArriving = hasCode(error, 'not-found') && Date.now() - opened < ARRIVAL_MILLISECONDS;
  useRefresh(loaded, job ? isBusy(job) : isArriving);
  if (!job) {
    return (
      <Page title="Job" parent={JOBS}>
        {isArriving ? (
          <Loading>Waiting for the spool to be taken in</Loading>
        ) : (
          <Awaited loaded={loaded}>{() => null}</Awaited>
        )}
      </Page>
    );
  }
  const hasDocuments = documentCount(job) > 0;
  return (
    <Page
      title={job.name}
      parent={JOBS}
      summary={
        <span class="row" role="status">
          <StateBadge state={job.state} />{' '}
          <span>
            {job.report && `${job.report} · `}
            <Time at={job.received} />
          </span>
        </span>
      }
      actions={
        <>
          <OperationButtons target={{ jobs: [job] }} onDone={reload} />
          {job.original && <DownloadLink href={apiUrl(path`/jobs/${id}/original`)}>Original</DownloadLink>}
        </>
      }
    >
      <ErrorNotice error={error} onRetry={reload} />
      {job.reason && !isBusy(job) && job.documentCounts.held + job.documentCounts.failed === 0 && (
        <Notice tone={toneOf(job.state)}>
          <p>{job.reason}</p>
          <div class="row remedies">
            <RemedyButtons job={job} onDone={reload} />
          </div>
        </Notice>
      )}
      {job.testTo && <Notice>This is a test. Every delivery goes to {job.testTo} instead.</Notice>}
      {job.warnings?.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <HeldDocuments job={job} onChange={reload} />
      <div class="with-aside">
        <div class="stack">
          <PageAccount pages={job.pages} />
          {hasDocuments && <DocumentList job={job} onChange={reload} />}
        </div>
        <div class="stack">
          <Particulars job={job} />
          <Section title="Audit trail">
            <Trail entries={job.audit} />
          </Section>
        </div>
      </div>
    </Page>
  );
}

function Particulars({ job }: { job: JobDetail }): VNode {
  const linkTo = (id: string): VNode => (
    <a key={id} class="mono" href={path`/jobs/${id}`}>
      {id}{' '}
    </a>
  );
  return (
    <Section title="Details">
      <Facts
        facts={[
          ['Job', <code key="id">{job.id}</code>],
          ['Size', job.original && sizeOf(job.original.size)],
          ['Format', job.input?.format],
          ['Encoding', job.input?.encoding],
          ['Rules', job.configVersion && <code>{job.configVersion}</code>],
          ...Object.entries(job.attributes).map(([name, value]) => [capitalised(name), value] as const),
          ['Part of', job.parent && linkTo(job.parent)],
          ['Goes on in', job.children?.length ? job.children.map(linkTo) : undefined],
        ]}
      />
    </Section>
  );
}
