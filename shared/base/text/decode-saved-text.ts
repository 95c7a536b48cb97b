import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

/** A text file as editors and spreadsheets save it: UTF-8 or UTF-16, with or without a mark, else Windows-1252. */
export function decodeSavedText(content: Uint8Array): string {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  return iconv.decode(bytes, savedEncodingOf(bytes)).replace(/\r\n?/g, '\n').replaceAll('\u001a', '');
}

export function savedEncodingOf(bytes: Buffer): 'utf-16le' | 'utf-16be' | 'utf-8' | 'windows-1252' {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}
