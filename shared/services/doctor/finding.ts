import { messageOf } from '../../base/faults/message-of.ts';

export type CheckName =
  | 'configuration'
  | 'secrets'
  | 'mail-server'
  | 'disk'
  | 'ses-sandbox'
  | 'ses-sending'
  | 'senders'
  | 'send-rate'
  | 'daily-quota'
  | 'lambda-concurrency';

export interface Finding {
  readonly check: CheckName;
  /** `problem`: work will fail or be held. `warning`: it may. `unknown`: the check could not be made. */
  readonly state: 'ok' | 'warning' | 'problem' | 'unknown';
  readonly message: string;
  /** How to mend it. Every state but `ok` has one. */
  readonly advice?: string;
}

export type Verdict = Omit<Finding, 'check'>;

export const ok = (message: string): Verdict => ({ state: 'ok', message });
export const warning = (message: string, advice: string): Verdict => ({ state: 'warning', message, advice });
export const problem = (message: string, advice: string): Verdict => ({ state: 'problem', message, advice });
export const unknown = (message: string, advice: string): Verdict => ({ state: 'unknown', message, advice });

/** Makes one check. Whatever stops it is a finding too, and stops no other check. */
export async function examine(
  check: CheckName,
  look: () => Verdict | Verdict[] | Promise<Verdict | Verdict[]>,
): Promise<Finding[]> {
  let verdicts: Verdict[];
  try {
    verdicts = [await look()].flat();
  } catch (error) {
    verdicts = [unknown(`Not checked: ${messageOf(error).replace(/\.?$/, '.')}`, adviceOn(error))];
  }
  return verdicts.map((verdict) => ({ check, ...verdict }));
}

function adviceOn(error: unknown): string {
  return /^AccessDenied/.test(Object(error).name)
    ? "Use credentials that have the stack's operator policy. If they have it, deploy the stack again with this version."
    : 'Try again, or check it by hand. An emulator may not answer this at all.';
}
