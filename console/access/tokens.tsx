import { Plus } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Token } from '../api/api-types.ts';
import { request } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { useMe } from '../shell/me.ts';
import { Awaited } from '../ui/awaited.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { DialogButton } from '../ui/dialog-button.tsx';
import { FormDialog } from '../ui/form-dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { Section } from '../ui/section.tsx';
import { StateBadge } from '../ui/state-badge.tsx';
import { Time } from '../ui/time.tsx';
import { TokenDialog } from './token-dialog.tsx';

const stateOf = ({ revoked, expires }: Token): string =>
  revoked ? 'revoked' : expires && Date.parse(expires) < Date.now() ? 'expired' : 'active';

function grantOf({ roles }: Token, patterns: readonly string[]): string {
  return roles.includes('administrator') || patterns.includes('*') ? 'All' : patterns.join(', ') || 'None';
}

export function Tokens(): VNode {
  const me = useMe();
  const loaded = useLoaded((signal) => request('GET /tokens', { signal }), []);
  const [secret, setSecret] = useState<string>();
  function onMade(made: string): void {
    setSecret(made);
    loaded.reload();
  }
  const revokeDialog =
    ({ id, name }: Token) =>
    (close: () => void): VNode => (
      <FormDialog
        title={`Revoke ${name}`}
        verb="Revoke"
        isDangerous
        act={() => request('DELETE /tokens/{id}', { params: { id } }).then(loaded.reload)}
        onClose={close}
      >
        <p>The token stops working, and whoever signed in with it is signed out. This cannot be undone.</p>
        {me.name.includes(id) && <Notice tone="warning">You are signed in with this token.</Notice>}
      </FormDialog>
    );
  const columns: Column<Token>[] = [
    {
      title: 'Name',
      cell: ({ name, id }) => (
        <>
          {name} <small class="mono">{id}</small>
        </>
      ),
    },
    { title: 'Roles', cell: ({ roles }) => roles.join(', ') },
    { title: 'Document types', cell: (token) => grantOf(token, token.types) },
    { title: 'Job groups', cell: (token) => grantOf(token, token.groups) },
    { title: 'Expires', kind: 'tight', cell: ({ expires }) => (expires ? <Time at={expires} /> : 'Never') },
    { title: 'State', kind: 'tight', cell: (token) => <StateBadge state={stateOf(token)} /> },
    {
      title: 'Actions',
      kind: 'actions',
      cell: (token) =>
        stateOf(token) === 'active' && (
          <DialogButton kind="quiet" aria-label={`Revoke ${token.name}`} dialog={revokeDialog(token)}>
            Revoke
          </DialogButton>
        ),
    },
  ];
  const make = (
    <DialogButton
      kind="primary"
      icon={Plus}
      dialog={(close) => <TokenDialog onMade={onMade} onClose={close} />}
    >
      Make a token
    </DialogButton>
  );
  return (
    <Section title="Tokens" actions={make}>
      {secret && (
        <Notice tone="good">
          <p>Copy the token now. It is not shown again.</p>
          <p>
            <code>{secret}</code>
          </p>
          <CopyButton text={secret}>Copy</CopyButton>
        </Notice>
      )}
      <Awaited loaded={loaded}>
        {({ tokens }) => <DataTable label="Tokens" rows={tokens} keyOf={({ id }) => id} columns={columns} />}
      </Awaited>
    </Section>
  );
}
