import { z } from 'zod';
import {
  durationSchema,
  oneOrMany,
  secretNameSchema,
  textSchema,
} from '../../../base/settings/value-schemas.ts';

const addresses = oneOrMany(z.string().min(1));
const fileName = z.string().min(1);

const SIZE = /^\s*(\d{1,6}(?:\.\d+)?)\s*([KM])B\s*$/i;
const sizeSchema = z
  .string()
  .regex(SIZE, 'Write a number and a unit, such as 500KB or 5MB.')
  .transform((text) => Math.round(Number.parseFloat(text) * (/M/i.test(text) ? 2 ** 20 : 2 ** 10)));

const signSchema = z.strictObject({
  keySecret: secretNameSchema.describe('The secret that holds the key: PEM, or a PKCS#12 file in base64.'),
  certificateSecret: secretNameSchema
    .optional()
    .describe('The secret that holds the PEM certificates, if they are not with the key.'),
  passwordSecret: secretNameSchema.optional().describe("The secret that holds the key's password."),
});

export const emailSchema = z.strictObject({
  to: addresses.describe('The recipients, such as "{{ customer.email }}".'),
  cc: addresses.optional().describe('Recipients of a copy.'),
  bcc: addresses.optional().describe('Recipients of a copy, whom the others do not see.'),
  from: z.string().min(1).optional().describe('Default: "sender" at the top of the file.'),
  replyTo: addresses.optional().describe('Where replies go. Default: to the sender.'),
  subject: textSchema.optional().describe("Default: the report's name and the document's key."),
  body: textSchema.optional().describe('The text of the message.'),
  bodyFile: fileName.optional().describe('A file that holds the text of the message.'),
  html: textSchema.optional().describe('The message as HTML. Values in it are escaped.'),
  htmlFile: fileName.optional().describe('A file that holds the message as HTML.'),
  images: oneOrMany(fileName).optional().describe('Pictures that the HTML shows: <img src="cid:logo.png">.'),
  attachment: textSchema.optional().describe("The attachment's file name. Default: the key."),
  attachFiles: oneOrMany(fileName).optional().describe('Files to attach to every message.'),
  reportAs: z
    .enum(['attachment', 'body'])
    .optional()
    .describe('"body" needs format: text or html. Default: attachment.'),
  priority: z.enum(['high', 'normal', 'low']).optional().describe('Default: normal.'),
  sign: signSchema.optional().describe('Sign the message with S/MIME.'),
  maxSize: sizeSchema
    .optional()
    .describe("The largest message, such as 5MB. Default: the transport's limit."),
  oversize: z
    .enum(['link', 'hold'])
    .optional()
    .describe('What becomes of a document that is too large to attach. Default: link.'),
  linkExpires: durationSchema
    .refine((seconds) => seconds > 0, 'Give a time above zero, such as 14d.')
    .optional()
    .describe('How long such a link works. Default: 14d.'),
});

export type EmailSettings = z.output<typeof emailSchema>;
export type SignSettings = z.output<typeof signSchema>;
