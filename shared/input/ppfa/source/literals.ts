import { singleByteCharacters } from '../../reading/encodings/code-page.ts';
import type { Command } from './command.ts';

export type DataType = 'EBCDIC' | 'ASCII' | 'UNICODE' | 'UTF8' | 'UTF16';

const PREFIXES = ['C', 'X', 'A', 'E', 'U8', 'U16', 'G', 'K', 'X8', 'X16'] as const;
const MAX_TEXT_LENGTH = 65_535;
/** PPFA's own code page. */
const EBCDIC = singleByteCharacters(500);

export function seesLiteral(command: Command): boolean {
  return command.peek(command.sees(...PREFIXES) ? 1 : 0)?.kind === 'quoted';
}

/** One quoted text with its prefix. Hexadecimal is read in the data's encoding. */
export function readLiteral(command: Command, type: DataType): string {
  return decode(command, command.take(...PREFIXES), type);
}

/** Texts in a row, each perhaps with a count and a length: `3 'ab' L(10) 'c'`. */
export function readText(command: Command, type: DataType): string {
  let text = '';
  do {
    let count = 1;
    if (/^D\d+$/.test(command.peek()?.text ?? '') && !seesLiteral(command))
      count = Number(command.name().slice(1));
    else if (command.seesNumber()) count = command.integer(1, MAX_TEXT_LENGTH);
    const prefix = command.take(...PREFIXES);
    let length: number | undefined;
    command.take('L');
    if (command.take('(')) {
      length = command.integer(1, MAX_TEXT_LENGTH);
      command.expect(')');
    }
    const one = decode(command, prefix, type);
    if (text.length + count * (length ?? one.length) > MAX_TEXT_LENGTH) {
      throw command.error(`This text is past the limit of ${MAX_TEXT_LENGTH} characters.`);
    }
    text += (length ? one.padEnd(length).slice(0, length) : one).repeat(count);
  } while (seesLiteral(command) || command.seesNumber() || command.sees('L', '(', ...PREFIXES));
  return text;
}

/** Text that sorts as the host's bytes do: in EBCDIC, letters come before digits. */
export function inDataOrder(text: string, type: DataType): string {
  if (type !== 'EBCDIC') return text;
  return text.replace(/./gs, (one) =>
    EBCDIC.includes(one) ? String.fromCharCode(EBCDIC.lastIndexOf(one)) : one,
  );
}

function decode(command: Command, prefix: string | undefined, type: DataType): string {
  const text = command.quoted();
  if (prefix === 'K')
    throw command.error("Fanfold does not support Kanji numbers. Write the characters in 'quotes'.");
  if (!prefix?.startsWith('X')) return text;
  if (!/^([\da-f]{2})+$/i.test(text)) throw command.error(`X'${text}' is not pairs of hexadecimal digits.`);
  const bytes = Buffer.from(text, 'hex');
  const encoding = { X8: 'UTF8', X16: 'UTF16' }[prefix] ?? type;
  if (encoding === 'EBCDIC') return Array.from(bytes, (byte) => EBCDIC.charAt(byte)).join('');
  if (encoding === 'ASCII' || encoding === 'UTF8')
    return bytes.toString(encoding === 'UTF8' ? 'utf8' : 'latin1');
  if (bytes.length % 2 === 1) throw command.error(`X'${text}' is not whole UTF-16 characters.`);
  return bytes.swap16().toString('utf16le');
}
