import { isAscii, isUtf8 } from 'node:buffer';
import { isMostlyUtf8, MISREAD_WORD } from '../../../base/text/misread-text.ts';
import type { Findings } from '../findings.ts';
import type { Decoder } from './decoder.ts';
import type { Encoding } from './encoding-names.ts';

/** X'80' to X'9F'. Node 20's TextDecoder reads them as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** Byte-order marks, which joined files have in the middle too, and the grid's own filler. */
const NOT_TEXT = /[\uFEFF\uFFFF]/g;
const ADVICE = 'Give the encoding that it has (--encoding).';

/** A decoder for any encoding but EBCDIC. Without one: ASCII, until a line shows which it is. */
export async function textDecoder(encoding: Encoding | undefined, findings: Findings): Promise<Decoder> {
  if (!encoding) return undecidedDecoder(findings);
  const { name, isGuess } = encoding;
  if (name === 'utf-8') return utf8Decoder(findings);
  if (name === 'windows-1252') return isGuess ? guessedWindows1252(findings) : windows1252Decoder;
  if (name.startsWith('utf-16')) return utf16Decoder(name, findings);
  const { default: iconv } = await import('iconv-lite');
  const decode = (bytes: Buffer): string => iconv.decode(bytes, name);
  return {
    name: () => name,
    decode,
    parts: partsBy(decode, isAscii),
    byteOf: (character) => iconv.encode(character, name)[0] ?? 0,
  };
}

/** `isOneToOne` says whether each of a chunk's bytes gives one character. */
function partsBy(decode: Decoder['decode'], isOneToOne: (bytes: Buffer) => boolean): Decoder['parts'] {
  return (bytes, offset) => {
    if (!isOneToOne(bytes)) return (start, end) => decode(bytes.subarray(start, end), offset + start);
    const text = decode(bytes, offset);
    return (start, end) => text.slice(start, end);
  };
}

function decodeWindows1252(bytes: Buffer): string {
  const text = bytes.toString('latin1');
  return isAscii(bytes)
    ? text
    : text.replace(/[\x80-\x9f]/g, (one) => WINDOWS_1252.charAt(one.charCodeAt(0) - 0x80));
}

const windows1252Decoder: Decoder = {
  name: () => 'windows-1252',
  decode: decodeWindows1252,
  parts: partsBy(decodeWindows1252, () => true),
  byteOf: (one) => (one > '\xff' ? 0x80 + WINDOWS_1252.indexOf(one) : one.charCodeAt(0)),
};

/** Any bytes are valid Windows-1252, so only the words can show that the guess is wrong. */
function guessedWindows1252(findings: Findings): Decoder {
  let hasWarned = false;
  function decode(bytes: Buffer): string {
    const text = decodeWindows1252(bytes);
    const [odd] = (!hasWarned && MISREAD_WORD.exec(text)) || [];
    if (odd) {
      hasWarned = true;
      findings.warn(
        `The file is read as windows-1252, but "${odd}" suggests another code page, such as cp1250 or cp1251. ${ADVICE}`,
      );
    }
    return text;
  }
  return { ...windows1252Decoder, decode, parts: partsBy(decode, () => true) };
}

function utf8Decoder(findings: Findings): Decoder {
  function decode(bytes: Buffer, offset: number): string {
    if (isAscii(bytes)) return bytes.toString('latin1');
    if (isUtf8(bytes)) return bytes.toString().replace(NOT_TEXT, '');
    const again = Buffer.from(bytes.toString());
    let at = bytes.findIndex((byte, index) => byte !== again[index]);
    if (at < 0) at = bytes.length;
    // The replacement character may share its first bytes with the sequence that it replaced.
    while (((again[at] ?? 0x80) & 0xc0) === 0x80) at--;
    if (/^[\xc2-\xf4][\x80-\xbf]{0,2}$/.test(bytes.toString('latin1', at, at + 4))) {
      throw findings.cutOff(offset + at, 'a UTF-8 character');
    }
    throw findings.faultAt(offset + at, `the file is read as UTF-8, but this byte is not. ${ADVICE}`);
  }
  return { name: () => 'utf-8', decode, parts: partsBy(decode, isAscii), byteOf: (one) => one.charCodeAt(0) };
}

function utf16Decoder(name: string, findings: Findings): Decoder {
  function decode(bytes: Buffer, offset: number): string {
    const text = (
      name === 'utf-16be' ? Buffer.from(bytes.subarray(0, bytes.length & ~1)).swap16() : bytes
    ).toString('utf16le');
    const whole = 2 * (/[\uD800-\uDBFF]/.test(text.slice(-1)) ? text.length - 1 : text.length);
    if (whole < bytes.length) throw findings.cutOff(offset + whole, 'a UTF-16 character');
    return text.replace(NOT_TEXT, '');
  }
  return {
    name: () => name,
    decode,
    parts: partsBy(decode, () => false),
    byteOf: (one) => one.charCodeAt(0),
  };
}

function undecidedDecoder(findings: Findings): Decoder {
  let decided: Decoder | undefined;
  function decode(bytes: Buffer, offset: number): string {
    if (!decided && !isAscii(bytes)) {
      const first = bytes.findIndex((byte) => byte > 0x7f);
      const rest = bytes.subarray(first);
      const end = rest.findIndex((byte) => byte === 0x0a || byte === 0x0d);
      decided = isMostlyUtf8(end < 0 ? rest : rest.subarray(0, end))
        ? utf8Decoder(findings)
        : guessedWindows1252(findings);
      findings.chose(
        `Encoding ${decided.name()}: from the first bytes beyond ASCII, at offset ${offset + first}.`,
      );
    }
    return decided ? decided.decode(bytes, offset) : bytes.toString('latin1');
  }
  return {
    name: () => decided?.name() ?? 'utf-8',
    decode,
    parts: partsBy(decode, isAscii),
    byteOf: windows1252Decoder.byteOf,
  };
}
