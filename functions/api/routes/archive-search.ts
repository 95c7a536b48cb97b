import { z } from 'zod';
import type { ArchivedDocument } from '../../../shared/delivery/archive/archived-document.ts';
import { typeNamed } from '../../../shared/delivery/archive/keys/key-values.ts';
import { getDocument } from '../../../shared/delivery/archive/reach.ts';
import { knownTypes } from '../../../shared/delivery/archive/search/query.ts';
import { reachOf } from '../../../shared/services/access/archive-reach.ts';
import { Refusal } from '../../../shared/services/access/refusal.ts';
import { currentRules } from '../../../shared/services/archive/current-rules.ts';
import { zipDocuments } from '../../../shared/services/archive/fetch-document.ts';
import { findInArchive } from '../../../shared/services/archive/find-text.ts';
import { allDocuments, searchArchive } from '../../../shared/services/archive/search/search.ts';
import { archivedSchema, archiveQuery, archiveQueryShape, showArchived } from '../archive-schemas.ts';
import { flag, limit, ordinal, several, shortText } from '../request-schemas.ts';
import { type Route, route } from '../route.ts';
import { sendBytes } from '../send-file.ts';
import { hitsSchema } from './archive-documents.ts';

const MOST_ZIPPED = 1000;
const MOST_ZIPPED_BYTES = 2 * 1024 ** 3;
const searching = { method: 'GET', role: 'reader', grant: 'filtered' } as const;
const cursor = z.string().optional();

export const archiveSearchRoutes: Route[] = [
  route({
    ...searching,
    path: '/archive/types',
    summary: 'The document types, with their keys',
    audit: 'archive.types',
    returns: z.object({
      types: z.array(
        z
          .object({ name: z.string(), keys: z.array(z.looseObject({ name: z.string(), type: z.string() })) })
          .meta({ title: 'DocumentType' }),
      ),
    }),
    async handle({ home, principal }) {
      const rules = await currentRules(home);
      const types = [...(await knownTypes(home.table, rules, await reachOf(home, principal)))];
      return {
        types: types.map(([name, keys]) => ({
          name,
          keys: keys.map((key) => ({ name: key, type: 'text', ...typeNamed(rules, name).keys?.[key] })),
        })),
      };
    },
  }),
  route({
    ...searching,
    path: '/archive/documents',
    summary: 'Search the archive by keys, newest first',
    audit: 'archive.search',
    query: z.strictObject({ ...archiveQueryShape, limit }),
    returns: z.object({ documents: z.array(archivedSchema), cursor }),
    async handle({ home, principal, query }) {
      const page = await searchArchive(home, await reachOf(home, principal), archiveQuery(query));
      return { documents: page.documents.map(showArchived), cursor: page.next };
    },
  }),
  route({
    ...searching,
    path: '/archive/find',
    summary: 'Find text within a window of the archive: give "since", a key or a job',
    audit: 'archive.find',
    query: z.strictObject({
      ...archiveQueryShape,
      text: shortText,
      matchCase: flag.optional(),
      hits: ordinal.max(100).default(10).describe('The most lines from one document.'),
    }),
    returns: z.object({
      documents: z.array(hitsSchema.extend({ document: archivedSchema }).meta({ title: 'Found' })),
      searched: z.int(),
      withoutText: z.int(),
      cursor,
    }),
    async handle({ home, principal, query: { text, matchCase, hits, ...query } }) {
      const reach = await reachOf(home, principal);
      const { documents, next, ...counts } = await findInArchive(home, reach, archiveQuery(query), {
        text,
        matchCase,
        hits,
      });
      return {
        documents: documents.map((one) => ({ ...one, document: showArchived(one.document) })),
        ...counts,
        cursor: next,
      };
    },
  }),
  route({
    ...searching,
    path: '/archive/zip',
    summary: 'The named documents, or all that a search finds, as one zip file',
    audit: 'archive.zip',
    query: z.strictObject({ ...archiveQueryShape, id: several(shortText).optional() }),
    returns: 'file',
    async handle(call) {
      const {
        home,
        principal,
        query: { id: ids, ...query },
      } = call;
      const reach = await reachOf(home, principal);
      const named = ids && (await Promise.all(ids.map((id) => getDocument(home, reach, id))));
      const documents: ArchivedDocument[] = [];
      let bytes = 0;
      for await (const document of named ?? allDocuments(home, reach, archiveQuery(query))) {
        bytes += document.size;
        if (documents.push(document) > MOST_ZIPPED || bytes > MOST_ZIPPED_BYTES)
          throw new Refusal(
            413,
            `A zip file takes up to ${MOST_ZIPPED} documents and 2 GB. Narrow the search.`,
          );
      }
      if (documents.length === 0) throw new Refusal(404, 'The search finds no document.');
      call.note(`${documents.length} documents: ${documents.map(({ id }) => id).join(' ')}`);
      return sendBytes(call, zipDocuments(home, documents), { name: 'documents.zip' });
    },
  }),
  route({
    ...searching,
    path: '/open/:type',
    summary:
      'A link that stays the same: the newest document with exactly these keys, as in /open/invoice?number=4711',
    audit: 'archive.open',
    params: z.strictObject({ type: shortText }),
    query: z.object({}).catchall(shortText),
    returns: 'redirect',
    async handle({ home, principal, params: { type }, query: keys, http }) {
      if (Object.keys(keys).length === 0)
        throw new Refusal(400, 'Give at least one key, as in ?number=4711.');
      for await (const { id } of allDocuments(home, await reachOf(home, principal), { types: [type], keys }))
        return http.redirect(`/api/archive/documents/${id}/content`);
      throw new Refusal(404, `There is no "${type}" with these keys, or none that you may see.`);
    },
  }),
];
