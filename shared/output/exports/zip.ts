export interface ZipEntry {
  readonly name: string;
  readonly bytes: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export interface ZipOptions {
  /** AES-256. File names are not hidden. */
  readonly password?: string | undefined;
  /** Default: a fixed time, so that a retry gives the same bytes. */
  readonly modified?: Date;
}

/** A zip file, in pieces as the entries' bytes come. Each entry is asked for when the one before it is complete. */
export async function* writeZip(
  entries: AsyncIterable<ZipEntry> | Iterable<ZipEntry>,
  { password, modified = new Date('2000-01-01T00:00:00Z') }: ZipOptions = {},
): AsyncIterable<Uint8Array> {
  const { configure, ZipWriter } = await import('@zip.js/zip.js');
  // By default all zips of a process share two turns. A zip that waits for its reader, or for the workbook
  // inside it, which is a zip too, would keep the others waiting for ever.
  configure({ maxWorkers: Number.MAX_SAFE_INTEGER });
  let fail = (_error: unknown): void => {};
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
    start(controller) {
      fail = (error) => controller.error(error);
    },
  });
  const zip = new ZipWriter(writable, {
    useWebWorkers: false,
    // Spreadsheets refuse it where it is not needed. The limit without it is 4 GB.
    zip64: false,
    extendedTimestamp: false,
    // The format has no time zone, and the library writes the machine's.
    lastModDate: new Date(modified.getTime() + modified.getTimezoneOffset() * 60_000),
    ...(password === undefined ? {} : { password, encryptionStrength: 3 }),
  });
  // The source's own error must come out, since it may be a `Hold`.
  async function* watched({ bytes }: ZipEntry): AsyncIterable<Uint8Array> {
    try {
      yield* bytes;
    } catch (error) {
      fail(error);
      throw error;
    }
  }
  async function fill(): Promise<void> {
    for await (const entry of entries) await zip.add(entry.name, ReadableStream.from(watched(entry)));
    await zip.close();
  }
  fill().catch(fail);
  yield* readable;
}
