import type { Context } from 'hono';
import { z } from 'zod';
import { Hold } from '../../shared/base/faults/hold.ts';
import { InputError } from '../../shared/base/faults/input-error.ts';
import { because, reasonOf } from '../../shared/base/faults/reason.ts';
import { SendFault } from '../../shared/base/faults/send-fault.ts';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { ConfigError } from '../../shared/base/settings/place.ts';
import { ArchiveConflict, NoSuchDocument } from '../../shared/delivery/archive/archive-faults.ts';
import { NewerVersion } from '../../shared/delivery/config/publications.ts';
import { Refusal, type RefusalStatus } from '../../shared/services/access/refusal.ts';
import type { ApiHome } from './api-home.ts';
import { detailsSchema } from './job-schemas.ts';

export const faultSchema = z
  .object({
    error: z.object({
      message: z.string().describe('For people. It may be reworded.'),
      code: z.string().describe('For programs.'),
      details: detailsSchema,
      problems: z.array(z.string()).optional(),
    }),
  })
  .meta({ title: 'Fault' });

export function statusOf(fault: unknown): RefusalStatus | 500 {
  if (fault instanceof Refusal) return fault.status;
  if (fault instanceof NoSuchDocument) return 404;
  if (fault instanceof NewerVersion || fault instanceof ArchiveConflict) return 409;
  if (fault instanceof ConfigError || fault instanceof InputError || fault instanceof Hold) return 422;
  if (fault instanceof SendFault) return 502;
  return fault instanceof UsageError ? 400 : 500;
}

export function answerFault(
  { onFault }: ApiHome,
  http: Context,
  fault: unknown,
  requestId: string,
): Response {
  const status = statusOf(fault);
  if (status === 500) onFault(fault, requestId);
  const {
    reason: message,
    code,
    details,
  } = status === 500
    ? because('internal-error', `Fanfold failed. Its log has the cause, under ${requestId}.`)
    : reasonOf(fault);
  const problems = fault instanceof ConfigError ? fault.problems : undefined;
  // Built afresh, so that no header of a half-made answer stays on it.
  const headers = new Headers(status === 401 ? { 'WWW-Authenticate': 'Bearer' } : {});
  const opensLink = http.req.method === 'GET' && http.req.header('accept')?.includes('text/html');
  if (status !== 401 || !opensLink)
    return Response.json({ error: { message, code, details, problems } }, { status, headers });
  const { pathname, search } = new URL(http.req.url);
  return new Response(null, {
    status: 302,
    headers: { Location: `/sign-in?next=${encodeURIComponent(pathname + search)}` },
  });
}
