import { createHash, randomBytes } from 'node:crypto';
import { z } from 'zod';
import { messageOf } from '../../base/faults/message-of.ts';
import type { OidcSettings } from '../../delivery/config/access-settings.ts';
import type { Secrets } from '../../ports/secrets.ts';
import type { Claims } from './claim-rules.ts';
import { oidcProvider, PROVIDER_TIMEOUT_MILLISECONDS, verifyJwt } from './oidc-provider.ts';
import { Refusal } from './refusal.ts';

// OpenID Connect's authorization code flow, with PKCE. The browser keeps one secret, the verifier, in a cookie.
// The challenge, the state and the nonce are hashes of it, so nothing is stored for a sign-in that never ends.

export interface CodeFlow {
  readonly oidc: OidcSettings & { readonly clientId: string };
  readonly redirectUri: string;
  readonly verifier: string;
}

const answerSchema = z.object({ id_token: z.string().optional(), error: z.string().optional() });
const hash = (text: string): string => createHash('sha256').update(text).digest('base64url');
const stateOf = (verifier: string): string => hash(`state ${verifier}`);
const nonceOf = (verifier: string): string => hash(`nonce ${verifier}`);

export const newVerifier = (): string => randomBytes(32).toString('base64url');

export async function authorizationUrl({ oidc, redirectUri, verifier }: CodeFlow): Promise<string> {
  const url = new URL(await endpointOf(oidc, 'authorization_endpoint'));
  const parameters = {
    response_type: 'code',
    client_id: oidc.clientId,
    redirect_uri: redirectUri,
    scope: oidc.scope,
    state: stateOf(verifier),
    nonce: nonceOf(verifier),
    code_challenge: hash(verifier),
    code_challenge_method: 'S256',
  };
  for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);
  return url.href;
}

/** The claims of the person who came back from the provider with this code. */
export async function redeemCode(
  { oidc, redirectUri, verifier }: CodeFlow,
  { code, state }: { readonly code: string; readonly state: string },
  secrets: Secrets,
): Promise<Claims> {
  if (state !== stateOf(verifier)) throw new Refusal(403, 'This sign-in was not begun here. Sign in again.');
  const { clientId, clientSecret } = oidc;
  const secret = clientSecret && (await secrets.get(clientSecret));
  if (clientSecret && !secret) throw new Refusal(502, `Set the secret ${secrets.locate(clientSecret)}.`);
  const basic = secret && btoa(`${encodeURIComponent(clientId)}:${encodeURIComponent(secret)}`);
  const answer = await fetch(await endpointOf(oidc, 'token_endpoint'), {
    method: 'POST',
    headers: basic ? { authorization: `Basic ${basic}` } : {},
    body: new URLSearchParams({
      grant_type: 'authorization_code',
      code,
      client_id: clientId,
      redirect_uri: redirectUri,
      code_verifier: verifier,
    }),
    redirect: 'error',
    signal: AbortSignal.timeout(PROVIDER_TIMEOUT_MILLISECONDS),
  })
    .then(async (response) => answerSchema.parse(await response.json()))
    .catch((error: unknown) => {
      throw new Refusal(502, `The provider gave no usable answer: ${messageOf(error)}`);
    });
  if (!answer.id_token)
    throw new Refusal(403, `The provider refused the sign-in (${answer.error ?? 'no ID token'}).`);
  const claims = await verifyJwt(answer.id_token, oidc.issuer, [clientId]);
  if (claims.nonce !== nonceOf(verifier)) throw new Refusal(403, 'The ID token is for another sign-in.');
  return claims;
}

async function endpointOf(
  { issuer }: OidcSettings,
  name: 'authorization_endpoint' | 'token_endpoint',
): Promise<string> {
  const address = (await oidcProvider(issuer))[name];
  if (!address) throw new Refusal(502, `${issuer} has no ${name}, so browsers cannot sign in there.`);
  return address;
}
