import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { apiUrl, request } from '../api/request.ts';
import { useAction } from '../api/use-action.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { Button } from '../ui/button.tsx';
import { Field } from '../ui/field.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { useTitle } from '../ui/page.tsx';
import mark from './mark.svg';

/** Where the user was going. Never another site. */
function destination(): string {
  const { pathname, search, origin } = location;
  const wanted =
    pathname === '/sign-in' ? (new URLSearchParams(search).get('next') ?? '/') : pathname + search;
  const url = URL.canParse(wanted, origin) ? new URL(wanted, origin) : undefined;
  return url?.origin === origin && !url.pathname.startsWith('//') ? url.pathname + url.search : '/';
}

export function SignIn(): VNode {
  useTitle('Sign in');
  const ways = useLoaded((signal) => request('GET /session', { signal }), []);
  const [token, setToken] = useState('');
  const signIn = useAction(async (event: Event) => {
    event.preventDefault();
    await request('POST /session', { body: { token } });
    location.replace(destination());
  });
  return (
    <main class="sign-in">
      <form class="card stack" onSubmit={signIn.run}>
        <img src={mark} alt="" width={44} height={44} />
        <h1>Sign in to Fanfold</h1>
        {ways.value?.oidc && (
          <a class="button primary" href={apiUrl('/session/oidc', { next: destination() })}>
            Use your company account
          </a>
        )}
        <Field
          label="Token"
          hint="An administrator makes one for you. Whoever installed Fanfold has the first."
        >
          <input
            type="password"
            required
            autocomplete="current-password"
            value={token}
            onInput={(event) => setToken(event.currentTarget.value)}
          />
        </Field>
        <ErrorNotice error={signIn.error} />
        <Button type="submit" kind={ways.value?.oidc ? 'plain' : 'primary'} isBusy={signIn.isBusy}>
          Sign in
        </Button>
      </form>
    </main>
  );
}
