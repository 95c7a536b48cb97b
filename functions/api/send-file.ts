import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { TRANSFERS } from '../../shared/ports/object-keys.ts';
import type { Bytes } from '../../shared/ports/object-store.ts';
import { readAll } from '../../shared/ports/read-all.ts';
import { Refusal } from '../../shared/services/access/refusal.ts';
import type { Call } from './route.ts';

export interface FileFacts {
  readonly name: string;
  readonly contentType?: string | undefined;
  /** Have the browser save it, even if it could show it. */
  readonly download?: boolean | undefined;
}

/** Lambda answers with at most 6 MB, after base64. */
const MAX_DIRECT_BYTES = 4 * 1024 * 1024;
/** Types that cannot run a script as a page of ours. Everything else is a download without a type. */
const SHOWN = /^(application\/pdf|text\/plain|image\/(png|jpeg|gif))(; ?charset=[\w-]+)?$/i;

function presentation({ name, contentType = '', download }: FileFacts): {
  contentType: string;
  disposition: string;
} {
  const isShown = SHOWN.test(contentType);
  const plain = name.replace(/[^\w .()+-]/g, '_');
  const exact = encodeURIComponent(name.toWellFormed()).replace(/['()*]/g, escape);
  return {
    contentType: isShown ? contentType : 'application/octet-stream',
    disposition: `${isShown && !download ? 'inline' : 'attachment'}; filename="${plain}"; filename*=UTF-8''${exact}`,
  };
}

/** Answers with a stored object, or a range of it. Where it is too large for that, with a signed address. */
export async function sendObject(call: Call, key: string, facts: FileFacts): Promise<Response> {
  const { home, signer, http } = call;
  const size = (await home.objects.head(key))?.size;
  if (size === undefined) throw new Refusal(404, `The file "${facts.name}" is no longer kept.`);
  const range = rangeOf(http.req.header('range'), size);
  const length = range?.length ?? size;
  if (signer && length > MAX_DIRECT_BYTES)
    return http.redirect(await signer.download(key, presentation(facts)));
  http.header('Accept-Ranges', 'bytes');
  http.header('Content-Length', String(length));
  if (range) {
    http.status(206);
    http.header('Content-Range', `bytes ${range.offset}-${range.offset + length - 1}/${size}`);
  }
  return respond(call, home.objects.read(key, { range }), facts);
}

/** Answers with a file that is made for this request, of any size. */
export async function sendBytes(call: Call, bytes: Bytes, facts: FileFacts): Promise<Response> {
  const { home, signer } = call;
  if (!signer || (bytes instanceof Uint8Array && bytes.length <= MAX_DIRECT_BYTES))
    return respond(call, bytes, facts);
  const key = `${TRANSFERS}${randomUUID()}`;
  await home.objects.put(key, bytes);
  const size = (await home.objects.head(key))?.size ?? 0;
  return size > MAX_DIRECT_BYTES
    ? call.http.redirect(await signer.download(key, presentation(facts)), 303)
    : respond(call, await readAll(home.objects.read(key)), facts);
}

async function respond({ http }: Call, bytes: Bytes, facts: FileFacts): Promise<Response> {
  const body = bytes instanceof Uint8Array ? new Uint8Array(bytes) : await begun(bytes, http.req.method);
  const { contentType, disposition } = presentation(facts);
  http.header('Content-Type', contentType);
  http.header('Content-Disposition', disposition);
  // Browsers will not start their PDF viewer in a sandbox.
  if (contentType === 'application/pdf') http.header('Content-Security-Policy', "frame-ancestors 'self'");
  return http.newResponse(body);
}

/** The first chunk is read before the answer starts, so that a fault up to then still gets its own status. */
async function begun(bytes: AsyncIterable<Uint8Array>, method: string): Promise<ReadableStream | null> {
  if (method === 'HEAD') return null;
  const chunks = bytes[Symbol.asyncIterator]();
  const first = await chunks.next();
  async function* all(): AsyncGenerator<Uint8Array> {
    for (let next = first; !next.done; next = await chunks.next()) yield next.value;
  }
  const stream = Readable.from(all(), { objectMode: false }).once('close', () => chunks.return?.());
  return Readable.toWeb(stream) as ReadableStream;
}

/** A header in a form that is not understood asks for the whole file. */
function rangeOf(header: string | undefined, size: number): { offset: number; length: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (!first && !last) return undefined;
  const offset = first ? Number(first) : Math.max(0, size - Number(last));
  const end = first && last ? Math.min(Number(last) + 1, size) : size;
  if (offset >= end) throw new Refusal(416, `The range is outside the file's ${size} bytes.`);
  return { offset, length: end - offset };
}
