import { identify, verifyBearer } from '../../shared/services/access/identify.ts';
import type { Principal } from '../../shared/services/access/principal.ts';
import { Refusal } from '../../shared/services/access/refusal.ts';
import { Sessions } from '../../shared/services/access/sessions.ts';
import { readCookie } from './cookies.ts';
import { refuseOtherSites } from './own-origin.ts';
import type { Call } from './route.ts';

/** Who sent the request, by its bearer token or its session cookie. */
export async function authenticate(
  call: Pick<Call, 'home' | 'http' | 'access' | 'origin'>,
): Promise<Principal> {
  const { home, http, access, origin } = call;
  const bearer = /^Bearer +(\S+)$/i.exec(http.req.header('authorization') ?? '')?.[1];
  if (bearer) return identify(home.table, access, await verifyBearer(home.table, access, bearer));
  const cookie = readCookie(call, 'session');
  if (!cookie) throw new Refusal(401, 'Sign in, or send a token as "Authorization: Bearer TOKEN".');
  refuseOtherSites(http, origin, true);
  const credential = await new Sessions(home.table).find(cookie);
  if (!credential) throw new Refusal(401, 'This sign-in has ended. Sign in again.');
  return identify(home.table, access, credential);
}
