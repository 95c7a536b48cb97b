import type { Context } from 'hono';
import { messageOf } from '../../shared/base/faults/message-of.ts';
import { currentConfig } from '../../shared/delivery/config/config-versions.ts';
import { hasRole, type Principal } from '../../shared/services/access/principal.ts';
import { Refusal } from '../../shared/services/access/refusal.ts';
import { answerFault, statusOf } from './answer-fault.ts';
import type { ApiHome } from './api-home.ts';
import { authenticate } from './authenticate.ts';
import { ownOrigin, refuseOtherSites } from './own-origin.ts';
import { limitedBody, readRequest } from './read-request.ts';
import type { OpenEntry } from './request-audit.ts';
import { requireGrants } from './require-grants.ts';
import type { Call, Route } from './route.ts';
import { MAX_FILE_BYTES, readStaged, stagedKey } from './staged-uploads.ts';

const NOBODY: Principal = { name: '', roles: [], types: [], groups: [] };

/** Every request goes this way. An answer leaves only once its audit entry is stored. */
export async function answerRoute(
  api: ApiHome,
  route: Route,
  http: Context,
  entry: OpenEntry,
): Promise<Response> {
  let response: Response;
  try {
    response = await checkAndHandle(api, route, http, entry);
  } catch (fault) {
    if (statusOf(fault) !== 500) entry.note(messageOf(fault));
    await entry.ended(statusOf(fault));
    return answerFault(api, http, fault, entry.id);
  }
  await entry.ended(response.status);
  return response;
}

async function checkAndHandle(
  api: ApiHome,
  route: Route,
  http: Context,
  entry: OpenEntry,
): Promise<Response> {
  const { home } = api;
  const { role, grant, maxBytes = MAX_FILE_BYTES } = route;
  const access = (await currentConfig(home))?.settings.access ?? {};
  const origin = ownOrigin(api, access, http);
  refuseOtherSites(http, origin, false);

  const principal = role === 'public' ? NOBODY : await authenticate({ home, http, access, origin });
  if (role !== 'public') {
    entry.note('', principal.name);
    const roles = [role].flat();
    if (!roles.some((one) => hasRole(principal, one)))
      throw new Refusal(403, `This needs the role "${roles.join('" or "')}". Ask an administrator.`);
  }
  if (grant === 'everything') requireGrants(principal, [grant]);

  const upload = route.file && http.req.query('upload');
  const staged = upload === undefined ? undefined : stagedKey(principal, upload);
  const call: Call = {
    ...api,
    ...(await readRequest(route, http)),
    http,
    access,
    origin,
    principal,
    file: () => (staged ? readStaged(home, staged, maxBytes) : limitedBody(http, maxBytes)),
    note: entry.note,
  };
  const guarded = typeof grant === 'function' ? await grant(call) : undefined;
  requireGrants(principal, guarded?.subjects ?? []);

  if (route.method !== 'GET' && role !== 'public') await entry.started();
  const result = await route.handle(call, guarded?.target);
  if (staged) await home.objects.delete(staged);
  return result instanceof Response ? result : http.json(result);
}
