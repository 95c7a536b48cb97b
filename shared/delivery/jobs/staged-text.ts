import { randomUUID } from 'node:crypto';
import { shortId } from '../../base/text/digest.ts';
import { sampleBytes } from '../../input/reading/sample-bytes.ts';
import type { ObjectStore } from '../../ports/object-store.ts';
import type { ByteRange, TextSummary } from '../archive/archived-document.ts';
import { type PackedText, packText, type TextPages } from '../archive/text/pack-text.ts';
import { outputKey } from './job-objects.ts';

/** A document's text between the render and distribute stages. */
export type StagedText = { readonly summary: TextSummary } & (
  | { readonly base64: string }
  | { readonly key: string; readonly range: ByteRange }
);

interface Load {
  readonly parts: Buffer[];
  readonly digests: string[];
  size: number;
  /** Its key, once it is stored. */
  readonly stored: Promise<string>;
}

/** A page or two travels in the delivery's own row, which saves a write for each document of a large run. */
const MOST_BYTES_IN_A_ROW = 3000;
const MOST_BYTES_IN_MEMORY = 2 ** 20;

/** Stages the texts of a job's documents. Those that are ready in one turn of the event loop share an object. */
export class TextStager {
  readonly #objects: ObjectStore;
  readonly #job: string;
  #load: Load | undefined;

  constructor(objects: ObjectStore, job: string) {
    this.#objects = objects;
    this.#job = job;
  }

  async stage(pages: TextPages): Promise<StagedText> {
    const packed = packText(pages);
    const { sample, bytes: all } = await sampleBytes(packed.bytes, MOST_BYTES_IN_MEMORY);
    if (!sample.whole) return this.#stageAlone(all, packed);
    const { bytes } = sample;
    const summary = packed.summary();
    if (bytes.length <= MOST_BYTES_IN_A_ROW) return { summary, base64: bytes.toString('base64') };
    this.#load ??= this.#newLoad();
    const load = this.#load;
    const range = { offset: load.size, length: bytes.length };
    load.parts.push(bytes);
    load.digests.push(summary.sha256);
    load.size += bytes.length;
    return { summary, key: await load.stored, range };
  }

  /** Its content is not known yet, so a name by chance keeps two attempts apart. */
  async #stageAlone(bytes: AsyncIterable<Uint8Array>, packed: PackedText): Promise<StagedText> {
    const key = outputKey(this.#job, `${randomUUID()}.text`);
    await this.#objects.put(key, bytes);
    const summary = packed.summary();
    const { offset, length } = summary.directory;
    return { summary, key, range: { offset: 0, length: offset + length } };
  }

  #newLoad(): Load {
    const [parts, digests]: [Buffer[], string[]] = [[], []];
    const stored = new Promise((resolve) => setImmediate(resolve)).then(async () => {
      this.#load = undefined;
      // Named by its content, so that no other attempt can put other texts at these places.
      const key = outputKey(this.#job, `${shortId(digests)}.text`);
      await this.#objects.put(key, Buffer.concat(parts));
      return key;
    });
    return { parts, digests, size: 0, stored };
  }
}

export function stagedText(objects: ObjectStore, staged: StagedText): PackedText {
  return {
    bytes: 'key' in staged ? objects.read(staged.key, staged) : [Buffer.from(staged.base64, 'base64')],
    summary: () => staged.summary,
  };
}
