import { posix } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../shared/base/faults/message-of.ts';
import { INCOMING } from '../../shared/ports/object-keys.ts';
import type { ObjectStore } from '../../shared/ports/object-store.ts';
import type { Gateway } from './gateway.ts';
import { poll, type Round } from './poll.ts';

const POLL_SECONDS = 0.5;
const LONGEST_PAUSE_SECONDS = 60;

/** Moves uploads from a local store to a bucket. It only ever puts, and deletes its copy only after that. */
export function forwardUploads(
  local: ObjectStore,
  openBucket: () => Promise<ObjectStore>,
  tell: (message: string) => void,
): Gateway {
  /** Uploads that have failed least go first, so that one which the bucket refuses blocks no other. */
  const failures = new Map<string, number>();
  let pauseSeconds = 0;

  async function forward(key: string, signal: AbortSignal): Promise<void> {
    async function* bytes(): AsyncIterable<Uint8Array> {
      for await (const chunk of local.read(key)) {
        signal.throwIfAborted();
        yield chunk;
      }
    }
    const bucket = await openBucket();
    const found = await local.head(key);
    if (!found) return;
    await bucket.put(key, bytes(), { metadata: found.metadata });
    await local.delete(key);
    tell(`Forwarded ${posix.basename(key)} to ${bucket.locate(INCOMING)}.`);
  }

  async function look({ signal, warn }: Round): Promise<void> {
    const keys: string[] = [];
    for await (const key of local.list(INCOMING)) keys.push(key);
    for (const key of keys.sort((a, b) => (failures.get(a) ?? 0) - (failures.get(b) ?? 0))) {
      if (signal.aborted) return;
      try {
        await forward(key, signal);
        failures.delete(key);
        pauseSeconds = 0;
      } catch (error) {
        failures.set(key, (failures.get(key) ?? 0) + 1);
        warn(`Cannot forward yet, so spools wait in ${local.locate(INCOMING)}: ${messageOf(error)}`);
        pauseSeconds = Math.min(pauseSeconds * 2 || 1, LONGEST_PAUSE_SECONDS);
        return sleep(pauseSeconds * 1000, undefined, { signal });
      }
    }
  }

  return poll(POLL_SECONDS, tell, look);
}
