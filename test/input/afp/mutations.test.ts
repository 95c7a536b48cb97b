import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../shared/base/faults/input-error.ts';
import { KIND } from '../../../shared/input/afp/structure/field-ids.ts';
import { CORPUS, hasCorpus } from '../../support/outside.ts';
import {
  afp,
  angle,
  at,
  barePage,
  blockFont,
  bracket,
  bytes,
  codePage,
  control,
  document,
  ebcdic,
  environment,
  field,
  font,
  formDefinition,
  group,
  image,
  includeObject,
  includeOverlay,
  includeSegment,
  inFont,
  int,
  invoke,
  mediumMap,
  overlay,
  resources,
  say,
  tag,
  text,
  textAt,
  triplet,
} from './afp-writer.ts';
import { readAfp } from './read-afp.ts';

const RUNS = Number(process.env.FANFOLD_MUTATIONS ?? 600);
const INLINE = resources({
  T1BLOCKS: codePage({ LA020000: 'c1', SP010000: '40' }),
  C0BLOCKS: blockFont(['LA020000', 'SP010000']),
  O1A: overlay(textAt(9, 9, 'Form'), includeSegment('S1A', 5, 5)),
  S1A: bracket(KIND.segment, '', image(8, 2, 'f00f', [0, 0, 30, 30], '50')),
  BAR: image(8, 2, 'aa55'),
  F1A: formDefinition(
    mediumMap('M', { overlays: ['O1A'], sides: ['f201 f301', 'f201 f901'], offset: [9, 9] }),
  ),
});
const CONTROLS = [
  control('f7', angle(90), angle(180)),
  control('c3', '0010 00'),
  control('c5', '0100'),
  control('77', '01'),
  control('73', '01 0061'),
  control('79', '02'),
  control('ef', '0009 c1c2'),
  control('e5', '0100 0010 00'),
  control('81', '0001 00000000 08080800 102030'),
];
const PAGE = barePage(
  environment([
    font(1, 'C0BLOCKS', 'T1BLOCKS'),
    font(2, 'CZH200', 'T1001252', triplet('1f', '0505 00b4 0000 00'), triplet('26', '8700')),
  ]),
  text(inFont(1), at(50, 50), say('A A'), CONTROLS, inFont(2), say('Turned')),
  includeOverlay('O1A', 1, 2, 90),
  includeObject('BAR', 'fb', [9, 9, 40, 40]),
);
const FIELDS = [...INLINE, ...document(invoke('M'), group('G', tag('KEY', '1'), PAGE))];
const MIXED = [
  ...INLINE.map((one) => bytes('5a', one)),
  ebcdic('1A LINE OF TEXT'),
  bytes('5a', includeSegment('S1A', 1, 1)),
  bytes('5a', tag('K', 'V')),
  ebcdic('0AND ANOTHER'),
];

const byte = fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255));
const changes = fc.array(fc.tuple(fc.nat(), byte), { minLength: 1, maxLength: 4 });

function changed(file: Buffer, edits: [number, number][]) {
  const copy = Buffer.from(file);
  for (const [place, value] of edits) copy[place % copy.length] = value;
  return copy;
}

/** Pages that make a PDF, or an error that names the file. Anything else fails the test. */
async function survives(file: Buffer) {
  try {
    const { pdf } = await readAfp(file, { format: 'afp' });
    expect((await pdf()).length).toBeLessThan(20e6);
    return 'pages';
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^SPOOL/);
    return 'error';
  }
}

describe('a damaged AFP file gives pages or a named error', () => {
  it.each([
    ['composed pages', afp(FIELDS)],
    ['mixed line data', bytes(MIXED.map((record) => [int(record.length + 4), '0000', record]))],
  ])('with bytes changed in %s', async (_, file) => {
    expect((await readAfp(file)).omissions).toEqual([]);
    const outcomes = new Set<string>();
    await fc.assert(
      fc.asyncProperty(changes, async (edits) => void outcomes.add(await survives(changed(file, edits)))),
      { seed: 8, numRuns: RUNS },
    );
    expect(outcomes.size).toBe(2);
  });

  it('with any one field dropped, doubled or shortened', async () => {
    for (const [index, one] of FIELDS.entries()) {
      const cut = [0, 1, 3, 9, 13].map((length) => field(one.readUInt16BE(3), one.subarray(8, 8 + length)));
      for (const instead of [[], [one, one], ...cut])
        await survives(afp(FIELDS.toSpliced(index, 1, ...instead)));
    }
  });

  it.skipIf(!hasCorpus).each(['colour-text', 'health-letter', 'irs-notice'])(
    'with bytes changed in %s',
    async (title) => {
      const file = readFileSync(join(CORPUS, `afp/${title}.afp`));
      await fc.assert(
        fc.asyncProperty(changes, async (edits) => void (await survives(changed(file, edits)))),
        { seed: 8, numRuns: Math.ceil(RUNS / 60) },
      );
    },
  );
});
