import type { AccessSettings } from '../../delivery/config/access-settings.ts';
import type { Table } from '../../ports/table.ts';
import { ApiTokens, isLive, TOKEN_PREFIX } from './api-tokens.ts';
import { principalOfClaims } from './claim-rules.ts';
import { verifyJwt } from './oidc-provider.ts';
import type { Principal } from './principal.ts';
import { Refusal } from './refusal.ts';
import type { Credential } from './sessions.ts';

export async function verifyBearer(
  table: Table,
  { oidc }: AccessSettings,
  bearer: string,
): Promise<Credential> {
  if (oidc && !bearer.startsWith(TOKEN_PREFIX))
    return { claims: await verifyJwt(bearer, oidc.issuer, oidc.audience) };
  const token = await new ApiTokens(table).verify(bearer);
  if (!token)
    throw new Refusal(401, 'The token is wrong, expired or revoked. An administrator can make a new one.');
  return { token: token.id };
}

/** Who holds the credential, with the rights that they have now. */
export async function identify(table: Table, { oidc }: AccessSettings, held: Credential): Promise<Principal> {
  if ('claims' in held) {
    if (oidc && oidc.issuer === held.claims.iss) return principalOfClaims(held.claims, oidc);
  } else {
    const token = await new ApiTokens(table).get(held.token);
    if (token && isLive(token)) {
      const { name, id, roles, types, groups } = token;
      return { name: `${name} (token ${id})`, roles, types, groups };
    }
  }
  throw new Refusal(401, 'This sign-in is no longer valid. Sign in again.');
}
