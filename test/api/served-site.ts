import { expect } from 'vitest';
import type { ApiHome } from '../../functions/api/api-home.ts';
import { createApi } from '../../functions/api/create-api.ts';
import { ROUTES } from '../../functions/api/routes.ts';
import type { Role } from '../../shared/delivery/config/access-settings.ts';
import { ApiTokens } from '../../shared/services/access/api-tokens.ts';
import { site } from '../support/site.ts';

export const ORIGIN = 'http://127.0.0.1:8080';

/** A published site and its API, in this process. Every JSON answer is checked against its route's schema. */
export async function servedSite(changes = {}, files = {}, options: Partial<ApiHome> = {}) {
  const place = site(changes, files);
  await place.publish();
  const home = await place.home();
  const app = createApi({
    home,
    outbox: home.outbox,
    configFolder: place.config,
    hostNames: [],
    onFault: (fault) => console.error(fault),
    ...options,
  });

  /** `request` is such as "GET /jobs". An object is sent as JSON, text and bytes as they are. */
  const client =
    (fixed: Record<string, string>) =>
    async (request: string, body?: unknown, extra = {}) => {
      const [, method, path] = /^(\w+) (.*)$/.exec(request)!;
      const isJson = typeof body === 'object' && !(body instanceof Uint8Array);
      const response = await app.request(`${ORIGIN}/api${path}`, {
        method,
        headers: { ...fixed, ...(isJson && { 'content-type': 'application/json' }), ...extra },
        body: isJson ? JSON.stringify(body) : (body as string),
      });
      const { status, headers } = response;
      const bytes = Buffer.from(await response.arrayBuffer());
      const json = headers.get('content-type')?.includes('json') ? JSON.parse(bytes.toString()) : undefined;
      const returns = routeOf(method!, path!)?.returns;
      if (status === 200 && typeof returns === 'object')
        expect(returns.safeParse(json).error).toBeUndefined();
      return { status, headers, bytes, json, message: json?.error?.message as string };
    };
  const token = async (role: Role | Role[], types = ['*'], groups = ['*']) =>
    new ApiTokens(home.table).create({ name: `${role}`, roles: [role].flat(), types, groups });
  const as = async (...rights: Parameters<typeof token>) =>
    client({ authorization: `Bearer ${(await token(...rights)).secret}` });
  return { ...place, app, client, token, as, admin: await as('administrator'), anybody: client({}) };
}

function routeOf(method: string, address: string) {
  const fits = (path: string) => new RegExp(`^${path.replace(/:\w+/g, '[^/]+')}(\\?|$)`).test(address);
  return ROUTES.find((route) => route.method === method && fits(route.path));
}
