import { z } from 'zod';
import { POINTS_PER_INCH } from '../../page/drawing/paper-sizes.ts';
import type { PathSegment } from '../../page/drawing/path.ts';
import type { Canvas } from './canvas.ts';
import { type Context, originOf, withNames } from './element.ts';
import { conditionSchema, optionalCondition } from './expressions.ts';
import { lengthSchema, pointSchema } from './lengths.ts';

const bitsSchema = z.int().min(1).max(16);

const markSchema = z.union([
  z.enum(['always', 'never', 'first', 'last', 'notLast', 'evenParity', 'oddParity']),
  z.strictObject({ when: conditionSchema.describe('A mark for an insert or a diversion.') }),
  z.strictObject({
    count: z
      .enum(['sheet', 'document'])
      .describe('The sheet within its document, or the document within its job.'),
    bits: bitsSchema,
    from: z.literal([0, 1]).default(1).describe('The first number, to which the count also wraps.'),
    order: z.enum(['lowFirst', 'highFirst']).default('lowFirst'),
  }),
]);

export const inserterSchema = z.strictObject({
  at: pointSchema.describe('The top left corner of the first mark.'),
  length: lengthSchema.default(0.4 * POINTS_PER_INCH),
  thickness: lengthSchema.default(1),
  spacing: lengthSchema.default(POINTS_PER_INCH / 6).describe('From one mark to the next.'),
  marks: z.array(markSchema).min(1).describe('What each position means, from the top.'),
});

/** A sheet of paper among those of its document. */
interface SheetFacts {
  readonly number: number;
  readonly last: boolean;
  readonly document: number;
}

export type Inserter = (canvas: Canvas, sheet: SheetFacts) => void;
type Marks = (sheet: SheetFacts, canvas: Canvas) => boolean[];

export function compileInserter(settings: z.output<typeof inserterSchema>, context: Context): Inserter {
  const {
    at: [x, y],
    length,
    thickness,
    spacing,
  } = settings;
  const vocabulary = withNames(context.documentVocabulary, { sheet: ['number', 'first', 'last'] });
  const parities = settings.marks.filter((mark) => mark === 'evenParity' || mark === 'oddParity');
  if (parities.length > 1)
    throw context.place.at('marks').error('There can be only one parity mark. Remove one.');

  const positions = settings.marks.map((mark, index): Marks => {
    if (typeof mark === 'string') {
      return ({ number, last }) => [
        { always: true, first: number === 1, last, notLast: !last }[mark as 'always'] ?? false,
      ];
    }
    if ('when' in mark) {
      const holds = optionalCondition(mark.when, true, vocabulary, context.place.at('marks', index, 'when'));
      return ({ number, last }, canvas) => [
        holds({ ...canvas.values, sheet: { number, first: number === 1, last } }),
      ];
    }
    return (sheet) => {
      const ordinal = mark.count === 'sheet' ? sheet.number : sheet.document;
      const value = mark.from + ((ordinal - 1) % (2 ** mark.bits - mark.from));
      const bits = Array.from({ length: mark.bits }, (_, bit) => (value >> bit) % 2 === 1);
      return mark.order === 'lowFirst' ? bits : bits.reverse();
    };
  });
  const parityAt = parities[0] ? settings.marks.indexOf(parities[0]) : -1;
  const origin = originOf(context);

  return (canvas, sheet) =>
    canvas.run(origin, 'inserter', () => {
      const groups = positions.map((marks) => marks(sheet, canvas));
      const odd = groups.flat().filter(Boolean).length % 2 === 1;
      if (parityAt >= 0) groups[parityAt] = [odd === (parities[0] === 'evenParity')];
      const marks = groups.flat();
      const path = marks.flatMap((on, index): PathSegment[] =>
        on ? [['rectangle', x, y + index * spacing, length, thickness]] : [],
      );
      const box = { x, y, width: length, height: (marks.length - 1) * spacing + thickness };
      canvas.paint(path.length > 0 ? [{ kind: 'path', path, fill: [0, 0, 0] }] : [], box);
      canvas.note(marks.map(Number).join(''));
    });
}
