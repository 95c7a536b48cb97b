import { z } from 'zod';
import { nameSchema } from '../../base/settings/value-schemas.ts';
import { outputSettingsShape } from '../../output/formats/compile-output.ts';
import { groupSchema } from '../bundles/bundle-settings.ts';
import { CHANNEL_NAMES, type ChannelName, channelNamed } from '../channels/channels.ts';

const channelShape = Object.fromEntries(
  CHANNEL_NAMES.map((name) => [name, channelNamed(name).schema.optional()]),
) as Record<ChannelName, z.ZodOptional<z.ZodType>>;

/** One way to deliver: a channel, what it sends, and when. */
const routeSchema = z.strictObject({
  ...channelShape,
  ...outputSettingsShape,
  when: z
    .string()
    .min(1)
    .optional()
    .describe('A condition, such as total > 0. Where it fails, "otherwise" applies.'),
  group: groupSchema.optional().describe("Send a job's documents that have the same destination as one."),
  bundle: z.string().optional().describe('Collect documents across jobs, in this entry of "bundles".'),
  sendAt: z.string().min(1).optional().describe('Not before this time: 07:00, or 2027-01-31 07:00.'),
});

export type RouteSettings = z.output<typeof routeSchema>;

const daySchema = z.iso.date('Write a date such as 2027-03-31.');

export const deliverySchema = routeSchema.extend({
  name: nameSchema
    .optional()
    .describe('Tells this delivery from the others. Default: the channel, numbered.'),
  filter: z.string().optional().describe('Only the pages of this entry of "filters", or the remainder.'),
  empty: z.enum(['omit', 'send']).optional().describe('When the filter finds no page. Default: omit.'),
  from: daySchema.optional().describe('The first day on which it applies.'),
  until: daySchema.optional().describe('The last day on which it applies.'),
  paused: z.boolean().optional().describe('Omit it for now. Its filter still claims its pages.'),
  hold: z.boolean().optional().describe('Prepare it, but send it only when a person releases it.'),
  otherwise: z
    .union([z.array(routeSchema).min(1), routeSchema.transform((one) => [one])])
    .optional()
    .describe('Used when the condition fails, or there is no usable address, or the destination refuses it.'),
});

export type DeliverySettings = z.output<typeof deliverySchema>;
