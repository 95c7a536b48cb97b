import { MAX_RECORD_LENGTH } from '../../../page/model/input-limits.ts';
import type { Findings } from '../../reading/findings.ts';
import type { ReadContext } from '../../reading/format-reader.ts';
import { startsWithBlock, startsWithRecords } from '../../reading/records/variable-records.ts';
import {
  CARRIAGE_CONTROL,
  fieldAt,
  introducerAt,
  type StructuredField,
} from '../structure/structured-fields.ts';

/** Stands in place of a field's id for a record of line data. */
export const LINE_RECORD = 0;

/** How the records of a file that may mix line data with structured fields are told apart. */
export type RecordFraming =
  | { readonly kind: 'descriptors'; readonly blocked: boolean }
  | { readonly kind: 'lengths' }
  | { readonly kind: 'fixed'; readonly length: number }
  | { readonly kind: 'line ends'; readonly end: number };

/** LF, and EBCDIC's LF and NL. */
const LINE_ENDS = [0x0a, 0x25, 0x15];
const CARRIAGE_RETURN = 0x0d;

const startsField = (bytes: Buffer, at: number): boolean =>
  bytes[at] === CARRIAGE_CONTROL && introducerAt(bytes, at) === at + 1;

/** The place of the first X'5A' record. */
export function firstFieldIn(bytes: Buffer): number | undefined {
  for (let at = bytes.indexOf(CARRIAGE_CONTROL); at >= 0; at = bytes.indexOf(CARRIAGE_CONTROL, at + 1)) {
    if (startsField(bytes, at) && bytes[at + 6] === 0 && bytes.readUInt16BE(at + 1) >= 8) return at;
  }
  return undefined;
}

/** Gives nothing for a file whose fields follow one another directly, and so holds no line data. */
export function recordFraming({ sample, settings }: ReadContext): RecordFraming | undefined {
  const { bytes } = sample;
  const first = firstFieldIn(bytes);
  if (settings.recordLength) return { kind: 'fixed', length: settings.recordLength };
  const blocked = startsWithBlock(sample);
  if (settings.rdw ?? (first !== 0 && (blocked || startsWithRecords(sample))))
    return { kind: 'descriptors', blocked };
  if (first === undefined) {
    const end = LINE_ENDS.find((byte) => bytes.includes(byte));
    return end === undefined ? undefined : { kind: 'line ends', end };
  }
  let at = 0;
  while (at + 2 < first) at += 2 + bytes.readUInt16BE(at);
  if (at + 2 === first && bytes.readUInt16BE(at) > bytes.readUInt16BE(first + 1)) return { kind: 'lengths' };
  const after = first + 1 + bytes.readUInt16BE(first + 1);
  const end = first > 0 ? bytes[first - 1] : bytes[bytes[after] === CARRIAGE_RETURN ? after + 1 : after];
  return end !== undefined && LINE_ENDS.includes(end) ? { kind: 'line ends', end } : undefined;
}

/** Cuts a file into structured fields and line records, however its bytes arrive. */
export class RecordCutter {
  readonly #framing: RecordFraming;
  readonly #findings: Findings;
  #rest: Buffer = Buffer.alloc(0);
  #offset = 0;
  #blockEnd = 0;
  /** A line end after a field is not an empty line. */
  #followsField = false;

  constructor(framing: RecordFraming, findings: Findings) {
    this.#framing = framing;
    this.#findings = findings;
  }

  /** The records that these bytes complete. Without bytes, the file has ended. */
  *take(chunk?: Uint8Array): Generator<StructuredField> {
    const bytes = chunk ? Buffer.concat([this.#rest, chunk]) : this.#rest;
    let at = 0;
    while (at < bytes.length) {
      const offset = this.#offset + at;
      const [start, end, next = end] = this.#bounds(bytes, at, !chunk);
      if (next - at > MAX_RECORD_LENGTH + 16 && !startsField(bytes, start))
        throw this.#findings.faultAt(
          offset,
          `a record is past the limit of ${MAX_RECORD_LENGTH} bytes. Transfer the file again.`,
        );
      if (next > bytes.length && chunk) break;
      if (next > bytes.length) throw this.#findings.cutOff(offset, 'a record');
      const record = bytes.subarray(start, end);
      const isField = startsField(record, 0);
      const isSeparator = record.length === 0 && (this.#followsField || this.#framing.kind !== 'line ends');
      if (isField) yield* this.#fieldsIn(record, offset + start - at);
      else if (!isSeparator) yield { id: LINE_RECORD, data: record, offset };
      if (this.#isBlockStart(offset)) this.#blockEnd = offset + bytes.readUInt16BE(at);
      this.#followsField = isField;
      at = next;
    }
    this.#rest = bytes.subarray(at);
    this.#offset += at;
  }

  *#fieldsIn(record: Buffer, offset: number): Generator<StructuredField> {
    for (let at = 0; startsField(record, at); ) {
      const length = record.readUInt16BE(at + 1);
      if (length < 8 || at + 1 + length > record.length) {
        throw this.#findings.faultAt(
          offset + at,
          `a structured field gives its length as ${length}, in a record of ${record.length} bytes. Transfer the file again, as binary.`,
        );
      }
      yield fieldAt(record, at + 1, offset + at, this.#findings);
      at += 1 + length;
    }
  }

  #isBlockStart(offset: number): boolean {
    return this.#framing.kind === 'descriptors' && this.#framing.blocked && offset >= this.#blockEnd;
  }

  /** Of the record's content, and the start of the next. They lie past the bytes if more are needed. */
  #bounds(bytes: Buffer, at: number, isLast: boolean): [start: number, end: number, next?: number] {
    const framing = this.#framing;
    const more: [number, number] = [at, bytes.length + 1];
    if (framing.kind === 'fixed')
      return [at, isLast ? Math.min(bytes.length, at + framing.length) : at + framing.length];
    if (framing.kind === 'lengths')
      return at + 2 > bytes.length ? more : [at + 2, at + 2 + bytes.readUInt16BE(at)];
    if (framing.kind === 'descriptors') {
      if (at + 4 > bytes.length) return more;
      return [at + 4, at + (this.#isBlockStart(this.#offset + at) ? 4 : Math.max(4, bytes.readUInt16BE(at)))];
    }
    if (startsField(bytes, at)) return [at, at + 1 + Math.max(8, bytes.readUInt16BE(at + 1))];
    if (bytes[at] === CARRIAGE_CONTROL && at + 8 > bytes.length && !isLast) return more;
    const end = bytes.indexOf(framing.end, at);
    if (end < 0) return isLast ? [at, bytes.length] : more;
    return [at, end > at && bytes[end - 1] === CARRIAGE_RETURN ? end - 1 : end, end + 1];
  }
}
