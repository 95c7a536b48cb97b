import { randomBytes } from 'node:crypto';
import { shortId } from '../../shared/base/text/digest.ts';
import type { Home } from '../../shared/ports/home.ts';
import { TRANSFERS } from '../../shared/ports/object-keys.ts';
import type { Principal } from '../../shared/services/access/principal.ts';
import { Refusal } from '../../shared/services/access/refusal.ts';
import { refuseLarger } from './read-request.ts';
import type { Call } from './route.ts';

/** The most that S3 takes in one PUT. */
export const MAX_FILE_BYTES = 5 * 1024 ** 3;
const UPLOAD_ID = /^\d{13}-[0-9a-f]{32}$/;
const KEPT_MILLISECONDS = 24 * 3_600_000;

/** The key holds who asked for it, so nobody can take another's upload. */
export function stagedKey({ name }: Principal, id: string): string {
  if (!UPLOAD_ID.test(id))
    throw new Refusal(400, '"upload": Give the id that POST /api/uploads answered with.');
  return `${TRANSFERS}${id}-${shortId(name)}`;
}

export async function* readStaged(home: Home, key: string, maxBytes: number): AsyncGenerator<Uint8Array> {
  const staged = await home.objects.head(key);
  if (!staged) throw new Refusal(404, '"upload": No file has been put there, or it was used already.');
  refuseLarger(staged.size, maxBytes);
  yield* home.objects.read(key);
}

/** For a store without lifecycle rules. */
export async function sweepStaged({ objects }: Home): Promise<void> {
  for await (const key of objects.list(TRANSFERS)) {
    if (Number.parseInt(key.slice(TRANSFERS.length), 10) < Date.now() - KEPT_MILLISECONDS)
      await objects.delete(key);
  }
}

export function newUploadId(): string {
  return `${Date.now()}-${randomBytes(16).toString('hex')}`;
}

/** For work that reads the request's file more than once. */
export async function withKeptFile<Result>(
  { home, http, file }: Call,
  work: (content: () => AsyncIterable<Uint8Array>) => Promise<Result>,
): Promise<Result> {
  if (http.req.query('upload') !== undefined) return work(file);
  const key = TRANSFERS + newUploadId();
  await home.objects.put(key, file());
  try {
    return await work(() => home.objects.read(key));
  } finally {
    await home.objects.delete(key);
  }
}
