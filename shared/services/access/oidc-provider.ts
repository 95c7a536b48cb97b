import { createRemoteJWKSet, errors, type JWTPayload, type JWTVerifyGetKey, jwtVerify } from 'jose';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { messageOf } from '../../base/faults/message-of.ts';
import { isSafeAddress } from '../../base/text/safe-address.ts';
import { Refusal } from './refusal.ts';

export const PROVIDER_TIMEOUT_MILLISECONDS = 10_000;
const CLOCK_TOLERANCE_SECONDS = 60;

const endpoint = z.string().refine(isSafeAddress);
const discoverySchema = z.object({
  issuer: z.string(),
  jwks_uri: endpoint,
  authorization_endpoint: endpoint.optional(),
  token_endpoint: endpoint.optional(),
});

export interface OidcProvider extends z.output<typeof discoverySchema> {
  readonly keys: JWTVerifyGetKey;
}

const providers = new LRUCache<string, OidcProvider>({ max: 4, ttl: 3_600_000, fetchMethod: discover });

export function oidcProvider(issuer: string): Promise<OidcProvider> {
  return providers.forceFetch(issuer);
}

async function discover(issuer: string): Promise<OidcProvider> {
  const address = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
  try {
    const response = await fetch(address, { signal: AbortSignal.timeout(PROVIDER_TIMEOUT_MILLISECONDS) });
    if (!response.ok) throw new Error(`it answered ${response.status}`);
    const { data } = discoverySchema.safeParse(await response.json());
    if (!data) throw new Error('it lacks the issuer, or https addresses for its keys and endpoints');
    if (data.issuer !== issuer) throw new Error(`it calls itself "${data.issuer}"`);
    return { ...data, keys: createRemoteJWKSet(new URL(data.jwks_uri)) };
  } catch (error) {
    throw new Refusal(502, `${address} cannot be used: ${messageOf(error)}. Check access.oidc.issuer.`);
  }
}

/** The claims of a token that this issuer signed for one of these audiences. */
export async function verifyJwt(
  token: string,
  issuer: string,
  audiences: readonly string[],
): Promise<JWTPayload> {
  const { keys } = await oidcProvider(issuer);
  const { payload } = await jwtVerify(token, keys, {
    issuer,
    requiredClaims: ['exp', 'sub'],
    clockTolerance: CLOCK_TOLERANCE_SECONDS,
  }).catch((error: unknown) => {
    const isProviders =
      !(error instanceof errors.JOSEError) ||
      ['ERR_JWKS_TIMEOUT', 'ERR_JWKS_INVALID', 'ERR_JOSE_GENERIC'].includes(error.code);
    throw isProviders
      ? new Refusal(502, `The keys of ${issuer} cannot be fetched: ${messageOf(error)}.`)
      : new Refusal(401, `The token is not accepted: ${messageOf(error)}.`);
  });
  // Cognito's access tokens name their client instead of an audience.
  const meantFor = payload.aud ?? (payload.token_use === 'access' ? payload.client_id : undefined);
  if ([meantFor].flat().some((one) => typeof one === 'string' && audiences.includes(one))) return payload;
  throw new Refusal(401, 'The token is meant for another audience.');
}
