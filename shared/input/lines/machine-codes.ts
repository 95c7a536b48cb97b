import { hex } from '../reading/findings.ts';
import type { CarriageControl } from './carriage-control.ts';

/** The low three bits say when to act; the high five, what to do. */
const PRINT_FIRST = 1;
const ONLY_MOVE = 3;
const MOST_LINES = 3;
const CHANNEL_BASE = 16;
const TAB = 0x09;
const LEAST_KNOWN = 0.9;

function isMachineCode(code: number): boolean {
  const action = code >> 3;
  const isKnown = action <= MOST_LINES || (action > CHANNEL_BASE && action <= CHANNEL_BASE + 12);
  return isKnown && (code % 8 === PRINT_FIRST || code % 8 === ONLY_MOVE);
}

/** Printer commands: the first byte says whether the record prints, and how the paper moves after that. */
export const machineCodes: CarriageControl = {
  recognise(records, decoder) {
    const codes = records.filter((record) => record !== '').map((record) => decoder.byteOf(record.charAt(0)));
    // Skips are also letters in EBCDIC, and the commonest code is a tab in ASCII.
    const spacings = codes.filter((code) => isMachineCode(code) && code >= TAB && code < 0x20).length;
    const isOnlyTabs = !decoder.isEbcdic && codes.every((code) => code === TAB || !isMachineCode(code));
    const isMachine = codes.filter(isMachineCode).length >= codes.length * LEAST_KNOWN;
    const moves = spacings > 0 || codes.includes(0x8b);
    return isMachine && moves && !isOnlyTabs ? 'each record starts with a machine code' : undefined;
  },

  reader(printer) {
    const { paper, head, framing } = printer;
    const codes = new Map<string, number>();
    paper.line = 1;
    return (record) => {
      const first = record.charAt(0);
      let code = codes.get(first);
      if (code === undefined) {
        code = first === '' ? TAB : framing.decoder.byteOf(first);
        codes.set(first, code);
      }
      const isKnown = isMachineCode(code);
      if (!isKnown || code % 8 === PRINT_FIRST) head.print(record.slice(1));
      if (!isKnown) printer.advanceForUnknown(record, hex(code));
      else if (code >> 3 <= MOST_LINES) paper.advance(code >> 3);
      else printer.skipToChannel((code >> 3) - CHANNEL_BASE);
    };
  },
};
