import { getMimeType } from 'hono/utils/mime';
import { z } from 'zod';
import { currentPublication, type Publication } from '../../../shared/delivery/config/config-versions.ts';
import { publicationHistory } from '../../../shared/delivery/config/publications.ts';
import { Refusal } from '../../../shared/services/access/refusal.ts';
import { isEditable, requireEditable } from '../../../shared/services/editing/editable-files.ts';
import { readDraft, versionId } from '../read-draft.ts';
import { limit, shortText } from '../request-schemas.ts';
import { type Route, route } from '../route.ts';
import { sendBytes } from '../send-file.ts';

const forDesigners = { method: 'GET', role: 'designer', grant: 'everything' } as const;
const query = z.strictObject({ version: versionId.optional().describe('Default: the current one.') });
const publicationSchema = z.object({ version: z.string(), at: z.string(), by: z.string().optional() });
const shown = ({ version, at, by }: Publication): object => ({ version, at, by });

export const configRoutes: Route[] = [
  route({
    ...forDesigners,
    path: '/config',
    summary: 'A version of the configuration, and its files',
    audit: 'config.read',
    query,
    returns: z.object({
      version: z.string().describe('Empty until one is published.'),
      current: publicationSchema.optional(),
      files: z.array(z.object({ name: z.string(), sha256: z.string(), editable: z.boolean() })),
      folder: z.boolean().describe('Whether changes are written to a config folder too.'),
    }),
    async handle(call) {
      const { base } = await readDraft(call, { basedOn: call.query.version, files: {} });
      const current = await currentPublication(call.home);
      return {
        version: base.version,
        current: current && shown(current),
        files: Object.entries(base.digests).map(([name, sha256]) => ({
          name,
          sha256,
          editable: isEditable(name),
        })),
        folder: call.configFolder !== undefined,
      };
    },
  }),
  route({
    ...forDesigners,
    path: '/config/versions',
    summary: 'What was published, newest first',
    audit: 'config.history',
    query: z.strictObject({ limit }),
    returns: z.object({ versions: z.array(publicationSchema) }),
    async handle({ home, query }) {
      const versions: object[] = [];
      for await (const publication of publicationHistory(home))
        if (versions.push(shown(publication)) === query.limit) break;
      return { versions };
    },
  }),
  route({
    ...forDesigners,
    path: '/config/files/:name{.+}',
    summary: 'One file of a version',
    audit: 'config.file',
    params: z.strictObject({ name: shortText }),
    query,
    returns: 'file',
    async handle(call) {
      const { name } = call.params;
      requireEditable(name);
      const { base } = await readDraft(call, { basedOn: call.query.version, files: {} });
      const content = await base.read(name);
      if (!content) throw new Refusal(404, `This version has no file "${name}".`);
      return sendBytes(call, content, { name: name.replace(/.*\//, ''), contentType: getMimeType(name) });
    },
  }),
];
