import { MAX_RECORD_LENGTH } from '../../../page/model/input-limits.ts';
import type { Decoder } from '../encodings/decoder.ts';
import { hex } from '../findings.ts';
import type { Sample } from '../format-reader.ts';
import type { Framing } from './framing.ts';

const WORD = 4;
/** Bits of a descriptor's third byte, for records that span blocks. */
const CONTINUES = 1;
const CONTINUED = 2;

/** The length in a record descriptor word, itself included; 0 if it is not one. */
function recordLength(bytes: Buffer, at: number): number {
  const length = ((bytes[at] as number) << 8) | (bytes[at + 1] as number);
  const isValid = length >= WORD && length <= MAX_RECORD_LENGTH && (bytes[at + 2] as number) <= 3;
  return isValid && bytes[at + 3] === 0 ? length : 0;
}

/** The same for a block descriptor word. With its top bit set, the length takes all four bytes. */
function blockLength(bytes: Buffer, at: number): number {
  const word = bytes.readInt32BE(at);
  const length = word < 0 ? word & 0x7fffffff : word & 0xffff ? 0 : word >> 16;
  return length >= 2 * WORD ? length : 0;
}

/** Follows record descriptors from `start`, and says how many there were and where they led. */
function follow(bytes: Buffer, start: number, end: number): { records: number; at: number } {
  let records = 0;
  let at = start;
  for (; at + WORD <= end && recordLength(bytes, at); records++) at += recordLength(bytes, at);
  return { records, at };
}

export function startsWithBlock({ bytes }: Sample): boolean {
  const end = bytes.length < 2 * WORD ? 0 : blockLength(bytes, 0);
  const { records, at } = follow(bytes, WORD, Math.min(end, bytes.length));
  return records > 0 && (at === end || (end > bytes.length && at + WORD > bytes.length) || records > 2);
}

export function startsWithRecords({ bytes, whole }: Sample): boolean {
  const { records, at } = follow(bytes, 0, bytes.length);
  return (
    bytes[2] !== CONTINUED && (records > 1 || (records === 1 && whole && Math.abs(bytes.length - at) < WORD))
  );
}

/** A sample without its descriptors, which would mislead the choice of encoding. */
export function recordContents(bytes: Buffer, blocked: boolean): Buffer {
  const parts: Buffer[] = [];
  for (let at = 0, blockEnd = blocked ? 0 : -1; at + WORD <= bytes.length; ) {
    if (at === blockEnd) {
      blockEnd += blockLength(bytes, at);
      at += WORD;
    }
    const length = recordLength(bytes, at);
    if (length === 0) break;
    parts.push(bytes.subarray(at + WORD, at + length));
    at += length;
  }
  return Buffer.concat(parts);
}

export function variableRecords(decoder: Decoder, blocked: boolean): Framing {
  return {
    decoder,
    hasLineEnds: false,
    parser(sink, findings) {
      let leftInBlock = blocked ? 0 : Number.POSITIVE_INFINITY;
      let spanning: string | undefined;
      const notA = (what: string, bytes: Buffer, at: number, offset: number): Error =>
        findings.faultAt(
          offset + at,
          `${hex(...bytes.subarray(at, at + WORD))} is not a ${what} descriptor word that fits here. ` +
            'Transfer the file again in binary, with its descriptors (FTP: quote site rdw).',
        );

      function parse(bytes: Buffer, offset: number, last: boolean): number {
        const record = decoder.parts(bytes, offset);
        let at = 0;
        while (at + WORD <= bytes.length) {
          if (leftInBlock === 0) {
            leftInBlock = blockLength(bytes, at) - WORD;
            if (leftInBlock < 0) throw notA('block', bytes, at, offset);
            at += WORD;
            continue;
          }
          const length = recordLength(bytes, at);
          const segment = bytes[at + 2] as number;
          const isOutOfTurn = Boolean(segment & CONTINUED) !== (spanning !== undefined);
          const isTooLong = length > leftInBlock || (spanning?.length ?? 0) > MAX_RECORD_LENGTH;
          if (length === 0 || isOutOfTurn || isTooLong) throw notA('record', bytes, at, offset);
          if (at + length > bytes.length) break;
          const text = (spanning ?? '') + record(at + WORD, at + length);
          spanning = segment & CONTINUES ? text : undefined;
          if (spanning === undefined) sink(text);
          at += length;
          leftInBlock -= length;
        }
        if (last && (at < bytes.length || spanning !== undefined))
          throw findings.cutOff(offset + at, 'a record');
        if (last && blocked && leftInBlock > 0) throw findings.cutOff(offset + at, 'a block');
        return at;
      }
      return { parse };
    },
  };
}
