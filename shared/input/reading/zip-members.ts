import { crc32 } from 'node:zlib';
import type { Entry } from '@zip.js/zip.js';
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

const LOCAL_HEADER = 'PK\x03\x04';
const LOCAL_HEADER_BYTES = 30;
const DIRECTORY_HEADER_BYTES = 46;
const STORED = 0;
const DEFLATED = 8;
/** Folders, and what macOS and Windows add unasked. */
const LITTER = /\/$|(^|\/)(__MACOSX\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/;
const OFFICE_PARTS = ['[Content_Types].xml', 'META-INF/manifest.xml'];
/** Each member may bring a folder and a macOS twin of both. */
const MAX_ENTRIES = 4 * MAX_ZIP_MEMBERS;
/** The directory is read whole, and a damaged one can claim to be as long as the archive. */
const MAX_DIRECTORY_BYTES = 4096 * MAX_ENTRIES;

/** Office documents are zip files too, but not archives of spools. */
export function isZip(firstBytes: Uint8Array): boolean {
  const start = Buffer.from(firstBytes.subarray(0, ZIP_SIGNATURE_BYTES)).toString('latin1');
  return (start.startsWith(LOCAL_HEADER) || start.startsWith('PK\x05\x06')) && !OFFICE_DOCUMENT.test(start);
}

/** The files of a zip archive. The whole directory is checked against the limits before the first comes. */
export async function* zipMembers(source: ZipSource, name: string): AsyncGenerator<ZipMember> {
  const findings = new Findings(name);
  const files = (await directoryOf(source, findings))
    // Some Windows programs write backslashes.
    .map((entry) => ({ entry, path: entry.filename.replaceAll('\\', '/') }))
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
    const read = (): AsyncGenerator<Uint8Array> =>
      contents(source, entry, new Findings(`${name}, member ${path}`));
    yield { name: path, size: entry.uncompressedSize, bytes: { [Symbol.asyncIterator]: read } };
  }
}

function tooMany(findings: Findings): InputError {
  return findings.fault(
    `the zip archive holds more than the limit of ${MAX_ZIP_MEMBERS} files. Send it in parts.`,
  );
}

function damaged(findings: Findings, cause: string): InputError {
  return findings.fault(`the zip archive is cut off or damaged (${cause}). Transfer it again, in binary.`);
}

async function directoryOf(source: ZipSource, findings: Findings): Promise<Entry[]> {
  const zipJs = await import('@zip.js/zip.js/lib/zip-core.js');
  const sourceFaults = new Set<unknown>();
  async function readUint8Array(offset: number, length: number): Promise<Uint8Array> {
    if (Math.min(length, source.size - offset) > MAX_DIRECTORY_BYTES) {
      throw findings.fault(
        `the zip archive is damaged, or holds more than the limit of ${MAX_ZIP_MEMBERS} files. Transfer it again in binary, or send it in parts.`,
      );
    }
    try {
      // A copy, because the library expects `slice` to copy, and a Buffer's does not.
      return new Uint8Array(await readAll(range(source, offset, length)));
    } catch (error) {
      sourceFaults.add(error);
      throw error;
    }
  }
  // Names are never used as paths, so none is unsafe.
  const zip = new zipJs.ZipReader(
    Object.assign(new zipJs.Reader(source), { size: source.size, readUint8Array }),
    {
      filenameValidation: 'tolerant',
    },
  );
  const entries: Entry[] = [];
  try {
    for await (const entry of zip.getEntriesGenerator()) {
      if (entries.push(entry) > MAX_ENTRIES) throw tooMany(findings);
    }
  } catch (error) {
    throw sourceFaults.has(error) || error instanceof InputError
      ? error
      : damaged(findings, messageOf(error));
  }
  // The library reads past these faults, but each may hide a file, as when two archives are joined.
  const warned = (reason: string): boolean => zip.warnings?.some((one) => one.reason === reason) ?? false;
  if (warned(zipJs.WARNING_PREPENDED_DATA)) throw damaged(findings, 'there is data before its first file');
  if (warned(zipJs.WARNING_APPENDED_DATA)) throw damaged(findings, 'there is data after its end');
  // The warning alone also comes for a sound archive that Info-ZIP made from standard input.
  if (warned(zipJs.WARNING_TRAILING_CENTRAL_DIRECTORY_DATA) && lengthOf(entries) < (zip.directoryLength ?? 0))
    throw damaged(findings, 'its directory is longer than its count of files');
  return entries;
}

function lengthOf(entries: readonly Entry[]): number {
  const parts = entries.flatMap((entry) => [entry.rawFilename, entry.rawExtraField, entry.rawComment]);
  return parts.reduce((sum, { length }) => sum + length, entries.length * DIRECTORY_HEADER_BYTES);
}

/** A damaged directory can point anywhere, and S3 refuses a range that is empty or past the end. */
async function* range(source: ZipSource, offset: number, length: number): AsyncGenerator<Uint8Array> {
  const available = Math.min(length, source.size - offset);
  if (offset >= 0 && available > 0) yield* source.read({ offset, length: available });
}

/** A member's data follows its local header, whose name and extra field have lengths of their own. */
async function dataStart(source: ZipSource, { offset }: Entry, findings: Findings): Promise<number> {
  const header = await readAll(range(source, offset, LOCAL_HEADER_BYTES));
  if (header.length < LOCAL_HEADER_BYTES || header.toString('latin1', 0, 4) !== LOCAL_HEADER)
    throw damaged(findings, 'the member is not where the directory says');
  return offset + LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
}

/** One read of the source and Node's own inflater, so that the limits on expansion apply as the bytes come. */
async function* contents(source: ZipSource, entry: Entry, findings: Findings): AsyncGenerator<Uint8Array> {
  if (entry.encrypted) throw findings.fault('it has a password. Send it without one.');
  if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
    throw findings.fault(
      `Fanfold does not read zip method ${entry.compressionMethod}. Use Deflate, or gzip.`,
    );
  }
  const packed = range(source, await dataStart(source, entry, findings), entry.compressedSize);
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
