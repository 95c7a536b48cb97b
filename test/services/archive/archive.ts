import { buffer } from 'node:stream/consumers';
import type { ArchivedDocument } from '../../../shared/delivery/archive/archived-document.ts';
import type { Reach } from '../../../shared/delivery/archive/reach.ts';
import type { ArchiveQuery } from '../../../shared/delivery/archive/search/query.ts';
import { readContent } from '../../../shared/services/archive/fetch-document.ts';
import { allDocuments } from '../../../shared/services/archive/search/search.ts';
import { type Upload, uploadDocument } from '../../../shared/services/archive/upload-document.ts';
import { report, site } from '../../support/site.ts';

export const ARCHIVE = { archive: { type: 'statement', keys: ['account'] } };
export const EMAIL = { email: { to: '{{ customer.email }}' } };

/** A site that archives statements, with its configuration published. */
export async function archiveSite(changes: object = {}, files: Record<string, string> = {}) {
  const base = site({ reports: [report({ deliver: [ARCHIVE] })], ...changes }, files);
  await base.publish();
  const home = await base.home();
  let uploads = 0;
  return {
    ...base,
    home,
    async search(query: ArchiveQuery = {}, reach: Reach = 'all') {
      const found: ArchivedDocument[] = [];
      for await (const document of allDocuments(home, reach, query)) found.push(document);
      return found;
    },
    async add(
      type: string,
      keys: Record<string, string>,
      text: string | Buffer = `file ${++uploads}`,
      more: Partial<Upload> = {},
    ) {
      async function* content() {
        yield Buffer.from(text);
      }
      return (await uploadDocument(home, { type, keys, name: 'note.txt', content, ...more })).document;
    },
    content: (document: ArchivedDocument) => buffer(readContent(home, document)),
    async objects(prefix = '') {
      const keys: string[] = [];
      for await (const key of home.objects.list(prefix)) keys.push(key);
      return keys;
    },
  };
}
