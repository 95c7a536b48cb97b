import type { VNode } from 'preact';
import { apiUrl, path, request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { Awaited } from '../ui/awaited.tsx';
import { DownloadLink } from '../ui/download-link.tsx';
import { Facts, Section } from '../ui/section.tsx';
import { sizeOf } from '../ui/wording.ts';
import { FileViewer } from '../viewer/file-viewer.tsx';
import { subjectOf } from './mail.ts';

export function MailView({ id }: { id: string }): VNode {
  const route = path`/outbox/${id}`;
  const loaded = useLoaded((signal) => request('GET /outbox/{mail}', { params: { mail: id }, signal }), []);
  return (
    <div class="stack">
      <Awaited loaded={loaded}>
        {(mail) => (
          <>
            <Section
              title={subjectOf(mail)}
              actions={<DownloadLink href={apiUrl(`${route}/file`)}>Save as .eml</DownloadLink>}
            >
              <Facts
                facts={[
                  ['From', mail.from],
                  ['To', mail.to.join(', ')],
                  ['Cc', mail.cc.join(', ')],
                ]}
              />
              {/* A sandbox with no permission: the HTML has no origin, runs nothing and submits nothing. */}
              {mail.html ? (
                <iframe class="mail-body" title="Message" sandbox="" src={apiUrl(`${route}/body`)} />
              ) : (
                <p class="mail-body">{mail.text?.trimEnd()}</p>
              )}
            </Section>
            {mail.attachments.map(({ name, size, path: file }) => (
              <Section
                key={file}
                title={`Attached: ${name}`}
                actions={<DownloadLink href={`${file}?download=true`}>Download, {sizeOf(size)}</DownloadLink>}
              >
                <FileViewer route={file.replace(/^\/api/, '')} name={name} />
              </Section>
            ))}
          </>
        )}
      </Awaited>
    </div>
  );
}
