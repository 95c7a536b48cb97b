import { isIP } from 'node:net';
import type { Context } from 'hono';
import type { AccessSettings } from '../../shared/delivery/config/access-settings.ts';
import { Refusal } from '../../shared/services/access/refusal.ts';
import type { ApiHome } from './api-home.ts';

/**
 * The origin by which the caller reaches Fanfold. A name that is not ours is refused: another site could point
 * its own name at this machine, and so pass for the same origin in a browser.
 */
export function ownOrigin({ hostNames }: ApiHome, access: AccessSettings, http: Context): string {
  const { hostname, origin } = new URL(http.req.url);
  const given = access.url === undefined ? undefined : new URL(access.url);
  if (given?.hostname === hostname) return given.origin;
  // A proxy in front of a function URL must pass on the function's own name.
  if (hostNames === 'any') return given?.origin ?? origin;
  if (hostname === 'localhost' || isIP(hostname.replace(/^\[|\]$/g, '')) || hostNames.includes(hostname))
    return origin;
  throw new Refusal(
    421,
    `Fanfold does not answer to the name "${hostname}". Set access.url in fanfold.yaml.`,
  );
}

/** A browser sends its cookie along with another site's request too, but it says whose request it is. */
export function refuseOtherSites(http: Context, origin: string, byCookie: boolean): void {
  if (http.req.method === 'GET' || http.req.method === 'HEAD') return;
  const from = http.req.header('origin');
  if (from === origin || (from === undefined && !byCookie)) return;
  throw new Refusal(403, `A browser may make changes only from the pages of ${origin}.`);
}
