import { z } from 'zod';
import {
  MAX_FORM_LINES,
  MAX_GRID_PITCH,
  MAX_PAGE_LINES,
  MAX_RECORD_LENGTH,
} from '../../page/model/input-limits.ts';
import { ELEMENT_CHOICE } from './element-choice.ts';
import { ENCODING_ADVICE, isKnownEncoding } from './encodings/encoding-names.ts';

const gridPitch = z.number().min(1).max(MAX_GRID_PITCH);
const formLine = z.int().min(1).max(MAX_FORM_LINES);

/** A report's `input:`, before the formats add their part. Import only its type where start-up time matters. */
export const sharedInputSchema = z
  .strictObject({
    format: z.string().optional(),
    encoding: z
      .union([z.string(), z.int()])
      .refine(isKnownEncoding, `is not an encoding that Fanfold reads. ${ENCODING_ADVICE}`)
      .optional()
      .describe('A CCSID such as 37, or a name such as utf-8, cp1252 or IBM-273. Default: detected.'),
    recordLength: z
      .int()
      .min(1)
      .max(MAX_RECORD_LENGTH)
      .optional()
      .describe('Records have this many bytes, carriage control included, and no line ends.'),
    rdw: z
      .boolean()
      .optional()
      .describe('Each record starts with a record descriptor word. Default: detected.'),
    pageLength: z
      .int()
      .min(1)
      .max(MAX_PAGE_LINES)
      .optional()
      .describe("Start a new page after this many lines, as well as at the spool's own page breaks."),
    channels: z
      .record(z.string().regex(/^([1-9]|1[0-2])$/), z.union([formLine, z.array(formLine).min(1)]))
      .optional()
      .describe('The forms control buffer: the line or lines of each channel, 1 to 12. Default: { 1: 1 }.'),
    element: z
      .string()
      .regex(ELEMENT_CHOICE, 'is not a name or path such as invoice or /batch/invoice.')
      .optional()
      .describe('In XML, the element that is one document, by name or path. Default: each root element.'),
    keepRecords: z
      .boolean()
      .optional()
      .describe(
        'Keep the carriage control of each record. Default: only for a design that is a page definition.',
      ),
    resources: z
      .string()
      .min(1)
      .optional()
      .describe(
        'For AFP: the folder with the overlays, fonts and other resources that the spool leaves out.',
      ),
    formDefinition: z
      .string()
      .min(1)
      .optional()
      .describe('For AFP: the form definition, by name. Default: the one in the spool, if there is one.'),
    grid: z
      .strictObject({ charactersPerInch: gridPitch.optional(), linesPerInch: gridPitch.optional() })
      .optional()
      .describe(
        'For AFP: the size of the columns and lines that fields count. Default: 20 and 12 to the inch.',
      ),
    missing: z
      .enum(['hold', 'warn'])
      .optional()
      .describe('A document with something missing or not drawn is held (default), or sent with a warning.'),
    shiftBlanks: z
      .boolean()
      .optional()
      .describe('In double-byte EBCDIC, shift-out and shift-in each take a column. Default: they take none.'),
  })
  .refine((settings) => !(settings.rdw && settings.recordLength), 'Set recordLength or rdw, not both.');

export type InputSettings = z.infer<typeof sharedInputSchema>;
