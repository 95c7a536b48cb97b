import { Mail as MailIcon, Paperclip } from 'lucide-preact';
import type { VNode } from 'preact';
import { usePaged } from '../api/use-paged.ts';
import { useRefresh } from '../api/use-refresh.ts';
import { useAddress } from '../shell/use-address.ts';
import { Awaited } from '../ui/awaited.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Page } from '../ui/page.tsx';
import { PageTurner } from '../ui/page-turner.tsx';
import { Time } from '../ui/time.tsx';
import { countOf } from '../ui/wording.ts';
import { subjectOf } from './mail.ts';
import { MailView } from './mail-view.tsx';
import './outbox.css';

const MAILS_SHOWN = 20;

export function OutboxScreen(): VNode {
  const { query, linkTo } = useAddress();
  const paged = usePaged('GET /outbox', { query: { limit: MAILS_SHOWN } }, ({ mails }) => mails);
  useRefresh(paged, false);
  const total = paged.value?.total;
  const chosen = query.mail ?? paged.value?.mails[0]?.id;
  return (
    <Page
      title="Outbox"
      summary={`${total ? countOf(total, 'message') : 'Mail'} kept on this machine instead of being sent. Set smtp to send mail for real.`}
    >
      <Awaited loaded={paged}>
        {({ mails }) =>
          chosen ? (
            <div class="mailbox">
              <div class="sheet">
                <ul class="mails" aria-label="Messages">
                  {mails.map((mail) => (
                    <li key={mail.id}>
                      <a
                        href={linkTo({ mail: mail.id })}
                        aria-current={mail.id === chosen ? 'true' : undefined}
                      >
                        <strong>{subjectOf(mail)}</strong>
                        <small>{mail.date && <Time at={mail.date} />}</small>
                        <span class="muted">{mail.to.join(', ')}</span>
                        {mail.attachments.length > 0 && (
                          <Paperclip size={14} role="img" aria-label="With an attachment" />
                        )}
                      </a>
                    </li>
                  ))}
                </ul>
                <PageTurner paged={paged} />
              </div>
              <MailView key={chosen} id={chosen} />
            </div>
          ) : (
            <div class="sheet">
              <EmptyState icon={MailIcon} title="The outbox is empty">
                While no mail server is set, each email is kept here, as its reader would get it.
              </EmptyState>
            </div>
          )
        }
      </Awaited>
    </Page>
  );
}
