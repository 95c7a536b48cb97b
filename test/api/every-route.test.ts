import { describe, expect, it } from 'vitest';
import type { Route } from '../../functions/api/route.ts';
import { ROUTES } from '../../functions/api/routes.ts';
import { ROLES } from '../../shared/delivery/config/access-settings.ts';
import { hasRole } from '../../shared/services/access/principal.ts';
import { filledSite } from './filled-site.ts';

const CLOSED = ROUTES.filter(({ role }) => role !== 'public');
const nameOf = ({ method, path }: Route) => `${method} ${path}`;

describe('every route', () => {
  it('is closed to a caller without a live token, and the refusal is audited', async () => {
    const { anybody, client, token, admin, request } = await filledSite();
    const revoked = await token('administrator');
    await admin(`DELETE /tokens/${revoked.token.id}`);
    const guessed = (await token('administrator')).secret.replace(/.{8}$/, '00000000');
    const callers = [
      anybody,
      ...[revoked.secret, guessed].map((one) => client({ authorization: `Bearer ${one}` })),
    ];
    for (const route of CLOSED)
      for (const caller of callers) expect((await caller(...request(route))).status, nameOf(route)).toBe(401);
    const { entries } = (await admin('GET /audit?outcome=denied&limit=500')).json;
    expect(new Set(entries.map(({ action = '' }) => action))).toEqual(
      new Set(CLOSED.map(({ audit }) => audit)),
    );
  });

  it('is open to all, or free of grants, only where this list says so', () => {
    const open = ROUTES.filter(
      ({ role, grant }) => role === 'public' || (grant === 'none' && role !== 'administrator'),
    );
    expect(open.map((route) => `${nameOf(route)} ${route.role}`).sort()).toEqual([
      'DELETE /session reader',
      'GET /config/settings designer',
      'GET /links/:token public',
      'GET /me reader',
      'GET /openapi.json public',
      'GET /operations reader',
      'GET /session public',
      'GET /session/callback public',
      'GET /session/oidc public',
      'POST /session public',
      'POST /uploads operator,designer',
      'PUT /uploads/:id operator,designer',
    ]);
    const changes = CLOSED.filter(({ method, role }) => method !== 'GET' && role === 'reader');
    expect(changes.map(({ audit }) => audit).sort()).toEqual(['joblog.check', 'session.close']);
  });

  it('refuses the wrong role', async () => {
    const { as, request } = await filledSite();
    for (const role of ROLES) {
      const caller = await as(role);
      const rights = { roles: [role], types: [], groups: [] };
      for (const route of CLOSED) {
        if ([route.role].flat().some((one) => one !== 'public' && hasRole(rights, one))) continue;
        expect((await caller(...request(route))).status, `${role}: ${nameOf(route)}`).toBe(403);
      }
    }
  });

  it('gives nothing for the wrong grant, where it does for the right one', async () => {
    const { as, request, secrets } = await filledSite();
    const roles = ['operator', 'designer'] as const;
    const [wrong, right] = [await as([...roles], ['invoice'], ['OTHER*']), await as([...roles])];
    const governed = CLOSED.filter(({ grant, role }) => grant !== 'none' && role !== 'administrator');
    for (const route of governed) {
      const { status, bytes } = await wrong(...request(route));
      if (route.grant === 'filtered' && status === 200)
        expect(bytes.toString(), nameOf(route)).not.toMatch(secrets);
      else expect([403, 404], nameOf(route)).toContain(status);
    }
    for (const route of governed.filter(({ method, grant }) => method === 'GET' && grant !== 'everything')) {
      const { status, bytes } = await right(...request(route));
      expect(status, nameOf(route)).toBeLessThan(400);
      if (route.grant === 'filtered' && status === 200)
        expect(bytes.toString(), nameOf(route)).toMatch(secrets);
    }
    for (const route of governed.filter(({ method, grant }) => method !== 'GET' && grant !== 'everything'))
      expect([403, 404], nameOf(route)).not.toContain((await right(...request(route))).status);
  });
});
