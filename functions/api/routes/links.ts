import { z } from 'zod';
import { resolveLink } from '../../../shared/delivery/channels/email/links.ts';
import { Refusal } from '../../../shared/services/access/refusal.ts';
import { type Route, route } from '../route.ts';
import { sendObject } from '../send-file.ts';

export const linkRoutes: readonly Route[] = [
  route({
    method: 'GET',
    path: '/links/:token',
    summary: 'A document that was too large to attach to its email',
    role: 'public',
    grant: 'none',
    audit: 'link.open',
    params: z.object({ token: z.string() }),
    returns: 'file',
    async handle(call) {
      const file = await resolveLink(call.home, call.params.token);
      if (!file)
        throw new Refusal(404, 'There is no such link. Check that all of it was copied from the email.');
      if (file === 'expired')
        throw new Refusal(410, 'This link has expired. Ask the sender to send the document again.');
      call.note(file.key);
      return sendObject(call, file.key, { ...file, download: true });
    },
  }),
];
