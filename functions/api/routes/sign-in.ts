import { z } from 'zod';
import { messageOf } from '../../../shared/base/faults/message-of.ts';
import { ROLES } from '../../../shared/delivery/config/access-settings.ts';
import {
  authorizationUrl,
  type CodeFlow,
  newVerifier,
  redeemCode,
} from '../../../shared/services/access/code-flow.ts';
import { identify, verifyBearer } from '../../../shared/services/access/identify.ts';
import { hasRole, isGranted, type Principal } from '../../../shared/services/access/principal.ts';
import { Refusal } from '../../../shared/services/access/refusal.ts';
import { type Credential, SESSION_SECONDS, Sessions } from '../../../shared/services/access/sessions.ts';
import { readCookie, writeCookie } from '../cookies.ts';
import { type Call, type Route, route } from '../route.ts';

const SIGN_IN_SECONDS = 600;
const CALLBACK = '/session/callback';
/** Browsers read `//host` and `/\host` as another site, and drop blanks and controls first. */
const OWN_PATH = /^\/(?![/\\])[!-~]{0,2000}$/;

const meSchema = z
  .object({
    name: z.string(),
    roles: z.array(z.enum(ROLES).meta({ title: 'Role' })).describe('With those that they imply.'),
    types: z.array(z.string()),
    groups: z.array(z.string()),
    everything: z.boolean().describe('Whether all types and groups are granted.'),
    outbox: z.boolean().describe('Whether this home has an outbox.'),
  })
  .meta({ title: 'Me' });

function describeCaller({ outbox }: Call, principal: Principal): object {
  const roles = ROLES.filter((role) => hasRole(principal, role));
  return {
    ...principal,
    roles,
    everything: isGranted(principal, 'everything'),
    outbox: outbox !== undefined,
  };
}

async function signIn(call: Call, credential: Credential): Promise<Principal> {
  const { table } = call.home;
  const principal = await identify(table, call.access, credential);
  call.note('', principal.name);
  if (!hasRole(principal, 'reader'))
    throw new Refusal(403, `${principal.name} has no role in Fanfold. Ask an administrator.`);
  writeCookie(call, 'session', await new Sessions(table).open(credential), SESSION_SECONDS);
  return principal;
}

function codeFlow({ access: { oidc }, origin }: Call, verifier: string): CodeFlow {
  if (!oidc?.clientId) throw new Refusal(404, 'No provider is set up. Set access.oidc.clientId.');
  return { oidc: { ...oidc, clientId: oidc.clientId }, redirectUri: `${origin}/api${CALLBACK}`, verifier };
}

export const signInRoutes: Route[] = [
  route({
    method: 'GET',
    path: '/me',
    summary: 'Who the caller is, and what they may do',
    role: 'reader',
    grant: 'none',
    audit: 'me.read',
    returns: meSchema,
    handle: async (call) => describeCaller(call, call.principal),
  }),
  route({
    method: 'GET',
    path: '/session',
    summary: 'The ways to sign in',
    role: 'public',
    grant: 'none',
    audit: 'session.ways',
    returns: z.object({ oidc: z.boolean() }),
    handle: async ({ access }) => ({ oidc: access.oidc?.clientId !== undefined }),
  }),
  route({
    method: 'POST',
    path: '/session',
    summary: 'Sign a browser in with an API token',
    role: 'public',
    grant: 'none',
    audit: 'session.open',
    body: z.strictObject({ token: z.string().trim().min(1) }),
    maxBytes: 2000,
    returns: meSchema,
    // Without the provider, whose short-lived tokens must not be traded for a longer session.
    handle: async (call) =>
      describeCaller(call, await signIn(call, await verifyBearer(call.home.table, {}, call.body.token))),
  }),
  route({
    method: 'DELETE',
    path: '/session',
    summary: 'Sign out',
    role: 'reader',
    grant: 'none',
    audit: 'session.close',
    returns: z.object({}),
    async handle(call) {
      await new Sessions(call.home.table).close(readCookie(call, 'session') ?? '');
      writeCookie(call, 'session', '', 0);
      return {};
    },
  }),
  route({
    method: 'GET',
    path: '/session/oidc',
    summary: 'Send a browser to the provider to sign in',
    role: 'public',
    grant: 'none',
    audit: 'session.begin',
    query: z.strictObject({ next: z.string().regex(OWN_PATH, 'Give a path on this site.').default('/') }),
    returns: 'redirect',
    async handle(call) {
      const flow = codeFlow(call, newVerifier());
      writeCookie(call, 'sign-in', `${flow.verifier} ${call.query.next}`, SIGN_IN_SECONDS);
      return call.http.redirect(await authorizationUrl(flow));
    },
  }),
  route({
    method: 'GET',
    path: CALLBACK,
    summary: 'Where the provider sends the browser back to',
    role: 'public',
    grant: 'none',
    audit: 'session.finish',
    query: z.object({
      code: z.string().optional(),
      state: z.string().default(''),
      error: z.string().optional(),
    }),
    returns: 'redirect',
    async handle(call) {
      const { code, state, error = 'no code' } = call.query;
      const [verifier, next = ''] = readCookie(call, 'sign-in')?.split(' ') ?? [];
      if (!verifier)
        throw new Refusal(403, 'This sign-in took too long, or was not begun here. Sign in again.');
      if (!code) throw new Refusal(403, `The provider refused the sign-in (${error.slice(0, 100)}).`);
      const claims = await redeemCode(codeFlow(call, verifier), { code, state }, call.home.secrets).catch(
        (fault: unknown) => {
          // A 401 would send the browser round to sign in again, without a word of why.
          throw fault instanceof Refusal && fault.status === 401 ? new Refusal(403, messageOf(fault)) : fault;
        },
      );
      await signIn(call, { claims });
      writeCookie(call, 'sign-in', '', 0);
      return call.http.redirect(OWN_PATH.test(next) ? next : '/');
    },
  }),
];
