import type { FaultOptions } from '../../base/faults/fanfold-error.ts';
import { UsageError } from '../../base/faults/usage-error.ts';
import type { Home } from '../../ports/home.ts';
import { Records } from '../../ports/records.ts';
import { CURRENT_KEY, currentPublication, type Publication } from './config-versions.ts';

export interface PublishResult {
  readonly version: string;
  /** False when this version was already the current one. */
  readonly changed: boolean;
}

export interface PublishOptions {
  /** Who publishes, for the history. */
  readonly by?: string | undefined;
  /** Refuse, with `NewerVersion`, unless this is still the current version. */
  readonly basedOn?: string | undefined;
  /** The change comes through the API. */
  readonly edited?: boolean | undefined;
  /** Refuse, with `NewerVersion`, to replace a change that came through the API and is in no folder yet. */
  readonly keepEdits?: boolean | undefined;
}

/** Somebody else has published since the caller last looked. */
export class NewerVersion extends UsageError {
  override readonly name: string = 'NewerVersion';

  constructor(message?: string, options?: FaultOptions) {
    super(message, { code: 'conflict', ...options });
  }
}

export function requireCurrent(current: Publication | undefined, basedOn: string): void {
  if (basedOn === (current?.version ?? '')) return;
  throw new NewerVersion(
    current
      ? `Version ${current.version} was published at ${current.at}${current.by ? ` by ${current.by}` : ''}, after the one that this change is based on.`
      : 'No version is published yet, so a change cannot be based on one.',
  );
}

/** Makes a stored version the one that new jobs use. */
export async function makeCurrent(
  home: Home,
  version: string,
  folder: string | undefined,
  { by, basedOn, edited, keepEdits }: PublishOptions,
): Promise<PublishResult> {
  const publications = new Records<Publication>(home.table);
  const publication = { version, at: new Date().toISOString(), folder, by, edited };
  let changed = false;
  await publications.change(CURRENT_KEY, (current) => {
    changed = current?.version !== version;
    if (changed && basedOn !== undefined) requireCurrent(current, basedOn);
    if (changed && keepEdits && current?.edited && current.folder === undefined) {
      throw new NewerVersion(
        `${current.by} changed the configuration in the console or the API at ${current.at}. fanfold pull brings that into your folder; publish --overwrite drops it.`,
      );
    }
    if (changed || !current) return publication;
    return current.folder === folder ? undefined : { ...current, folder };
  });
  if (changed)
    await publications.create(
      { partition: CURRENT_KEY.partition, sort: `history#${publication.at}` },
      publication,
    );
  return { version, changed };
}

/** Newest first. */
export function publicationHistory(home: Home): AsyncIterable<Publication> {
  return new Records<Publication>(home.table).query(CURRENT_KEY.partition, {
    prefix: 'history#',
    descending: true,
    pageSize: 50,
  });
}

/** Goes back to an earlier version, its tables too; by default to the one before the current. */
export async function rollBack(
  home: Home,
  wanted: string | undefined,
  options: PublishOptions = {},
): Promise<PublishResult> {
  // No folder is remembered, or the next release would publish the faulty one again.
  return makeCurrent(home, await earlierVersion(home, wanted), undefined, options);
}

export async function earlierVersion(home: Home, wanted: string | undefined): Promise<string> {
  const current = (await currentPublication(home))?.version;
  for await (const { version } of publicationHistory(home)) {
    if (wanted === undefined ? version !== current : version === wanted) return version;
  }
  throw new UsageError(
    wanted
      ? `Version ${wanted} was never published here. fanfold publish --list shows the versions.`
      : 'There is no earlier version.',
  );
}
