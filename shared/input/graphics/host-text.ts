import { singleByteCharacters } from '../reading/encodings/code-page.ts';

/** The code page of text in AFP objects that name none. */
export const INTERNATIONAL = 500;

/** Decodes a single-byte EBCDIC code page. */
export function hostText(ccsid: number): (bytes: Uint8Array) => string {
  const characters = singleByteCharacters(ccsid);
  return (bytes) => Array.from(bytes, (byte) => (byte === 0 ? '\0' : characters[byte])).join('');
}
