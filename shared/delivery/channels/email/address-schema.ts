import { z } from 'zod';
import { parseAddress } from './addresses.ts';

/** One address, written out in the configuration. */
export const addressSchema = z
  .string()
  .refine(
    (text) => parseAddress(text),
    'This must be one email address, such as Billing <billing@acme.example>.',
  );
