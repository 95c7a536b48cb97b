import { MAX_FORM_LINES } from '../../page/model/input-limits.ts';
import type { CarriageControl } from './carriage-control.ts';

const CONTROL_COLUMNS = 4;
const CONTROL = /^(\d{3}| {3})([ 0-3])$/;

interface Move {
  readonly skipTo: readonly [line: number] | undefined;
  readonly lines: number;
}

function moveOf(record: string): Move | undefined {
  const [, skip, space] = CONTROL.exec(record.slice(0, CONTROL_COLUMNS).padEnd(CONTROL_COLUMNS)) ?? [];
  if (skip === undefined || Number(skip) > MAX_FORM_LINES) return undefined;
  if (Number(skip) > 0) return { skipTo: [Number(skip)], lines: Number(space) };
  return { skipTo: undefined, lines: space === ' ' ? 1 : Number(space) };
}

/** IBM i CPYSPLF with *PRTCTL: three digits for the line to skip to, or a fourth for lines to space. */
export const prtctl: CarriageControl = {
  recognise(records) {
    const lines = records.filter((record) => /[^\s\p{Cc}]/u.test(record));
    const skips = lines.filter((line) => /^\d{3}( |$)/.test(line) && moveOf(line));
    const spaces = lines.filter((line) => /^ {3}[0-3]/.test(line));
    if (skips.length + spaces.length < lines.length || skips.length === 0) return undefined;
    const isPrtctl = spaces.length > 0 ? lines[0] === skips[0] || skips.length > 1 : skipsLikePages(skips);
    return isPrtctl ? 'each record starts with a line to skip to or a number of lines to space' : undefined;
  },

  reader({ paper, head, findings }) {
    const moves = new Map<string, Move>();
    return (record) => {
      const control = record.slice(0, CONTROL_COLUMNS);
      let move = moves.get(control);
      if (!move) {
        move = moveOf(control.replaceAll('\x1a', ' '));
        if (move) moves.set(control, move);
        else findings.count('Unknown carriage controls moved one line.', JSON.stringify(control));
      }
      if (move?.skipTo) paper.skipTo(move.skipTo);
      paper.advance(move?.lines ?? 1);
      head.print(record.slice(CONTROL_COLUMNS));
    };
  },
};

/** Skips alone may be a numbered list, unless they leave gaps and start again from the top, as pages do. */
function skipsLikePages(records: readonly string[]): boolean {
  const lines = records.map((record) => Number(record.slice(0, 3)));
  const [top = 0] = lines;
  const steps = lines.slice(1).map((line, at) => (line === top ? 0 : line - (lines[at] ?? 0)));
  return top < 10 && steps.includes(0) && steps.some((step) => step > 1) && steps.every((step) => step >= 0);
}
