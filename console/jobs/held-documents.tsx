import type { VNode } from 'preact';
import type { JobDetail } from '../api/api-types.ts';
import { OperationButtons } from '../operations/operation-buttons.tsx';
import { mayHelp, RemedyButtons } from '../operations/remedy-buttons.tsx';
import { Awaited } from '../ui/awaited.tsx';
import { PageTurner } from '../ui/page-turner.tsx';
import { Section } from '../ui/section.tsx';
import { StateBadge } from '../ui/state-badge.tsx';
import { countOf } from '../ui/wording.ts';
import { DocumentLink } from './document-list.tsx';
import { useDocuments } from './use-documents.ts';

const SHOWN = 5;

interface Props {
  readonly job: JobDetail;
  onChange(): void;
}

/** The documents that wait for a person, each with its reason and the ways to mend it. */
export function HeldDocuments({ job, onChange }: Props): VNode | null {
  const count = job.documentCounts.held + job.documentCounts.failed;
  if (count === 0) return null;
  return (
    <Section title="Needs attention" actions={<span class="muted">{countOf(count, 'document')}</span>}>
      <HeldItems job={job} onChange={onChange} />
    </Section>
  );
}

function HeldItems({ job, onChange }: Props): VNode {
  const paged = useDocuments(job, { state: ['held', 'failed'], limit: SHOWN });
  return (
    <>
      <Awaited loaded={paged}>
        {({ documents }) => (
          <ul class="held-items">
            {documents.map((document) => (
              <li key={document.number}>
                <div>
                  <div class="row">
                    <DocumentLink job={job} document={document} />
                    <StateBadge state={document.state} />
                  </div>
                  <p>{document.reason}</p>
                  {document.deliveries.map(
                    ({ name, readdressedTo }) =>
                      readdressedTo && (
                        <p key={name}>
                          "{name}" is readdressed to {readdressedTo}.
                        </p>
                      ),
                  )}
                </div>
                <div class="row">
                  <RemedyButtons job={job} document={document} onDone={onChange} />
                  <OperationButtons
                    target={{ jobs: [job], documents: [document] }}
                    shows={(name) => mayHelp(name, document)}
                    onDone={onChange}
                  />
                </div>
              </li>
            ))}
          </ul>
        )}
      </Awaited>
      <PageTurner paged={paged} />
    </>
  );
}
