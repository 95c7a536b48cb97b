import type { FaxCoding } from '../../../page/drawing/image.ts';
import { BitReader, bytesFor, setBits } from './bits.ts';
import { BLACK_RUNS, type CodeTable, LONGEST_CODE, MODE, MODE_CODES, WHITE_RUNS } from './fax-codes.ts';

/** IBM's MMR codes its first row as Group 3 does, and the rest as Group 4. */
export type FaxVariant = FaxCoding | { readonly scheme: 'ibm'; readonly byteAligned?: false };

export interface DecodedFax {
  /** Rows of bits, each starting on a byte; black is 1. */
  readonly bits: Uint8Array;
  /** How many were decoded before the end or a fault. */
  readonly rows: number;
  /** Whether the data ended there. */
  readonly ended: boolean;
}

const END_OF_LINE_ZEROS = 11;
const NO_CODE = -1;

/** Decodes up to `maxRows`, and stops at the first row that is not `columns` wide. */
export function decodeFax(
  data: Uint8Array,
  coding: FaxVariant,
  columns: number,
  maxRows: number,
): DecodedFax {
  const reader = new BitReader(data);
  const rowBytes = bytesFor(columns);
  const bits = new Uint8Array(rowBytes * Math.min(maxRows, reader.left));
  let above: number[] = [];
  let rows = 0;
  for (; rows < maxRows; rows++) {
    const isFlat = startRow(reader, coding, rows);
    if (reader.peek(END_OF_LINE_ZEROS) === 0) return { bits, rows, ended: true };
    const changes = isFlat ? readRuns(reader, columns) : readModes(reader, columns, above);
    if (!changes || reader.left < 0) return { bits, rows, ended: false };
    const start = rows * rowBytes * 8;
    for (let index = 0; index < changes.length; index += 2)
      setBits(bits, start + (changes[index] ?? columns), start + (changes[index + 1] ?? columns));
    above = changes;
  }
  return { bits, rows, ended: reader.peek(END_OF_LINE_ZEROS) === 0 };
}

/** The width of IBM MMR data, which may be more than its image states: its first row runs to an end-of-line. */
export function ibmColumns(data: Uint8Array): number {
  const reader = new BitReader(data);
  startRow(reader, { scheme: 'ibm' }, 0);
  let columns = 0;
  for (let color = 0; ; color ^= 1) {
    const run = readRun(reader, color);
    if (run === NO_CODE) return columns;
    columns += run;
  }
}

/** Passes over what stands before a row, and says whether the row is coded in one dimension. */
function startRow(reader: BitReader, { scheme, byteAligned }: FaxVariant, row: number): boolean {
  if (byteAligned) reader.alignToByte();
  if (scheme === 'mmr') return false;
  if (reader.peek(END_OF_LINE_ZEROS) !== 0) return scheme === 'mh' || row === 0;
  while (reader.left > 0 && reader.read(1) === 0);
  return scheme === 'mh' || reader.read(1) === 1;
}

function readCode(reader: BitReader, table: CodeTable): number {
  const entry = table[reader.peek(LONGEST_CODE)] ?? 0;
  reader.position += entry & 15;
  return entry === 0 ? NO_CODE : entry >> 4;
}

function readRun(reader: BitReader, color: number): number {
  for (let run = 0; ; ) {
    const part = readCode(reader, color ? BLACK_RUNS : WHITE_RUNS);
    if (part === NO_CODE) return NO_CODE;
    run += part;
    if (part < 64) return run;
  }
}

/** A row is the columns at which its colour changes, starting from white. */
function readRuns(reader: BitReader, columns: number): number[] | undefined {
  const changes: number[] = [];
  for (let at = 0; at < columns; ) {
    const run = readRun(reader, changes.length & 1);
    at += run;
    if (run === NO_CODE || at > columns) return undefined;
    changes.push(at);
  }
  return changes;
}

function readModes(reader: BitReader, columns: number, above: readonly number[]): number[] | undefined {
  const changes: number[] = [];
  let next = 0;
  for (let at = -1; at < columns; ) {
    const color = changes.length & 1;
    while (next < above.length && (above[next] ?? 0) <= at) next++;
    const opposite = next + ((next ^ color) & 1);
    const mode = readCode(reader, MODE_CODES);
    if (mode === NO_CODE) return undefined;
    if (mode === MODE.pass) at = above[opposite + 1] ?? columns;
    else if (mode === MODE.horizontal) {
      const [first, second] = [readRun(reader, color), readRun(reader, color ^ 1)];
      if (first === NO_CODE || second === NO_CODE) return undefined;
      at = Math.max(at, 0) + first + second;
      changes.push(at - second, at);
    } else {
      const change = (above[opposite] ?? columns) + mode - MODE.straightDown;
      if (change < Math.max(at, 0)) return undefined;
      at = change;
      changes.push(at);
    }
    if (at > columns) return undefined;
  }
  return withoutEmptyRuns(changes);
}

/** A run of no length changes nothing, so the next row must not be measured from it. */
function withoutEmptyRuns(changes: readonly number[]): number[] {
  const real: number[] = [];
  for (const change of changes) {
    if (real.at(-1) === change) real.pop();
    else real.push(change);
  }
  return real;
}
