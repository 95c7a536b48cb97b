import type { Finding } from '../../../shared/services/doctor/finding.ts';
import { fanfold } from '../../support/fanfold.ts';
import { scratch } from '../../support/scratch.ts';
import { CUSTOMERS, settings } from '../../support/site.ts';

export const configFolder = (changes: object = {}, files = {}) =>
  scratch({ 'fanfold.yaml': settings(changes), 'customers.csv': CUSTOMERS, ...files });

/** Runs the built command with --json. */
export async function doctor(args: string[], env: Record<string, string> = {}) {
  const { code, stdout, stderr } = await fanfold(['doctor', '--json', ...args], { env });
  if (!stdout) throw new Error(stderr);
  const findings: Finding[] = JSON.parse(stdout).findings;
  return { code, output: stdout + stderr, findings, ...byCheck(findings) };
}

export const byCheck = (findings: readonly Finding[]) => ({
  of: (check: Finding['check']) => findings.filter((one) => one.check === check),
  /** Each finding that is not `ok`, as "state check". */
  troubles: findings.filter(({ state }) => state !== 'ok').map(({ state, check }) => `${state} ${check}`),
});
