/** Turns whole lines or records into text. `offset` is where `bytes` start in the spool, for messages. */
export interface Decoder {
  name(): string;
  /** EBCDIC text comes with its wide characters already marked. */
  readonly isEbcdic?: boolean;
  decode(bytes: Buffer, offset: number): string;
  /** Decodes parts of one chunk. Where it can, it decodes the chunk once and slices that, which is faster. */
  parts(bytes: Buffer, offset: number): (start: number, end: number) => string;
  /** The byte that gave a character: machine codes and messages are about bytes. */
  byteOf(character: string): number;
}
