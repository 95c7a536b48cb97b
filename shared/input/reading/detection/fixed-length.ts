import { ByteTable } from '../encodings/byte-table.ts';
import { singleByteCharacters } from '../encodings/code-page.ts';
import type { Encoding } from '../encodings/encoding-names.ts';
import type { ReadContext, Sample } from '../format-reader.ts';
import { TRAILER_BYTES } from '../records/fixed-records.ts';
import { findRecordLength } from './column-period.ts';
import type { FoundLineEnds } from './line-ends.ts';

/** No printer has a longer line. */
const WIDEST_PRINT_LINE = 382;
/** Text with no line end is likely one line up to this length. */
const LONGEST_LONE_LINE = 150;
/** Below this, the padding is more likely that of a table's columns on one line. */
const SHORTEST_ASCII_RECORD = 40;
/** A control that is no part of a line's layout, nor a machine code at its start. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
const STRAY_CONTROL = /(?<=[^\n])[\x01-\x07\v\x10-\x19\x1b-\x1f\x7f-\x9f]/g;

/** The length of the spool's records, if they are fixed rather than lines. */
export function fixedLength(
  { sample, settings, findings }: ReadContext,
  encoding: Encoding | undefined,
  ends: FoundLineEnds,
): number | undefined {
  const stated = settings.recordLength;
  const hasAsciiLines = !encoding?.ccsid && ends.count > 1 && ends.character !== '\r';
  if (stated) {
    // A text transfer has already made lines of the records.
    const linesFit = sample.bytes.length / (ends.count + 1) <= ends.unitBytes * (stated + 2);
    return hasAsciiLines && linesFit ? undefined : stated;
  }
  if (hasAsciiLines || ends.unitBytes > 1) return undefined;

  const bytes = withoutTrailer(sample);
  const lineFeeds = ends.character ? [] : ends.sequences.map(([byte]) => byte ?? 0);
  const text = encoding?.ccsid
    ? new ByteTable(singleByteCharacters(encoding.ccsid, lineFeeds)).decode(bytes)
    : bytes.toString('latin1');
  const endsAsLine = bytes.length < sample.bytes.length && ends.count > 0 && !/[ \0]/.test(text.slice(-1));
  if (!encoding?.ccsid && (text.includes('\n') || endsAsLine)) return undefined;
  const looksDelimited =
    ends.count > 0 &&
    isLines(text.split(ends.character ?? '\n'), sample.whole && bytes.length === sample.bytes.length);
  // CR LF lines that were padded into records keep their CRs, with the padding after them.
  const mayKeepReturns = ends.character === '\r' && text.includes('\r  ');
  if (looksDelimited && !mayKeepReturns) return undefined;

  const found = findRecordLength(text, sample.whole);
  if (!found && encoding?.ccsid && ends.count === 0 && text.length > WIDEST_PRINT_LINE) {
    throw findings.fault(
      'this is EBCDIC with no line ends, and no record length shows in it. Give the length (--record-length), ' +
        'or transfer variable records with their descriptors (FTP: quote site rdw).',
    );
  }
  if (!found) return undefined;
  const records = text.match(new RegExp(`.{${found.length}}`, 'gs')) ?? [];
  if (looksDelimited && !records.every((record) => /^[^\r]*\r? *$/.test(record))) return undefined;
  // One line may repeat itself, but it is not padded.
  const isPadded = records.filter((record) => /[ \0]{2}/.test(record.slice(-2))).length >= records.length / 4;
  const isLong = text.length > LONGEST_LONE_LINE;
  const isRecords = encoding?.ccsid
    ? isLong || (isPadded && found.isSure)
    : isLong && isPadded && found.length >= SHORTEST_ASCII_RECORD;
  if (isRecords && !found.isSure) {
    findings.warn(
      `The record length, ${found.length}, is a guess from few records. If lines are cut wrongly, give it (--record-length).`,
    );
  }
  return isRecords ? found.length : undefined;
}

function withoutTrailer({ bytes, whole }: Sample): Buffer {
  const isMark = (byte = 0): boolean => byte !== 0 && TRAILER_BYTES.includes(byte);
  let size = bytes.length;
  while (whole && size > bytes.length - 3 && isMark(bytes[size - 1])) size--;
  return bytes.subarray(0, size);
}

/** Packed and binary fields hold line-end bytes by chance, but then among more controls of other kinds. */
function isLines(lines: readonly string[], isWhole: boolean): boolean {
  const lengths = lines.map((line) => line.length);
  const isShort =
    lengths.every((length) => length <= WIDEST_PRINT_LINE) ||
    (lines.length > 4 && lengths.reduce((sum, length) => sum + length) < lines.length * WIDEST_PRINT_LINE);
  const strays = lines.join('\n').match(STRAY_CONTROL)?.length ?? 0;
  const padded = lines.filter((line) => line.endsWith(' ')).length;
  // Padding at the end of the file, but seldom before a line end, is that of a last record.
  const endsAsRecord =
    isWhole && lines.at(-1)?.endsWith(' '.repeat(8)) && padded <= Math.ceil(lines.length / 4);
  return isShort && strays <= lines.length / 2 && !endsAsRecord;
}
