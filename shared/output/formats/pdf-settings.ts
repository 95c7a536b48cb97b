import { z } from 'zod';
import { oneOrMany, textSchema } from '../../base/settings/value-schemas.ts';
import { fieldSchema } from '../../split/fields/field.ts';
import { PERMISSIONS } from '../pdf/pdf-options.ts';
import { ATTACHABLE_FORMATS } from './formats.ts';
import { passwordShape, secretNameSchema } from './password.ts';

const attachmentSchema = z
  .strictObject({
    file: z.string().min(1).optional().describe('A file in the config folder.'),
    template: z
      .string()
      .min(1)
      .optional()
      .describe('A template file in the config folder, such as an XML invoice.'),
    format: z.enum(ATTACHABLE_FORMATS).optional().describe('The document itself, in this format.'),
    name: textSchema.optional().describe('Its name within the PDF; a template.'),
    description: textSchema.optional(),
    relationship: z.enum(['Source', 'Data', 'Alternative', 'Supplement']).optional().describe('For PDF/A-3.'),
  })
  .refine(
    ({ file, template, format }) => [file, template, format].filter(Boolean).length === 1,
    'Give one of "file", "template" and "format".',
  );

const signSchema = z.strictObject({
  keySecret: secretNameSchema.describe(
    'The secret that holds the key and certificate: PEM, or PKCS#12 in base64.',
  ),
  passwordSecret: secretNameSchema.optional().describe("The secret that holds the key's password."),
  reason: textSchema.optional(),
  location: textSchema.optional(),
  contact: textSchema.optional(),
});

export const pdfSchema = z.strictObject({
  title: textSchema.optional().describe("A template. Default: the report's name and the key."),
  author: textSchema.optional(),
  subject: textSchema.optional(),
  keywords: textSchema.optional(),
  language: textSchema.optional().describe('A tag such as en-GB, for screen readers.'),
  bookmarks: oneOrMany(z.union([z.string(), fieldSchema]))
    .optional()
    .describe('Fields to read on each page, outermost first: names, or positions.'),
  sortBookmarks: z.boolean().optional().describe('By title. Default: in page order.'),
  showBookmarks: z.boolean().optional().describe('Open the panel with the file. Default true.'),
  ...passwordShape,
  ownerPasswordSecret: secretNameSchema
    .optional()
    .describe('The secret whose password lifts the permissions.'),
  permissions: z
    .partialRecord(z.enum(PERMISSIONS), z.boolean())
    .optional()
    .describe('Each is granted unless false.'),
  pdfA: z.enum(['2b', '3b']).optional().describe('The archival standard to conform to.'),
  attach: oneOrMany(attachmentSchema).optional().describe('Files to carry inside the PDF.'),
  sign: signSchema.optional().describe('A digital signature.'),
});

export type PdfSettings = z.output<typeof pdfSchema>;
export type AttachmentSettings = z.output<typeof attachmentSchema>;
