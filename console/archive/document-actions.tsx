import { Link, Scale, Send } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Archived } from '../api/api-types.ts';
import { apiUrl, request } from '../api/request.ts';
import { useRole } from '../shell/me.ts';
import { CopyButton } from '../ui/copy-button.tsx';
import { DialogButton } from '../ui/dialog-button.tsx';
import { DownloadLink } from '../ui/download-link.tsx';
import { Field } from '../ui/field.tsx';
import type { FormValues } from '../ui/filters.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { toast } from '../ui/toasts.tsx';
import { routeOf, titleOf } from './archived.ts';

export function DocumentActions({ document, onChange }: { document: Archived; onChange(): void }): VNode {
  const [isOperator, isAdministrator] = [useRole('operator'), useRole('administrator')];
  const { id, job, hold } = document;
  const params = { document: id };
  async function resend({ to }: FormValues): Promise<void> {
    const body = { to: to || undefined };
    const { destinations } = await request('POST /archive/documents/{document}/resend', { params, body });
    toast(`On its way to ${destinations.join('; ')}.`);
    onChange();
  }
  const resendDialog = (close: () => void): VNode => (
    <FormDialog title={`Resend ${titleOf(document)}`} verb="Resend" act={resend} onClose={close}>
      <Field
        label="Email address"
        hint={`The archived copy is mailed there.${job ? ' Leave it blank to repeat all of its deliveries, to where they went.' : ''}`}
      >
        <input name="to" inputMode="email" required={!job} />
      </Field>
    </FormDialog>
  );
  const holdDialog = (close: () => void): VNode => (
    <FormDialog
      title={hold ? 'Lift the legal hold' : 'Put under legal hold'}
      verb={hold ? 'Lift' : 'Hold'}
      isDangerous={Boolean(hold)}
      act={({ reason = '' }) =>
        (hold
          ? request('DELETE /archive/documents/{document}/hold', { params })
          : request('PUT /archive/documents/{document}/hold', { params, body: { reason } })
        ).then(onChange)
      }
      onClose={close}
    >
      {hold ? (
        <p>If the document is past its retention, the next sweep removes it.</p>
      ) : (
        <Field label="Reason" hint="It is kept past its retention, until an administrator lifts the hold.">
          <input name="reason" required />
        </Field>
      )}
    </FormDialog>
  );
  return (
    <>
      <CopyButton icon={Link} text={location.href}>
        Copy link
      </CopyButton>
      {(hold ? isAdministrator : isOperator) && (
        <DialogButton icon={Scale} dialog={holdDialog}>
          {hold ? 'Lift the hold' : 'Legal hold'}
        </DialogButton>
      )}
      {isOperator && (
        <DialogButton icon={Send} dialog={resendDialog}>
          Resend
        </DialogButton>
      )}
      <DownloadLink href={apiUrl(`${routeOf(id)}/content`, { download: true })}>Download</DownloadLink>
    </>
  );
}
