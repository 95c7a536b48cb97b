import { z } from 'zod';
import { textSchema } from '../../base/settings/value-schemas.ts';
import { type BarcodeType, MILLIMETRE, SYMBOLOGIES, type Symbology } from './symbologies.ts';

const POINTS: Readonly<Record<string, number>> = { mm: MILLIMETRE, pt: 1, in: 72, mil: 0.072 };
const MSI_CHECKS = ['mod10', 'mod1010', 'mod11', 'mod1110', 'ncrmod11', 'ncrmod1110'] as const;
const PARTICULAR = [
  'checkDigit',
  'ratio',
  'errorLevel',
  'size',
  'columns',
  'rows',
  'compact',
  'mode',
] as const;

const smallLengthSchema = z
  .union([
    z.number().positive(),
    z
      .string()
      .regex(/^(?=.*[1-9])\d*\.?\d+ ?(mm|pt|in|mil)?$/, 'Write a length such as 0.33mm, 13mil or 9pt.')
      .transform((text) => Number.parseFloat(text) * (POINTS[text.replace(/[^a-z]/g, '')] ?? 1)),
  ])
  .meta({ 'x-length': true });

export const barcodeSettingsShape = {
  type: z.enum(Object.keys(SYMBOLOGIES) as BarcodeType[]).describe('The symbology.'),
  text: z
    .boolean()
    .optional()
    .describe('Show the data below. Default: for retail codes, GS1-128 and ITF-14.'),
  textSize: smallLengthSchema.optional().describe('The size of that text. Default 9pt.'),
  moduleWidth: smallLengthSchema
    .optional()
    .describe('The narrowest bar. Default: as wide as "width" allows.'),
  quietZone: z
    .number()
    .min(0)
    .max(100)
    .optional()
    .describe("The margin, in modules. Default: the standard's."),
  checkDigit: z
    .union([z.boolean(), z.enum(MSI_CHECKS)])
    .optional()
    .describe('Add the optional check digit; for MSI, which kind.'),
  ratio: z.number().min(2).max(3).optional().describe('A wide bar, in narrow ones. Default 3.'),
  errorLevel: z
    .union([z.enum(['L', 'M', 'Q', 'H']), z.literal([0, 1, 2, 3, 4, 5, 6, 7, 8])])
    .optional()
    .describe('L, M, Q or H for a QR code; 0 to 8 for PDF417.'),
  size: textSchema
    .optional()
    .describe("A QR code's version, 1 to 40; a Data Matrix's rows and columns, as 16x48."),
  columns: z.int().min(1).max(30).optional().describe('PDF417: data columns.'),
  rows: z.int().min(3).max(90).optional().describe('PDF417: rows.'),
  compact: z.boolean().optional().describe('PDF417: truncated.'),
  mode: z.int().min(2).max(6).optional().describe('MaxiCode: its mode.'),
  prefix: textSchema.optional().describe('Encoded before the value.'),
  suffix: textSchema.optional().describe('Encoded after the value.'),
  trim: z.boolean().optional().describe('Drop blanks around the value. Default true.'),
};

export type BarcodeSettings = z.output<z.ZodObject<typeof barcodeSettingsShape>>;

/** What is wrong with settings that do not go together, if anything. */
export function barcodeMistake(settings: BarcodeSettings): string | undefined {
  const { type, errorLevel, checkDigit, size } = settings;
  const { takes = [] }: Symbology = SYMBOLOGIES[type];
  const stray = PARTICULAR.find((name) => settings[name] !== undefined && !takes.includes(name));
  if (stray === 'checkDigit')
    return `The check digits of ${type} are fixed by its standard. Remove "checkDigit".`;
  if (stray) return `"${stray}" does not apply to ${type}. Remove it.`;
  if (typeof checkDigit === 'string' && type !== 'msi') return `For ${type}, checkDigit is true or false.`;
  if (errorLevel !== undefined && (typeof errorLevel === 'number') !== (type === 'pdf417'))
    return `For ${type}, errorLevel is ${type === 'pdf417' ? '0 to 8' : 'L, M, Q or H'}.`;
  if (size === undefined) return undefined;
  if (type.endsWith('qrcode'))
    return /^([1-9]|[1-3]\d|40)$/.test(size) ? undefined : `For ${type}, size is a version from 1 to 40.`;
  return /^\d+x\d+$/.test(size)
    ? undefined
    : `For ${type}, size is rows and columns, such as 24x24 or 16x48.`;
}

export const barcodeSettingsSchema = z.strictObject(barcodeSettingsShape).superRefine((settings, context) => {
  const message = barcodeMistake(settings);
  if (message) context.addIssue({ code: 'custom', message });
});
