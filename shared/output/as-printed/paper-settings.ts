import { z } from 'zod';
import { ORIENTATION_CHOICES, SIZE_CHOICES } from './paper-choices.ts';

/** A report's `paper:`, and the paper options of `convert`. */
export const paperSettingsSchema = z.strictObject({
  size: z
    .enum(SIZE_CHOICES)
    .optional()
    .describe(
      'The paper. auto (the default) is A4, enlarged where text would be too small to read; ' +
        'form is the true size of the printed form.',
    ),
  orientation: z
    .enum(ORIENTATION_CHOICES)
    .optional()
    .describe('auto (the default) takes whichever gives the larger text.'),
  greenBar: z.boolean().optional().describe('Draw pale green bands behind the text, three lines each.'),
  font: z
    .string()
    .min(1)
    .optional()
    .describe('A TrueType or OpenType file, for scripts other than Latin, Greek and Cyrillic.'),
});

export type PaperSettings = z.infer<typeof paperSettingsSchema>;
