import type { Encoding } from '../encodings/encoding-names.ts';
import type { LineEnds } from '../records/delimited-records.ts';

export interface FoundLineEnds extends LineEnds {
  readonly name: string;
  readonly count: number;
}

/** Overprinting gives a few CRs a line. Far more than that, and they are the line ends. */
const OTHER_ENDS_PER_LINE_FEED = 8;

/** The line ends of a sample; the usual ones, with a count of 0, if it has none. */
export function findLineEnds(bytes: Buffer, encoding: Encoding | undefined): FoundLineEnds {
  const name = encoding?.name ?? 'utf-8';
  const unitBytes = name.startsWith('utf-16') ? 2 : 1;
  const unit = (code: number): Buffer => {
    if (unitBytes === 2) return Buffer.from(name === 'utf-16le' ? [code, code >> 8] : [code >> 8, code]);
    return name === 'utf-8' ? Buffer.from(String.fromCharCode(code)) : Buffer.of(code);
  };
  const kind = (label: string, codes: number[], character?: string): FoundLineEnds => {
    const sequences = codes.map(unit);
    const count = sequences.reduce((sum, sequence) => sum + occurrences(bytes, sequence, unitBytes), 0);
    return { name: label, sequences, unitBytes, count, character };
  };

  const usual = encoding?.ccsid ? kind('NL or LF', [0x15, 0x25]) : kind('LF or CR LF', [0x0a]);
  const others = encoding?.ccsid
    ? [kind('ASCII LF', [0x0a]), kind('IRS', [0x1e]), kind('CR', [0x0d], '\r')]
    : [kind('CR', [0x0d], '\r')];
  // `iconv` turns EBCDIC NL into NEL, whose Latin-1 byte is an ellipsis in Windows-1252.
  if (name.startsWith('utf')) others.push(kind('NEL', [0x85], '\x85'), kind('LS', [0x2028], '\u2028'));
  if (name === 'iso-8859-1') others.push(kind('NEL', [0x85], '\x85'));
  if (name === 'windows-1252' && usual.count === 0) others.push(kind('NEL', [0x85], '…'));

  const other = others.reduce((best, next) => (next.count > 1.5 * best.count ? next : best));
  const isUsed = other.count > OTHER_ENDS_PER_LINE_FEED * usual.count;
  return isUsed && (other.count > 1 || other.character !== '…') ? other : usual;
}

function occurrences(bytes: Buffer, sequence: Buffer, unitBytes: number): number {
  let count = 0;
  for (let at = bytes.indexOf(sequence); at >= 0; at = bytes.indexOf(sequence, at + 1)) {
    if (at % unitBytes === 0) count++;
  }
  return count;
}
