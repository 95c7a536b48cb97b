import { z } from 'zod';
import { ACCESS_OUTCOMES, AccessLog } from '../../../shared/services/access/access-log.ts';
import { ApiTokens } from '../../../shared/services/access/api-tokens.ts';
import { Refusal } from '../../../shared/services/access/refusal.ts';
import { tokenRequest, tokenRequestSchema } from '../../../shared/services/access/token-request.ts';
import { cursor, limit, shortText, time } from '../request-schemas.ts';
import { type Route, route } from '../route.ts';

const forAdministrators = { role: 'administrator', grant: 'none' } as const;
const text = z.string().optional();
const tokenSchema = tokenRequestSchema
  .extend({
    id: z.string(),
    created: z.string(),
    createdBy: text,
    expires: text,
    revoked: text,
  })
  .meta({ title: 'Token' });

export const accessRoutes: Route[] = [
  route({
    ...forAdministrators,
    method: 'GET',
    path: '/tokens',
    summary: 'The API tokens, without their secrets',
    audit: 'token.list',
    returns: z.object({ tokens: z.array(tokenSchema) }),
    handle: async ({ home }) => ({ tokens: await new ApiTokens(home.table).list() }),
  }),
  route({
    ...forAdministrators,
    method: 'POST',
    path: '/tokens',
    summary: 'Make a token. Its secret is shown this once',
    audit: 'token.create',
    body: tokenRequestSchema,
    returns: z.object({ token: tokenSchema, secret: z.string() }),
    async handle({ home, body, principal, note }) {
      const made = await new ApiTokens(home.table).create(tokenRequest(body, principal.name));
      note(`token ${made.token.id} ${JSON.stringify(body)}`);
      return made;
    },
  }),
  route({
    ...forAdministrators,
    method: 'DELETE',
    path: '/tokens/:id',
    summary: 'Revoke a token, and the sign-ins made with it',
    audit: 'token.revoke',
    params: z.strictObject({ id: shortText }),
    returns: tokenSchema,
    async handle({ home, params }) {
      const tokens = new ApiTokens(home.table);
      if (!(await tokens.get(params.id))) throw new Refusal(404, 'There is no token with this id.');
      return tokens.revoke(params.id);
    },
  }),
  route({
    ...forAdministrators,
    method: 'GET',
    path: '/audit',
    summary: 'Who read, searched or changed what, and who was turned away; newest first',
    audit: 'audit.search',
    query: z.strictObject({
      by: shortText.optional().describe('Any part of the name.'),
      action: shortText.optional().describe('An operationId, or its start.'),
      outcome: z.enum(ACCESS_OUTCOMES).optional(),
      text: shortText.optional().describe("Any part of the request or the detail, such as a job's id."),
      since: time.optional(),
      until: time.optional(),
      limit,
      cursor: cursor(/^[\d:.TZ-]{24}_[0-9a-f]{12}$/),
    }),
    returns: z.object({
      entries: z.array(
        z
          .object({
            id: z.string(),
            at: z.string(),
            by: text,
            action: z.string(),
            outcome: z.enum(ACCESS_OUTCOMES),
            request: text,
            status: z.int().optional(),
            address: text,
            detail: text,
          })
          .meta({ title: 'AccessEntry' }),
      ),
      cursor: text,
    }),
    handle: ({ home, query }) => new AccessLog(home.table).search(query),
  }),
];
