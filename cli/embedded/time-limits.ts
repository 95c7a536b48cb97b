import { UsageError } from '../../shared/base/faults/usage-error.ts';

export interface TimeLimits {
  /** A thread that shows no sign of life for this long is taken to be in an endless loop. */
  readonly stuckSeconds: number;
  /** The longest that one stage may work on one message. */
  readonly stepSeconds: number;
}

export function readTimeLimits(): TimeLimits {
  return {
    stuckSeconds: secondsFrom('FANFOLD_STUCK_SECONDS', 120),
    stepSeconds: secondsFrom('FANFOLD_STEP_SECONDS', 3600),
  };
}

/** How long a received message stays hidden: until well after its step has been ended. */
export function hideSecondsFor({ stuckSeconds, stepSeconds }: TimeLimits): number {
  return 2 * (stuckSeconds + stepSeconds);
}

function secondsFrom(variable: string, usual: number): number {
  const text = process.env[variable]?.trim();
  if (!text) return usual;
  if (/^[1-9]\d{0,7}$/.test(text)) return Number(text);
  throw new UsageError(`${variable} is "${text}". Give a whole number of seconds, such as ${usual}.`);
}
