import { z } from 'zod';
import { durationSchema } from '../../base/settings/value-schemas.ts';

/** Each attempt adds to a delivery's audit trail, which must fit in one row. */
const MAX_POLICY_ATTEMPTS = 100;

export const retryPolicySchema = z
  .strictObject({
    first: durationSchema
      .optional()
      .describe('The wait after the first attempt. Default: the same as "every".'),
    every: durationSchema.describe('The wait between later attempts, such as 10m.'),
    for: durationSchema.describe('How long after the first attempt to give up, such as 8h.'),
  })
  .refine(
    (policy) => policy.every > 0 && policy.for / policy.every <= MAX_POLICY_ATTEMPTS,
    `That is more than ${MAX_POLICY_ATTEMPTS} attempts. Raise "every".`,
  );

export type RetryPolicy = z.output<typeof retryPolicySchema>;

/** When to try next, in epoch milliseconds, or nothing once the time is up. `since` is the first failure. */
export function nextAttempt(policy: RetryPolicy, since: number | undefined, now: number): number | undefined {
  const next = now + 1000 * (since === undefined ? (policy.first ?? policy.every) : policy.every);
  return next <= (since ?? now) + 1000 * policy.for ? next : undefined;
}
