import type { VNode } from 'preact';
import { useRoute } from 'preact-iso';
import type { Archived, JobLog } from '../api/api-types.ts';
import { path, request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { DocumentActions } from '../archive/document-actions.tsx';
import { useAddress } from '../shell/use-address.ts';
import { Awaited } from '../ui/awaited.tsx';
import { Page } from '../ui/page.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { countOf } from '../ui/wording.ts';
import { PlaceLink } from '../viewer/hit-list.tsx';
import { TextBrowser } from '../viewer/text-browser.tsx';
import { Changes } from './changes.tsx';
import { verdictOf } from './job-log.ts';
import { Steps } from './steps.tsx';

export function JobLogScreen(): VNode {
  const id = useRoute().params.document ?? '';
  return <OneJobLog key={id} id={id} />;
}

async function open(id: string, signal: AbortSignal): Promise<{ log: JobLog; document: Archived }> {
  const options = { params: { document: id }, signal };
  const [log, document] = await Promise.all([
    request('GET /job-logs/{document}', options),
    request('GET /archive/documents/{document}', options),
  ]);
  // To open a failure is to have looked at it.
  const isNews = log.failed && !log.checked;
  return { document, log: isNews ? await request('POST /job-logs/{document}/check', options) : log };
}

function OneJobLog({ id }: { id: string }): VNode {
  const loaded = useLoaded((signal) => open(id, signal), []);
  const { view = '' } = useAddress().query;
  const { value } = loaded;
  const tab = (label: string, name: string) => ({
    label,
    href: path`/job-logs/${id}` + (name && `?view=${name}`),
    isCurrent: view === name,
  });
  return (
    <Page
      title={value?.log.name ?? 'Job log'}
      parent={{ label: 'Job logs', href: '/job-logs' }}
      summary={
        value && (
          <span class="row">
            <span class={`badge ${value.log.failed ? 'bad' : 'good'}`}>
              {value.log.failed ? 'Failed' : 'Ended'}
            </span>
            {verdictOf(value.log)}
          </span>
        )
      }
      actions={value && <DocumentActions document={value.document} onChange={loaded.reload} />}
    >
      <Awaited loaded={loaded}>
        {({ log, document: { text } }) => (
          <>
            <Tabs
              label="Views"
              tabs={[
                tab('Steps', ''),
                text ? tab('Output', 'text') : false,
                tab('Since the last run', 'changes'),
              ]}
            />
            {view === 'text' && text ? (
              <TextBrowser document={id} size={text}>
                <p class="index-title">Data sets</p>
                <ul class="places" aria-label="Data sets">
                  {log.dataSets.map((one) => (
                    <PlaceLink key={`${one.page} ${one.line}`} place={one}>
                      {one.name}
                      <small>
                        {[countOf(one.lines, 'line'), one.step ?? one.heading].filter(Boolean).join(' · ')}
                      </small>
                    </PlaceLink>
                  ))}
                </ul>
              </TextBrowser>
            ) : view === 'changes' ? (
              <Changes id={id} />
            ) : (
              <Steps log={log} />
            )}
          </>
        )}
      </Awaited>
    </Page>
  );
}
