import { MAX_LINE_COLUMNS, MAX_RECORD_LENGTH } from '../../../page/model/input-limits.ts';
import type { Decoder } from '../encodings/decoder.ts';
import type { Framing } from './framing.ts';

export interface LineEnds {
  /** The bytes of each line end. */
  readonly sequences: readonly Buffer[];
  /** 2 for UTF-16, where a line end counts only at an even offset. */
  readonly unitBytes: number;
  /** What they decode to, if not a line feed. */
  readonly character?: string;
}

const CARRIAGE_RETURN = 13;
/** Output saved from a terminal has these, and they take no column. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they start with ESC
const TERMINAL_COLOUR = /\x1b\[[\d;]*m/g;
/** A character takes up to four bytes. */
const MAX_LINE_BYTES = 4 * MAX_RECORD_LENGTH;

export function delimitedRecords(decoder: Decoder, ends: LineEnds): Framing {
  return {
    decoder,
    hasLineEnds: true,
    parser(sink, findings) {
      let afterOtherEnd = false;
      return {
        parse(bytes, offset, last) {
          const taken = last ? bytes.length : afterLastLineEnd(bytes, ends);
          let text = decoder.decode(bytes.subarray(0, taken), offset);
          if (text.includes('\x1b') && !decoder.isEbcdic) text = text.replace(TERMINAL_COLOUR, '');
          if (ends.character && text !== '') {
            // In a file of bare CRs, an odd CR LF is still one line end, even across two chunks.
            const rest: string = afterOtherEnd && text.startsWith('\n') ? text.slice(1) : text;
            afterOtherEnd = text.endsWith(ends.character);
            text = rest.replaceAll(`${ends.character}\n`, '\n').replaceAll(ends.character, '\n');
          }
          for (let start = 0; start < text.length; ) {
            const found = text.indexOf('\n', start);
            const end = found < 0 ? text.length : found;
            sink(text.slice(start, text.charCodeAt(end - 1) === CARRIAGE_RETURN ? end - 1 : end));
            start = end + 1;
          }
          if (bytes.length - taken <= MAX_LINE_BYTES) return taken;
          throw findings.faultAt(
            offset + taken,
            `the line is longer than the limit of ${MAX_LINE_COLUMNS} columns. ` +
              'If the file has fixed-length records, give their length (--record-length).',
          );
        },
      };
    },
  };
}

function afterLastLineEnd(bytes: Buffer, { sequences, unitBytes }: LineEnds): number {
  const ends = sequences.map((sequence) => {
    let at = bytes.lastIndexOf(sequence);
    while (at > 0 && at % unitBytes !== 0) at = bytes.lastIndexOf(sequence, at - 1);
    return at < 0 ? 0 : at + sequence.length;
  });
  return Math.max(...ends);
}
