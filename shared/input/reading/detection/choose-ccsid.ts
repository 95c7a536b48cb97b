// biome-ignore-all lint/suspicious/noControlCharactersInRegex: shift-out and shift-in are what it looks for
import { singleByteCharacters } from '../encodings/code-page.ts';
import type { ReadContext } from '../format-reader.ts';

const DEFAULT_CCSID = 37;
/** The code pages that share 37's letters and digits, and differ from it in a few other places. */
const NATIONAL_CCSIDS = [273, 277, 278, 280, 284, 285, 297, 500, 871, 1047, 1140];

const SHIFTED = /\x0e(?:[\x40-\xfe]{2})+\x0f/g;
/** Rows of the double-byte tables: only Japanese text is rich in the first, only Korean in the second. */
const KANA = /^(\x43[\x81-\xdf]|\x44[\x47-\x57\x81-\xdf])/;
const HANGUL = /^[\x92-\xd3]/;

/** The default code page for EBCDIC that names none, with the characters at stake. */
export function chooseCcsid(bytes: Buffer, context: ReadContext): number {
  const { findings } = context;
  const latin1 = bytes.toString('latin1');
  const shifted = latin1.match(SHIFTED) ?? [];
  // Packed numbers hold these bytes too, but seldom in pairs.
  if (shifted.length > 0 && 2 * shifted.length >= latin1.split('\x0e').length)
    return mixedCcsid(shifted, context);

  const own = singleByteCharacters(DEFAULT_CCSID);
  const others = NATIONAL_CCSIDS.map((ccsid) => singleByteCharacters(ccsid));
  const varying = [...own].filter((character, byte) => others.some((other) => other[byte] !== character));
  const present = varying.filter((character) => bytes.includes(own.indexOf(character)));
  findings.chose(
    'Encoding IBM-037: the file is EBCDIC, whose bytes do not tell the national code page, so this is the ' +
      `default. Others differ in ${varying.join(' ')}, and Greek, Cyrillic and Central European ones in letters too.`,
  );
  if (present.length > 0) {
    findings.warn(
      `EBCDIC was read as CCSID 37 (US), the default. These differ in other code pages: ${present.join(' ')}. ` +
        "If they are wrong, give the host's CCSID (--encoding).",
    );
  }
  return DEFAULT_CCSID;
}

function mixedCcsid(shifted: readonly string[], { findings }: ReadContext): number {
  const pairs = shifted
    .flatMap((run) => run.slice(1, -1).match(/../gs) ?? [])
    .filter((pair) => pair !== '@@');
  const share = (rows: RegExp): number => pairs.filter((pair) => rows.test(pair)).length / pairs.length;
  if (share(HANGUL) > 0.5) {
    findings.chose('Encoding IBM-933: the file is EBCDIC, and its double-byte text is mostly Hangul.');
    return 933;
  }
  if (share(KANA) > 0.1) {
    findings.chose('Encoding IBM-939: the file is EBCDIC, and its double-byte text has kana.');
    findings.warn(
      'Japanese EBCDIC was read as CCSID 939, the default. In 930, small Latin letters and half-width katakana ' +
        'change places. If they are wrong, give that encoding (--encoding 930).',
    );
    return 939;
  }
  throw findings.fault(
    'this is EBCDIC with double-byte text, whose bytes do not tell its language. Give the encoding (--encoding): ' +
      '930 or 939 for Japanese, 933 for Korean, 935 for simplified and 937 for traditional Chinese.',
  );
}
