import fc from 'fast-check';
import { expect, test } from 'vitest';
import { print } from './print.ts';

const LINES = `PAGEDEF A ; FONT F GT10 ; PAGEFORMAT P ; PRINTLINE CHANNEL 1 REPEAT 2 POSITION 1 RELATIVE 1 FONT F ;
  FIELD START 1 LENGTH 2 POSITION 1 NEXT ; CONDITION C LENGTH 1 WHEN CHANGE BEFORE SUBPAGE NULL NEXT ; ENDSUBPAGE ;
  PRINTLINE CHANNEL 2 ; CONDITION D LENGTH 1 WHEN NE 'x' AFTER SUBPAGE NEWFORM ;
  PAGEFORMAT Q ; PRINTLINE CHANNEL 2 ; CONDITION C ;`;
const LAYOUTS = `PAGEDEF A RECIDLEN 1 HEIGHT 1 ; LAYOUT 'a' GRPHEADER NEWPAGE ; DRAWGRAPHIC BOX BOXSIZE 1 FILL VERTLN ;
  LAYOUT 'b' GROUP DELIMITER ',' POSITION 1 0.3 ; FIELD FLDNUM 1 ; ENDGRAPHIC ;
  CONDITION C LENGTH 1 WHEN CHANGE BEFORE PAGE NEWSIDE ; LAYOUT DEFAULT PAGETRAILER ; FIELD PAGENUM ;`;

test.each([LINES, LAYOUTS])(
  'a slip in the source prints, or gets a message of its own (%#)',
  async (source) => {
    const words = source.split(/\s+/);
    const place = fc.nat(words.length - 1);
    const slip = fc.tuple(place, fc.constantFrom('', '0', '-1', '9999', ...words));
    const outcomes = new Set<string>();
    await fc.assert(
      fc.asyncProperty(slip, async ([at, word]) => {
        const outcome = await print(words.with(at, word).join('\n'), '1a1\n b2\n2b3\n-a4\n+b5\n b6\n', {
          format: 'asa',
        }).then(
          () => 'printed',
          (error) => (['ConfigError', 'Hold'].includes(error.name) ? error.name : Promise.reject(error)),
        );
        outcomes.add(outcome);
      }),
      { seed: 4, numRuns: 200 },
    );
    expect([...outcomes]).toEqual(expect.arrayContaining(['printed', 'ConfigError']));
  },
);
