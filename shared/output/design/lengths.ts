import { z } from 'zod';
import { MAX_SHEET_LENGTH, POINTS_PER_INCH, POINTS_PER_MILLIMETRE } from '../../page/drawing/paper-sizes.ts';

const POINTS_PER: Readonly<Record<string, number>> = {
  mm: POINTS_PER_MILLIMETRE,
  cm: POINTS_PER_MILLIMETRE * 10,
  in: POINTS_PER_INCH,
  pt: 1,
};

/** `20mm`, `2cm`, `1in` or `12pt`; a bare number is points. Read as points. */
export const offsetSchema = z
  .union([z.number(), z.string()])
  .meta({ 'x-length': true })
  .transform((given, context): number => {
    const [, amount, unit = 'pt'] =
      /^\s*([-+]?(?:\d+\.?\d*|\.\d+))\s*(mm|cm|in|pt)?\s*$/.exec(`${given}`) ?? [];
    const points = Number(amount) * (POINTS_PER[unit] ?? 1);
    if (Math.abs(points) <= MAX_SHEET_LENGTH) return points;
    const why = Number.isNaN(points)
      ? 'is not a length. Write 20mm, 2.5cm, 1in or 12pt.'
      : `is past the limit of ${MAX_SHEET_LENGTH / POINTS_PER_INCH}in.`;
    context.addIssue({ code: 'custom', message: `"${given}" ${why}` });
    return z.NEVER;
  });

export const lengthSchema = offsetSchema.refine((points) => points > 0, 'Give a length of more than 0.');
export const spaceSchema = offsetSchema.refine((points) => points >= 0, 'Give a length of 0 or more.');

export type Point = readonly [x: number, y: number];
export const ORIGIN: Point = [0, 0];

export const pointSchema = z
  .array(offsetSchema)
  .refine((both) => both.length === 2, 'Give two lengths, across and down: [20mm, 60mm].')
  .transform(([x = 0, y = 0]): Point => [x, y])
  .meta({
    description: 'Across and down from the top left corner: [20mm, 60mm].',
    'x-parts': ['Across', 'Down'],
  });

export const areaShape = { at: pointSchema, width: lengthSchema, height: lengthSchema };
export const rotateSchema = z.number().min(-360).max(360).describe('Degrees clockwise, about "at".');
export const opacitySchema = z.number().min(0).max(1).describe('From 0, unseen, to 1.');

export function inMillimetres(points: number): string {
  return `${Number((points / POINTS_PER_MILLIMETRE).toFixed(1))}mm`;
}
