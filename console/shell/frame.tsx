import { LogOut } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useLocation } from 'preact-iso';
import { request } from '../api/request.ts';
import { Button } from '../ui/button.tsx';
import { toast } from '../ui/toasts.tsx';
import mark from './mark.svg';
import { useMe } from './me.ts';
import type { Screen } from './screens.ts';
import { useKeyboard } from './use-keyboard.ts';

function signOut(): void {
  request('DELETE /session', {}).then(
    () => location.assign('/sign-in'),
    (error: Error) => toast(error.message),
  );
}

/** The bar that every screen has above it. */
export function Frame({
  screens,
  children,
}: {
  screens: readonly Screen[];
  children: ComponentChildren;
}): VNode {
  const { path: current } = useLocation();
  const { name } = useMe();
  useKeyboard(current);
  return (
    <div class="frame">
      <a class="skip-link" href="#content">
        Skip to the content
      </a>
      <header class="top-bar">
        <a class="brand" href="/">
          <img src={mark} alt="" width={26} height={26} />
          Fanfold
        </a>
        <nav aria-label="Screens">
          {screens.map(
            ({ path, menu }) =>
              menu && (
                <a
                  key={path}
                  href={path}
                  aria-current={current === path || current.startsWith(`${path}/`) ? 'page' : undefined}
                >
                  <menu.icon size={16} aria-hidden="true" />
                  {menu.label}
                </a>
              ),
          )}
        </nav>
        <span class="muted" title={name}>
          {name.replace(/ \(token \w+\)$/, '')}
        </span>
        <Button kind="quiet" icon={LogOut} label="Sign out" onClick={signOut} />
      </header>
      <main id="content" tabIndex={-1}>
        {children}
      </main>
    </div>
  );
}
