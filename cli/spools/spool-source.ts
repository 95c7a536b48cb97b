import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { InputError } from '../../shared/base/faults/input-error.ts';
import { UsageError } from '../../shared/base/faults/usage-error.ts';
import { readUpTo } from '../../shared/input/reading/read-up-to.ts';
import { sampleBytes } from '../../shared/input/reading/sample-bytes.ts';
import { isZip, type ZipMember, type ZipSource, zipMembers } from '../../shared/input/reading/zip-members.ts';
import { checkSpoolFile, readSpoolFile } from './spool-file.ts';

export interface SpoolSource {
  readonly name: string;
  /** How many bytes will come, where that is known. */
  readonly size?: number;
  readonly bytes: AsyncIterable<Uint8Array>;
}

/** A zip's directory is at its end, so one that comes through a pipe is held in memory. */
const MAX_PIPED_ZIP_BYTES = 256 * 2 ** 20;
const MEMBERS_LISTED = 20;

/** Opens a file, or standard input for `-`. Of a zip archive it opens the only member, or the one named. */
export async function openSpoolSource(
  file: string,
  { member }: { member?: string } = {},
): Promise<SpoolSource> {
  const name = file === '-' ? 'standard input' : file;
  // A pipe or a device has a size of 0.
  const size = (await checkSpoolFile(file)) || undefined;
  const source = await sampleBytes(readSpoolFile(file));
  if (!isZip(source.sample.bytes)) {
    if (member === undefined) return { name, size, bytes: source.bytes };
    await source.close();
    throw new UsageError(`${name}: this is not a zip archive, so leave out --member.`);
  }
  const zip: ZipSource =
    size === undefined
      ? await inMemory(source.bytes, name)
      : {
          size,
          read: ({ offset, length }) => createReadStream(file, { start: offset, end: offset + length - 1 }),
        };
  await source.close();
  const chosen = await chooseMember(zipMembers(zip, name), member, name);
  return { name: `${name}, member ${chosen.name}`, size: chosen.size, bytes: chosen.bytes };
}

async function inMemory(bytes: AsyncIterable<Uint8Array>, name: string): Promise<ZipSource> {
  const whole = await readUpTo(bytes, MAX_PIPED_ZIP_BYTES);
  if (!whole)
    throw new InputError(
      `${name}: a zip archive over ${MAX_PIPED_ZIP_BYTES / 2 ** 20} MiB must be given as a file.`,
    );
  return {
    size: whole.length,
    read: ({ offset, length }) => Readable.from(whole.subarray(offset, offset + length)),
  };
}

async function chooseMember(
  all: AsyncIterable<ZipMember>,
  wanted: string | undefined,
  name: string,
): Promise<ZipMember> {
  const members: ZipMember[] = [];
  for await (const member of all) members.push(member);
  const exact = members.filter((member) => wanted === undefined || member.name === wanted);
  const [chosen, another] =
    exact.length > 0 ? exact : members.filter((member) => member.name.endsWith(`/${wanted}`));
  if (chosen && !another) return chosen;
  const list = members.slice(0, MEMBERS_LISTED).map((member) => `\n  ${member.name}`);
  if (members.length > MEMBERS_LISTED) list.push(`\n  and ${members.length - MEMBERS_LISTED} more`);
  const problem = chosen ? 'holds several files' : `has no member "${wanted}"`;
  throw new UsageError(`${name}: the zip archive ${problem}. Choose one with --member:${list.join('')}`);
}
