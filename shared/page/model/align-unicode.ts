import { eastAsianWidth } from 'get-east-asian-width';
import { WIDE_FILLER } from '../drawing/grid-cells.ts';

/** Anything but the common characters that take one column and need no change. */
export const NEEDS_CARE = /[^\x20-\x7e\xa1-\u02ff\u0370-\u0482\u048a-\u052f\u2010-\u2027\u20ac\u2500-\u257f]/;

const COMBINING = /[\u0300-\u036f\u1100-\u11ff\u3099\u309a]/;

const UNSEEN = /[\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069]/;

const MAYBE_WIDE = /[\ud800-\udbff][\udc00-\udfff]|[\u1100-\uffff]/g;

/** Text from a Unicode file with one string index for each column. A surrogate pair takes two. */
export function alignUnicode(text: string): string {
  const composed = COMBINING.test(text) ? text.normalize('NFC') : text;
  return composed.replace(MAYBE_WIDE, inColumns);
}

function inColumns(character: string): string {
  if (character.length === 2) return character;
  const code = character.charCodeAt(0);
  if (code === 0x3000) return '  ';
  if (code >= 0xd800 && code <= 0xdfff) return '\uFFFD';
  if (code < 0x2070 && UNSEEN.test(character)) return '';
  return eastAsianWidth(code) === 2 ? character + WIDE_FILLER : character;
}
