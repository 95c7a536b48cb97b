import { looksLikeAsa } from '../reading/detection/looks-like-asa.ts';
import { hex } from '../reading/findings.ts';
import type { CarriageControl } from './carriage-control.ts';

const CHANNELS = '123456789ABC';
/** Nothing, padding, or the end-of-file mark, where a blank should be. */
const AS_BLANK = ['', '\0', '\x1a', '\xa0'];

/** ANSI controls, which IBM i calls *FCFC: the first character moves the paper, then the rest prints. */
export const asa: CarriageControl = {
  recognise(records) {
    const lines = records.map(withoutLeaders).filter((line) => !AS_BLANK.includes(line.charAt(0)));
    return looksLikeAsa(lines)
      ? 'the first column holds ASA controls (*FCFC), such as 1 for a new page'
      : undefined;
  },

  reader(printer) {
    const { paper, head, framing } = printer;
    return function read(record: string): void {
      const control = record.charAt(0);
      if (control === ' ') paper.advance(1);
      else if (control === '0') paper.advance(2);
      else if (control === '-') paper.advance(3);
      else if (AS_BLANK.includes(control)) paper.advance(1);
      else if (CHANNELS.includes(control)) printer.skipToChannel(CHANNELS.indexOf(control) + 1);
      else if (control === '\f' || control === '\r') {
        const rest = withoutLeaders(record);
        if (record.slice(0, record.length - rest.length).includes('\f')) paper.newPage(0);
        read(/^[ 01+-]/.test(rest) ? rest : ` ${rest}`);
        return;
      } else if (control !== '+') {
        printer.advanceForUnknown(
          record,
          /\p{C}/u.test(control) ? hex(framing.decoder.byteOf(control)) : `"${control}"`,
        );
      }
      head.print(record.slice(1));
    };
  },
};

/** Print servers put a form feed between files, and some end their lines with LF CR. */
function withoutLeaders(record: string): string {
  return record.replace(/^[\f\r]+/, '');
}
