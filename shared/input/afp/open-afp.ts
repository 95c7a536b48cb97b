import type { FormatOpener } from '../reading/format-reader.ts';
import { firstFieldIn, recordFraming } from './lines/record-cutter.ts';
import { introducerAt } from './structure/structured-fields.ts';

const RESERVED_FLAGS = 0x57;

/** Takes structured fields, alone or among line data. The rest of the reader is loaded only for them. */
export const openAfp: FormatOpener = async (context) => {
  const { sample, settings } = context;
  const isSet = settings.format === 'afp';
  const start = firstIntroducer(sample.bytes);
  const startsWithField = start !== undefined;
  const hasMarked = firstFieldIn(sample.bytes) !== undefined;
  const isBare = startsWithField && sample.bytes[start - 1] !== 0x5a;
  const framing = !isBare && (hasMarked || isSet) ? recordFraming(context) : undefined;
  if (!isSet && !startsWithField && !(hasMarked && framing)) return undefined;
  return (await import('./read-afp.ts')).readAfp(context, framing, isBare);
};

/** Letters of EBCDIC text can look like a field's id, but not like the flags and zeros after it. */
function firstIntroducer(bytes: Buffer): number | undefined {
  const start = introducerAt(bytes, 0);
  if (start === undefined || start + 8 > bytes.length || bytes.readUInt16BE(start) < 8) return undefined;
  return (bytes.readUInt8(start + 5) & RESERVED_FLAGS) === 0 && bytes.readUInt8(start + 6) < 0x40
    ? start
    : undefined;
}
