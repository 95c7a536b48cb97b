import type { OidcSettings } from '../../delivery/config/access-settings.ts';
import type { Principal } from './principal.ts';

export type Claims = Readonly<Record<string, unknown>>;

const NAME_CLAIMS = ['email', 'preferred_username', 'username', 'cognito:username', 'sub'];

/** Somebody has the roles and the grants of all the rules that apply to them. */
export function principalOfClaims(claims: Claims, { rules, nameClaim }: OidcSettings): Principal {
  const applying = rules.filter(
    // With many providers, anybody may type in any address.
    ({ claim, is }) =>
      (claim !== 'email' || String(claims.email_verified) === 'true') &&
      valuesOf(claims, claim).some((one) => is.includes(one)),
  );
  const all = <Value>(values: Value[][]): Value[] => [...new Set(values.flat())];
  return {
    name: [nameClaim ?? '', ...NAME_CLAIMS].flatMap((claim) => valuesOf(claims, claim))[0] ?? '',
    roles: all(applying.map(({ role }) => role)),
    types: all(applying.map(({ types }) => types)),
    groups: all(applying.map(({ groups }) => groups)),
  };
}

function valuesOf(claims: Claims, name: string): string[] {
  if (name === 'email' && String(claims.email_verified) === 'false') return [];
  // A name may hold dots itself, or lead into an object, as in realm_access.roles.
  const value = claims[name] ?? name.split('.').reduce<unknown>((at, step) => Object(at)[step], claims);
  if (name === 'scope' || name === 'scp') return [value ?? []].flat().join(' ').split(' ');
  return [value].flat().flatMap((one) => (/^(string|number|boolean)$/.test(typeof one) ? [String(one)] : []));
}
