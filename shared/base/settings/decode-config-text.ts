import { isUtf8 } from 'node:buffer';
import { decodeSavedText, savedEncodingOf } from '../text/decode-saved-text.ts';
import { isMostlyUtf8, MISREAD_WORD } from '../text/misread-text.ts';
import { ConfigError } from './place.ts';

/** As `decodeSavedText`, but text that would reach recipients garbled is refused. */
export function decodeConfigText(content: Uint8Array, shownAs: string): string {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const text = decodeSavedText(bytes);
  if (savedEncodingOf(bytes) !== 'windows-1252') return text;
  const refuse = (line: number, why: string): ConfigError => new ConfigError([`${shownAs}:${line}: ${why}`]);
  if (isMostlyUtf8(bytes)) {
    const lines = bytes.toString('latin1').split(/\r\n?|\n/);
    const damaged = lines.findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')));
    throw refuse(damaged + 1, 'The file is UTF-8, but this line is not. Type its accented letters again.');
  }
  const odd = MISREAD_WORD.exec(text);
  if (!odd) return text;
  throw refuse(
    text.slice(0, odd.index).split('\n').length,
    `"${odd[0]}" suggests a code page other than Windows-1252. Save the file as UTF-8 (in Excel, CSV UTF-8).`,
  );
}
