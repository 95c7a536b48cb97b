import { z } from 'zod';
import { spanSchema } from '../../../shared/base/settings/value-schemas.ts';
import { contentKey } from '../../../shared/delivery/archive/archive-objects.ts';
import { readPdfPages } from '../../../shared/services/archive/fetch-document.ts';
import { findInDocument } from '../../../shared/services/archive/find-text.ts';
import { MAX_LINES, readLines } from '../../../shared/services/archive/read-text.ts';
import { archivedSchema, documentParams, guardDocument, showArchived } from '../archive-schemas.ts';
import { trailSchema } from '../job-schemas.ts';
import { flag, ordinal, shortText } from '../request-schemas.ts';
import { type Route, route } from '../route.ts';
import { sendBytes, sendObject } from '../send-file.ts';

const reading = { method: 'GET', role: 'reader', grant: guardDocument, params: documentParams } as const;
const lineSchema = z
  .object({
    number: z.int().describe('Through the document, from 1.'),
    page: z.int(),
    line: z.int().describe('Within the page.'),
    text: z.string(),
  })
  .meta({ title: 'Line' });
export const hitsSchema = z.object({
  hits: z.array(lineSchema.extend({ column: z.int() }).meta({ title: 'Hit' })),
  next: z.int().optional().describe('There are more: the "from" that gives them.'),
});

export const archiveDocumentRoutes: Route[] = [
  route({
    ...reading,
    path: '/archive/documents/:document',
    summary: 'One archived document, with its history',
    audit: 'document.read',
    returns: archivedSchema
      .extend({ details: z.unknown().optional(), audit: trailSchema })
      .meta({ title: 'ArchivedDetail' }),
    handle: async (_, document) => ({
      ...showArchived(document),
      details: document.details,
      audit: document.history,
    }),
  }),
  route({
    ...reading,
    path: '/archive/documents/:document/content',
    summary: "A document's file, or some pages of a PDF",
    audit: 'document.fetch',
    query: z.strictObject({
      pages: spanSchema.optional().describe('Such as 3 or 2-5.'),
      download: flag.optional(),
    }),
    returns: 'file',
    async handle(call, document) {
      const { pages, download } = call.query;
      const facts = { name: document.name, contentType: document.contentType, download };
      if (!pages) return sendObject(call, contentKey(document.id), facts);
      return sendBytes(call, await readPdfPages(call.home, document, pages), facts);
    },
  }),
  route({
    ...reading,
    path: '/archive/documents/:document/lines',
    summary: "A window of a document's text",
    audit: 'document.lines',
    query: z.strictObject({
      from: ordinal.optional().describe("A line's number."),
      page: ordinal.optional().describe('Instead: the top of this page.'),
      count: ordinal.max(MAX_LINES).default(200),
    }),
    returns: z.object({ total: z.int(), lines: z.array(lineSchema) }),
    handle: async ({ home, query }, document) => ({
      total: document.text?.lines ?? 0,
      lines: await readLines(home, document, query),
    }),
  }),
  route({
    ...reading,
    path: '/archive/documents/:document/find',
    summary: 'Find text within a document',
    audit: 'document.find',
    query: z.strictObject({
      text: shortText,
      matchCase: flag.optional(),
      from: ordinal.optional(),
      hits: ordinal.optional(),
    }),
    returns: hitsSchema,
    handle: ({ home, query }, document) => findInDocument(home, document, query),
  }),
];
