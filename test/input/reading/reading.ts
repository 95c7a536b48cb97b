import { singleByteCharacters } from '../../../shared/input/reading/encodings/code-page.ts';
import type { InputSettings } from '../../../shared/input/reading/input-settings.ts';
import { readSpool } from '../../../shared/input/spool/read-spool.ts';

/** Cuts bytes into chunks of these sizes, used in turn. */
export async function* chunked(bytes: Uint8Array, sizes = [65_536]) {
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const size = sizes[turn % sizes.length]!;
    yield bytes.subarray(at, at + size);
    at += size;
  }
}

export async function read(input: string | Uint8Array, settings: InputSettings = {}, sizes?: number[]) {
  const spool = await readSpool(chunked(Buffer.from(input), sizes), settings, 'SPOOL');
  const pages = [];
  for await (const page of spool.pages) pages.push(page);
  const { format, encoding, reasons } = spool;
  return {
    format,
    encoding,
    reasons,
    pages,
    grid: pages.map((page) => page.lines),
    warnings: spool.warnings(),
  };
}

export async function gridOf(input: string | Uint8Array, settings: InputSettings = {}) {
  return (await read(input, settings)).grid;
}

export function bytesOf(hex: string) {
  return Buffer.from(hex.replaceAll(' ', ''), 'hex');
}

const encoders = new Map<number, Map<string, number>>();

/** Line feeds become NL. The tables themselves are checked against `iconv` elsewhere. */
export function toEbcdic(text: string, ccsid = 37) {
  const encoder =
    encoders.get(ccsid) ??
    new Map([...singleByteCharacters(ccsid)].map((character, byte) => [character, byte] as const)).set(
      '\n',
      0x15,
    );
  encoders.set(ccsid, encoder);
  return Buffer.from([...text].map((character) => encoder.get(character)!));
}
