import type { Attributes } from '../../base/settings/attributes.ts';
import { wildcard } from '../../base/text/wildcard.ts';
import { highestCode, hostCode, isAbend, isCompletion, NOT_RUN, rankOf, UNKNOWN } from './codes.ts';
import type { Facts, JobLog } from './facts.ts';
import type { JobLogSettings } from './job-log-settings.ts';

export const DEFAULT_GROUP = '$DEFAULT';

type Policy = Pick<JobLogSettings, 'code' | 'maxOk'>;

/** Applies the policy. The upload's attributes play the scheduler's part, and win over `//* AJMS`. */
export function judge(facts: Facts, settings: JobLogSettings = {}, attributes: Attributes = {}): JobLog {
  const { verdict: _verdict, reported: _reported, ...plain } = facts;
  const group = attributes.group?.toUpperCase() || facts.group || DEFAULT_GROUP;
  const net = attributes.net?.toUpperCase() || DEFAULT_GROUP;
  // What the gateway says of a job holds only for that job, not for others in the same spool.
  const own = attributes.jobId === facts.id ? attributes : {};
  const told = hostCode(own.returnCode ?? '');
  const policy = policyFor(settings, { group, net, job: facts.name });
  const code = codeOf(facts, policy.code ?? 'last', told);
  return {
    ...plain,
    user: facts.user ?? own.user,
    group,
    net,
    run: attributes.run || undefined,
    code,
    highest: codeOf(facts, 'highest', told),
    failed: rankOf(code) > rankOf(policy.maxOk ?? 'C0000'),
  };
}

/** An abend stands under either policy: a step that tidies up after it does not make the job a success. */
function codeOf({ steps, verdict, reported }: Facts, by: Policy['code'], told: string | undefined): string {
  const ran = steps.map(({ code }) => code).filter((code) => code !== NOT_RUN);
  const said = [told, reported].filter((code) => code !== undefined);
  const grave = highestCode([
    ...ran.filter(isAbend),
    ...said.filter((code) => !isCompletion(code)),
    ...(verdict ? [verdict] : []),
  ]);
  const ordinary = by === 'last' ? (ran.at(-1) ?? said[0]) : highestCode([...ran, ...said]);
  return grave ?? ordinary ?? (steps.length > 0 ? NOT_RUN : UNKNOWN);
}

const NAMES = ['group', 'net', 'job'] as const;

/** The longest literal prefix wins: of the group, then the net, then the job. */
function policyFor(settings: JobLogSettings, names: Record<(typeof NAMES)[number], string>): Policy {
  const literal = (pattern = '*'): number =>
    /[*?]/.test(pattern) ? pattern.search(/[*?]/) : pattern.length + 1;
  const [best] = (settings.policies ?? [])
    .filter((policy) => NAMES.every((name) => wildcard(policy[name] ?? '*')(names[name])))
    .sort((a, b) => NAMES.map((name) => literal(b[name]) - literal(a[name])).find(Boolean) ?? 0);
  return { code: best?.code ?? settings.code, maxOk: best?.maxOk ?? settings.maxOk };
}
