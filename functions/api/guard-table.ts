import { nameInFolder } from '../../shared/base/settings/config-files.ts';
import { publishedConfig } from '../../shared/delivery/config/config-versions.ts';
import type { Settings } from '../../shared/delivery/config/settings.ts';
import { tableSubjects } from '../../shared/services/access/job-subjects.ts';
import { Refusal } from '../../shared/services/access/refusal.ts';
import type { Draft } from '../../shared/services/editing/draft.ts';
import { notPublished, readDraft } from './read-draft.ts';
import type { Call, Guarded } from './route.ts';

export interface TableTarget {
  /** The current version, without edits. */
  readonly draft: Draft;
  readonly file: string;
  readonly key: string | undefined;
  /** Changes whenever the table's file does. */
  readonly revision: string;
  read(): Promise<Uint8Array>;
}

const fileOf = ({ file }: { readonly file: string }): string => nameInFolder(file) ?? file;

/** Two tables may share a file, and then it takes the grants of both. */
export function subjectsOfTable(
  settings: Settings,
  table: { readonly file: string },
): Guarded<never>['subjects'] {
  return Object.entries(settings.tables).flatMap(([name, other]) =>
    fileOf(other) === fileOf(table) ? tableSubjects(settings, name) : [],
  );
}

export async function guardTable(call: Call<{ table: string }>): Promise<Guarded<TableTarget>> {
  const draft = await readDraft(call, { files: {} });
  if (draft.base.version === '') throw notPublished();
  const { settings } = await publishedConfig(call.home, draft.base.version);
  const table = new Map(Object.entries(settings.tables)).get(call.params.table);
  if (!table) throw new Refusal(404, `There is no table "${call.params.table}".`);
  const file = fileOf(table);
  async function read(): Promise<Uint8Array> {
    const content = await draft.base.read(file);
    if (!content) throw new Refusal(409, `${file} is not kept with this version. Publish the folder again.`);
    return content;
  }
  return {
    target: { draft, file, key: table.key, revision: draft.base.digests[file] ?? '', read },
    subjects: subjectsOfTable(settings, table),
  };
}
