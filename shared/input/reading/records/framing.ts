import type { Decoder } from '../encodings/decoder.ts';
import type { Findings } from '../findings.ts';
import type { ChunkParser } from '../format-reader.ts';

export type RecordSink = (record: string) => void;

/** How a spool is cut into records. */
export interface Framing {
  readonly decoder: Decoder;
  /** Only between line ends do tabs, backspaces and carriage returns move the print head. */
  readonly hasLineEnds: boolean;
  parser(sink: RecordSink, findings: Findings): ChunkParser;
}
