import { createReadStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { makeFolder, writeDraft } from '../../../shared/ports/embedded/durable-files.ts';
import type { Upload } from '../gateway.ts';
import { type PrintedFile, readControlFile } from './control-file.ts';

const MAX_FILES_IN_JOB = 1000;

export interface PrintJobOptions {
  /** Holds data files until their job is whole. */
  readonly receivingFolder: string;
  /** Keeps data files that were acknowledged but whose job never became whole. */
  readonly unfinishedFolder: string;
  readonly maxMegabytes: number;
  readonly submit: (file: PrintedFile, bytes: Upload['bytes']) => Promise<void>;
}

/** Gathers a control file and its data files, in any order. Empty again once they have been submitted. */
export class PrintJob {
  readonly #options: PrintJobOptions;
  readonly #paths = new Map<string, string>();
  #wanted: PrintedFile[] | undefined;
  #bytes = 0;

  constructor(options: PrintJobOptions) {
    this.#options = options;
  }

  get isEmpty(): boolean {
    return this.#paths.size === 0 && !this.#wanted;
  }

  checkRoomFor(bytes: number): void {
    const { maxMegabytes } = this.#options;
    if (this.#bytes + bytes > maxMegabytes * 2 ** 20) {
      throw new Error(`the job is larger than ${maxMegabytes} MB. Raise intake.lpd.maxMegabytes to take it`);
    }
    if (this.#paths.size === MAX_FILES_IN_JOB)
      throw new Error(`the job has more than ${MAX_FILES_IN_JOB} files`);
  }

  addControlFile(text: string): void {
    if (this.#wanted && this.#paths.size > 0)
      throw new Error('a second job began before the first was whole');
    this.#wanted = readControlFile(text);
  }

  async addDataFile(dataName: string, bytes: AsyncIterable<Uint8Array>): Promise<void> {
    if (this.#paths.has(dataName)) throw new Error(`the data file ${dataName} came twice`);
    this.#paths.set(dataName, await writeDraft(this.#options.receivingFolder, this.#counted(bytes)));
  }

  /** With `last`, nothing more can come, and data without a control file goes in bare. */
  async submitIfWhole(last = false): Promise<void> {
    const wanted =
      this.#wanted ?? (last ? [...this.#paths.keys()].flatMap(() => readControlFile('')) : undefined);
    if (!wanted || this.#paths.size < wanted.length) return;
    // Some senders name a file one way in the control file and another way when they send it.
    const unnamed = [...this.#paths.keys()].filter(
      (name) => !wanted.some(({ dataName }) => dataName === name),
    );
    const sent = wanted.map(({ dataName }) =>
      this.#paths.has(dataName) ? dataName : (unnamed.shift() ?? ''),
    );
    for (const [index, file] of wanted.entries()) {
      const dataName = sent[index] ?? '';
      const path = this.#paths.get(dataName) ?? '';
      await this.#options.submit(file, readLazily(path));
      this.#paths.delete(dataName);
      await rm(path, { force: true });
    }
    this.#wanted = undefined;
    if (this.isEmpty) this.#bytes = 0;
  }

  async discard(): Promise<void> {
    for (const path of this.#paths.values()) await rm(path, { force: true });
    this.#paths.clear();
    this.#wanted = undefined;
    this.#bytes = 0;
  }

  /** Moves the data files out of harm's way, and returns their paths. */
  async setAside(): Promise<string[]> {
    const kept: string[] = [];
    for (const [dataName, path] of this.#paths) {
      await makeFolder(this.#options.unfinishedFolder);
      const target = join(this.#options.unfinishedFolder, `${basename(path, '.draft').slice(1)}.spool`);
      await rename(path, target);
      this.#paths.delete(dataName);
      kept.push(target);
    }
    return kept;
  }

  async *#counted(bytes: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
    for await (const chunk of bytes) {
      this.checkRoomFor(chunk.length);
      this.#bytes += chunk.length;
      yield chunk;
    }
  }
}

/** Opens nothing if the bytes are never asked for. */
async function* readLazily(path: string): AsyncIterable<Uint8Array> {
  yield* createReadStream(path);
}
