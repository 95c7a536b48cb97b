import type { CarriageControl } from './carriage-control.ts';

export const plainText: CarriageControl = {
  recognise: () => 'the first column is not carriage control',

  reader({ paper, head, framing }) {
    return (record) => {
      paper.advance(1);
      // Elsewhere in a record, this byte may be the end of a packed number.
      const startsPage = !framing.hasLineEnds && record.startsWith('\f');
      if (startsPage) paper.newPage();
      head.print(startsPage ? record.slice(1) : record);
    };
  },
};
