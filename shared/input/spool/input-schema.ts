import { z } from 'zod';
import { type InputSettings, sharedInputSchema } from '../reading/input-settings.ts';
import { INPUT_FORMAT_NAMES, INPUT_FORMATS } from './input-formats.ts';

const ofFormats: z.ZodRawShape = Object.assign(
  {
    format: z
      .enum(['auto', ...INPUT_FORMAT_NAMES])
      .optional()
      .describe('How the spool moves the paper. IBM i *FCFC is asa. Default: detected.'),
  },
  ...INPUT_FORMATS.map(({ settings }) => settings?.(z)),
);

/** A report's `input:`, with the name and the own settings of every format. */
export const inputSettingsSchema = sharedInputSchema.safeExtend(
  ofFormats as never,
) as z.ZodType<InputSettings>;
