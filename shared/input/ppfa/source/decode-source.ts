import { decodeSavedText } from '../../../base/text/decode-saved-text.ts';
import { EBCDIC_BLANK, singleByteCharacters } from '../../reading/encodings/code-page.ts';

const CARD_COLUMNS = 80;
const EBCDIC_SEMICOLON = 0x5e;
const ASCII_SEMICOLON = 0x3b;

/** Source as an editor saves it, or as a binary transfer of its library member leaves it: EBCDIC cards. */
export function decodeSource(content: Uint8Array): string {
  const isEbcdic =
    !content.includes(ASCII_SEMICOLON) &&
    content.includes(EBCDIC_SEMICOLON) &&
    content.includes(EBCDIC_BLANK);
  const characters = singleByteCharacters(500, [0x15, 0x25]);
  const text = isEbcdic
    ? Array.from(content, (byte) => characters.charAt(byte)).join('')
    : decodeSavedText(content);
  const isCards =
    !text.includes('\n') && text.length % CARD_COLUMNS === 0 && (isEbcdic || /^.{72}[ \d]{8}/.test(text));
  return isCards ? text.replace(/.{80}/gs, '$&\n') : text;
}
