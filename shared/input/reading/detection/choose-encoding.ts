import { isAscii } from 'node:buffer';
import { isMostlyUtf8 } from '../../../base/text/misread-text.ts';
import { EBCDIC_BLANK } from '../encodings/code-page.ts';
import { ENCODING_ADVICE, type Encoding, ebcdic, encodingNamed } from '../encodings/encoding-names.ts';
import type { ReadContext } from '../format-reader.ts';
import { ByteCensus } from './byte-census.ts';
import { chooseCcsid } from './choose-ccsid.ts';

const BYTE_ORDER_MARKS = { 'utf-8': 'efbbbf', 'utf-16le': 'fffe', 'utf-16be': 'feff' };
/** Fewer blanks than this say nothing against a setting. */
const CONVINCING_BLANKS = 8;

export function statedEncoding({ settings, findings }: ReadContext): Encoding | undefined {
  if (settings.encoding === undefined) return undefined;
  const encoding = encodingNamed(settings.encoding);
  if (!encoding) throw findings.fault(`the encoding "${settings.encoding}" is not known. ${ENCODING_ADVICE}`);
  return encoding;
}

/** Gives nothing while the bytes are all ASCII, since later ones must decide. */
export function chooseEncoding(context: ReadContext, bytes: Buffer): Encoding | undefined {
  const { findings } = context;
  const because = (name: string, reason: string): Encoding => {
    findings.chose(`Encoding ${name}: ${reason}.`);
    return { name };
  };
  const stated = statedEncoding(context);
  const start = bytes.toString('hex', 0, 3);
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([, mark]) => start.startsWith(mark))?.[0];
  if (marked && !stated?.ccsid) return because(marked, 'the file starts with its byte-order mark');
  if (stated?.name === 'utf-16') return because(utf16Order(bytes) ?? 'utf-16be', 'as set');

  const census = new ByteCensus(bytes);
  if (stated) {
    if (!stated.name.startsWith('utf-16')) refuseOtherFamily(stated, census, context);
    return { ...stated, ...because(stated.name, 'as set') };
  }
  const order = utf16Order(bytes);
  if (order) return because(order, 'every second byte of its blanks and Latin letters is zero');
  if (isAscii(bytes)) {
    findings.chose(`Encoding utf-8: the ${context.sample.whole ? 'file' : 'start'} is plain ASCII.`);
    return undefined;
  }
  if (census.of(EBCDIC_BLANK) <= 4 * census.of(0x20, 0x0a) && isMostlyUtf8(bytes)) {
    return because('utf-8', 'its bytes beyond ASCII are valid UTF-8');
  }
  if (looksEbcdic(census)) return ebcdic(chooseCcsid(bytes, context));
  const why = 'its bytes beyond ASCII are not UTF-8. If accented letters are wrong, give the encoding';
  return { ...because('windows-1252', why), isGuess: true };
}

export function ebcdicAlphanumerics(census: ByteCensus): number {
  const letterRows = [0x80, 0x90, 0xa0, 0xc0, 0xd0, 0xe0];
  return letterRows.reduce((sum, row) => sum + census.between(row + 1, row + 9), census.between(0xf0, 0xf9));
}

function looksEbcdic(census: ByteCensus): boolean {
  const spacing = census.of(EBCDIC_BLANK, 0x15) - census.of(0x20, 0x0a);
  const letters = ebcdicAlphanumerics(census) - census.between(0x30, 0x39) - census.between(0x41, 0x7a);
  return 4 * spacing + letters > 0 || (spacing > 0 && census.of(0x0e) > 0);
}

function refuseOtherFamily(stated: Encoding, census: ByteCensus, { findings }: ReadContext): void {
  const [own, other] = stated.ccsid ? [EBCDIC_BLANK, 0x20] : [0x20, EBCDIC_BLANK];
  const isOther = census.of(other) >= CONVINCING_BLANKS + 4 * census.of(own);
  if (isOther && looksEbcdic(census) !== (stated.ccsid !== undefined)) {
    throw findings.fault(
      `the encoding is set to ${stated.name}, but the file is ${stated.ccsid ? 'not ' : ''}EBCDIC. ` +
        'Leave the encoding out, or change how the file is transferred: text mode translates it, binary does not.',
    );
  }
}

function utf16Order(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if (!bytes.includes(0)) return undefined;
  const isPlain = (unit: number): boolean => (unit >= 0x20 && unit < 0x7f) || unit === 0x0a;
  let little = 0;
  let big = 0;
  for (let at = 0; at + 1 < bytes.length; at += 2) {
    if (isPlain(bytes.readUInt16LE(at))) little++;
    if (isPlain(bytes.readUInt16BE(at))) big++;
  }
  const enough = Math.max(2, bytes.length / 20, 4 * Math.min(little, big));
  if (little >= enough) return 'utf-16le';
  return big >= enough ? 'utf-16be' : undefined;
}
