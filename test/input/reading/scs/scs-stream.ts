import { bytesOf, toEbcdic } from '../reading.ts';

/** Text in CCSID 37, with controls as hex in angle brackets. */
export function scs(source: string) {
  return Buffer.concat(source.split(/[<>]/).map((part, at) => (at % 2 ? bytesOf(part) : toEbcdic(part))));
}
