import { isUtf8 } from 'node:buffer';
import { crc32 } from 'node:zlib';
import type { Entry, ZipFile } from 'yauzl';
import { InputError } from '../../base/faults/input-error.ts';
import { messageOf } from '../../base/faults/message-of.ts';
import { MAX_ZIP_MEMBERS } from '../../page/model/input-limits.ts';
import { readAll } from '../../ports/read-all.ts';
import { OFFICE_DOCUMENT } from './detection/foreign-files.ts';
import { inflate, refuseExpansion } from './expand.ts';
import { Findings } from './findings.ts';

export interface ZipSource {
  readonly size: number;
  read(range: { offset: number; length: number }): AsyncIterable<Uint8Array>;
}

export interface ZipMember {
  /** Its path in the archive, as the sender wrote it: never use it as a path. */
  readonly name: string;
  readonly size: number;
  /** Read only when iterated, in any order. A damaged member throws here, and stops no other. */
  readonly bytes: AsyncIterable<Uint8Array>;
}

/** How many first bytes `isZip` needs. */
export const ZIP_SIGNATURE_BYTES = 64;

const STORED = 0;
const DEFLATED = 8;
/** Folders, and what macOS and Windows add unasked. */
const LITTER = /\/$|(^|\/)(__MACOSX\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/;
const OFFICE_PARTS = ['[Content_Types].xml', 'META-INF/manifest.xml'];
/** Each member may bring a folder and a macOS twin of both. */
const MAX_ENTRIES = 4 * MAX_ZIP_MEMBERS;

/** Office documents are zip files too, but not archives of spools. */
export function isZip(firstBytes: Uint8Array): boolean {
  const start = Buffer.from(firstBytes.subarray(0, ZIP_SIGNATURE_BYTES)).toString('latin1');
  return (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) && !OFFICE_DOCUMENT.test(start);
}

/** The files of a zip archive. The whole directory is checked against the limits before the first comes. */
export async function* zipMembers(source: ZipSource, name: string): AsyncGenerator<ZipMember> {
  const findings = new Findings(name);
  const yauzl = (await import('yauzl')).default;
  const sourceFaults = new Set<unknown>();
  const reader = new (class extends yauzl.RandomAccessReader {
    override read(
      into: Buffer,
      at: number,
      length: number,
      offset: number,
      done: (error: Error | null, size?: number) => void,
    ): void {
      readAll(range(source, offset, length)).then(
        (bytes) => done(null, bytes.copy(into, at)),
        (error) => {
          sourceFaults.add(error);
          done(error);
        },
      );
    }
  })();
  const damaged = (error: unknown): never => {
    if (sourceFaults.has(error) || error instanceof InputError) throw error;
    throw findings.fault(
      `the zip archive is cut off or damaged (${messageOf(error)}). Transfer it again, in binary.`,
    );
  };

  const options = { autoClose: false, decodeStrings: false, validateEntrySizes: false };
  const zip = await yauzl.fromRandomAccessReaderPromise(reader, source.size, options).catch(damaged);
  const files = (await entriesOf(zip, findings).catch(damaged))
    .map((entry) => ({
      entry,
      path: yauzl.getFileNameLowLevel(utf8Flagged(entry), entry.fileNameRaw, entry.extraFields, false),
    }))
    .filter(({ path }) => !LITTER.test(path));

  if (files.some(({ path }) => OFFICE_PARTS.includes(path))) {
    throw findings.fault(
      'this is an office document, which Fanfold does not read. Send the spool file itself.',
    );
  }
  if (files.length === 0) throw findings.fault('the zip archive holds no file.');
  if (files.length > MAX_ZIP_MEMBERS) throw tooMany(findings);
  refuseExpansion(
    source.size,
    files.reduce((sum, { entry }) => sum + entry.uncompressedSize, 0),
    findings,
  );

  for (const { entry, path } of files) {
    const dataStart = async (): Promise<number> =>
      (await zip.readLocalFileHeaderPromise(entry, { minimal: true }).catch(damaged)).fileDataStart;
    const read = (): AsyncGenerator<Uint8Array> =>
      contents(source, entry, dataStart, new Findings(`${name}, member ${path}`));
    yield { name: path, size: entry.uncompressedSize, bytes: { [Symbol.asyncIterator]: read } };
  }
}

/** macOS and Linux write UTF-8 names without the flag that says so. */
function utf8Flagged(entry: Entry): number {
  return entry.generalPurposeBitFlag | (isUtf8(entry.fileNameRaw) ? 0x800 : 0);
}

function tooMany(findings: Findings): InputError {
  return findings.fault(
    `the zip archive holds more than the limit of ${MAX_ZIP_MEMBERS} files. Send it in parts.`,
  );
}

async function entriesOf(zip: ZipFile, findings: Findings): Promise<Entry[]> {
  if (zip.entryCount > MAX_ENTRIES) throw tooMany(findings);
  const entries: Entry[] = [];
  for await (const entry of zip.eachEntry()) entries.push(entry);
  return entries;
}

/** A damaged directory can point anywhere, and S3 refuses a range that is empty or past the end. */
async function* range(source: ZipSource, offset: number, length: number): AsyncGenerator<Uint8Array> {
  const available = Math.min(length, source.size - offset);
  if (offset >= 0 && available > 0) yield* source.read({ offset, length: available });
}

async function* contents(
  source: ZipSource,
  entry: Entry,
  dataStart: () => Promise<number>,
  findings: Findings,
): AsyncGenerator<Uint8Array> {
  if (entry.isEncrypted()) throw findings.fault('it has a password. Send it without one.');
  if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
    throw findings.fault(
      `Fanfold does not read zip method ${entry.compressionMethod}. Use Deflate, or gzip.`,
    );
  }
  const packed = range(source, await dataStart(), entry.compressedSize);
  let size = 0;
  let checksum = 0;
  for await (const chunk of entry.compressionMethod === STORED ? packed : inflate(packed, findings)) {
    size += chunk.length;
    if (size > entry.uncompressedSize) break;
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (size !== entry.uncompressedSize || checksum !== entry.crc32) {
    throw findings.fault(
      'it is damaged: its size or checksum is wrong. Transfer the archive again, in binary.',
    );
  }
}
