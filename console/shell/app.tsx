import { SearchX } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useErrorBoundary, useState } from 'preact/hooks';
import { LocationProvider, Route, Router } from 'preact-iso';
import { hasCode, request, SIGNED_OUT } from '../api/request.ts';
import { useLoaded } from '../api/use-loaded.ts';
import { OperationsContext } from '../operations/operations.ts';
import { EmptyState } from '../ui/empty-state.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Toasts } from '../ui/toasts.tsx';
import { Frame } from './frame.tsx';
import { MeContext } from './me.ts';
import { SCREENS } from './screens.ts';
import { SignIn } from './sign-in.tsx';

/** Links to the API are the browser's to follow. */
const OWN_LINKS = /^\/(?!api\/)/;

export function App(): VNode | null {
  const { value, error, reload } = useLoaded(
    (signal) => Promise.all([request('GET /me', { signal }), request('GET /operations', { signal })]),
    [],
  );
  const [isSignedOut, setSignedOut] = useState(location.pathname === '/sign-in');
  const [crash] = useErrorBoundary();
  useEffect(() => addEventListener(SIGNED_OUT, () => setSignedOut(true)), []);

  if (isSignedOut || hasCode(error, 'not-signed-in')) return <SignIn />;
  if (error || crash instanceof Error) {
    return (
      <main>
        <Page title="Something went wrong">
          <ErrorNotice error={error ?? crash} onRetry={error ? reload : () => location.reload()} />
        </Page>
      </main>
    );
  }
  if (!value) return null;
  const [me, { operations }] = value;
  const screens = SCREENS.filter(({ isFor }) => isFor?.(me) ?? true);
  return (
    <MeContext.Provider value={me}>
      <OperationsContext.Provider value={operations}>
        <LocationProvider scope={OWN_LINKS}>
          <Frame screens={screens}>
            <Router>
              {[
                ...screens.map(({ path, component }) => (
                  <Route key={path} path={path} component={component} />
                )),
                <Route key="none" default component={NotFound} />,
              ]}
            </Router>
          </Frame>
          <Toasts />
        </LocationProvider>
      </OperationsContext.Provider>
    </MeContext.Provider>
  );
}

function NotFound(): VNode {
  return (
    <Page title="Not found">
      <EmptyState icon={SearchX} title="There is no such page">
        The address is wrong, or your role does not open it. Choose a screen from the menu.
      </EmptyState>
    </Page>
  );
}
