import { createHash } from 'node:crypto';

/** SHA-256, in hex. */
export function digest(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

export async function digestStream(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

/** 64 bits of a digest: short enough to type, long enough not to collide. */
export function shortId(...parts: readonly unknown[]): string {
  return digest(JSON.stringify(parts)).slice(0, 16);
}
