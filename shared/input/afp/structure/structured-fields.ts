import { type Findings, hex } from '../../reading/findings.ts';

export interface StructuredField {
  /** One of `FIELD`, or `BEGIN` or `END` followed by a `KIND`. */
  readonly id: number;
  /** Without the introducer, its extension and any padding. */
  readonly data: Buffer;
  /** Where it starts in its file. */
  readonly offset: number;
}

export const CARRIAGE_CONTROL = 0x5a;
const CLASS = 0xd3;
const INTRODUCER = 8;
const HAS_EXTENSION = 0x80;
const HAS_PADDING = 0x08;
/** Line ends that a transfer adds, the padding of fixed records, and the end-of-file mark of DOS. */
const FILLERS = new Set([0x0d, 0x0a, 0x15, 0x25, 0x40, 0x20, 0x00, 0x1a]);
/** Block and record descriptor words, the X'5A' and the introducer. */
const LOOKAHEAD = 17;

function isIntroducer(bytes: Buffer, at: number): boolean {
  const type = bytes[at + 3] ?? 0;
  return bytes[at + 2] === CLASS && (type >= 0xa0 || type === 0x8c) && type <= 0xee;
}

/** Where the introducer is, if a field starts at `at`: bare, after X'5A', or after a record's length. */
export function introducerAt(bytes: Buffer, at: number): number | undefined {
  if (bytes[at] === CARRIAGE_CONTROL && isIntroducer(bytes, at + 1)) return at + 1;
  if (at + INTRODUCER > bytes.length) return undefined;
  const length = bytes.readUInt16BE(at);
  for (const skipped of [0, 2, 4, 8]) {
    if (skipped >= 4 && bytes.readUInt16BE(at + 2) !== 0) break;
    const marked = bytes[at + skipped] === CARRIAGE_CONTROL && isIntroducer(bytes, at + skipped + 1);
    const start = at + skipped + (marked ? 1 : 0);
    if (isIntroducer(bytes, start) && (skipped === 0 || length >= bytes.readUInt16BE(start))) return start;
  }
  return undefined;
}

/** The field whose introducer is at `start`, and whose length the caller has found to fit. */
export function fieldAt(bytes: Buffer, start: number, offset: number, findings: Findings): StructuredField {
  const length = bytes.readUInt16BE(start);
  const flags = bytes[start + 5] ?? 0;
  let from = start + INTRODUCER;
  let end = start + length;
  if (flags & HAS_EXTENSION) from += bytes[from] ?? 0;
  if (flags & HAS_PADDING && length > INTRODUCER) end -= bytes[end - 1] || bytes.readUInt16BE(end - 3);
  if (from > end) {
    throw findings.faultAt(
      offset,
      `a structured field gives its length as ${length}, which is too short. Transfer the file again, as binary.`,
    );
  }
  return { id: bytes.readUInt16BE(start + 3), data: bytes.subarray(from, end), offset };
}

/** Cuts a file into structured fields, however its bytes arrive. */
export class FieldCutter {
  readonly #findings: Findings;
  #rest: Buffer = Buffer.alloc(0);
  #offset = 0;
  #previous: StructuredField | undefined;

  constructor(findings: Findings) {
    this.#findings = findings;
  }

  /** The fields that these bytes complete. Without bytes, the file has ended. */
  *take(chunk?: Uint8Array): Generator<StructuredField> {
    const bytes = chunk ? Buffer.concat([this.#rest, chunk]) : this.#rest;
    let at = 0;
    while (at < bytes.length - (chunk ? LOOKAHEAD : 0)) {
      const start = introducerAt(bytes, at);
      if (start === undefined) {
        if (!FILLERS.has(bytes[at] ?? 0)) throw this.#lost(bytes, at);
        at++;
        continue;
      }
      const end = start + Math.max(INTRODUCER, bytes.readUInt16BE(start));
      if (end > bytes.length && chunk) break;
      if (end > bytes.length)
        throw this.#findings.cutOff(this.#offset + at, `a structured field of ${end - start} bytes`);
      this.#previous = fieldAt(bytes, start, this.#offset + at, this.#findings);
      yield this.#previous;
      at = end;
    }
    this.#rest = bytes.subarray(at);
    this.#offset += at;
  }

  #lost(bytes: Buffer, at: number): Error {
    const offset = this.#offset + at;
    if (bytes.length - at < INTRODUCER && bytes[at] === CARRIAGE_CONTROL)
      return this.#findings.cutOff(offset, 'a structured field');
    const suspect = this.#previous
      ? `The length of the one at offset ${this.#previous.offset} is wrong, or the file was changed on its way.`
      : 'This is not an AFP file.';
    return this.#findings.faultAt(
      offset,
      `a structured field should start here, not ${hex(...bytes.subarray(at, at + 4))}. ${suspect} Transfer it as binary.`,
    );
  }
}

/** The fields of a file that is in memory. */
export function structuredFields(bytes: Uint8Array, findings: Findings): StructuredField[] {
  const cutter = new FieldCutter(findings);
  return [...cutter.take(bytes), ...cutter.take()];
}
