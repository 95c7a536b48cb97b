import type { JobLogEntry } from '../api/api-types.ts';

const MEANINGS: readonly (readonly [RegExp, string])[] = [
  [/^S[\dA-F]{3}$/, 'system abend'],
  [/^U\d{4}$/, 'user abend'],
  [/^FLUSH$/, 'not executed'],
  [/^JCLER$/, 'JCL error'],
  [/^AUTH$/, 'not authorised'],
  [/^JFAIL$/, 'cancelled before it ran'],
  [/^ABNRM$/, 'the log is incomplete'],
  [/^IPL$/, 'the system failed'],
  [/^NONE$/, 'the log gives no code'],
];

export const meaningOf = (code: string): string => MEANINGS.find(([form]) => form.test(code))?.[1] ?? '';
export const clockOf = (time = ''): string => time.replace('T', ' ');

export function verdictOf({ id, code, failed }: JobLogEntry): string {
  const meaning = meaningOf(code);
  return `${id || 'The job'} ${failed ? 'failed' : 'ended'} with ${code}${meaning && ` (${meaning})`}.`;
}

/** Only the job's own code has been judged by the site's rules. Another step's is shown for what it is. */
export function toneOfCode(code: string, log: JobLogEntry): string {
  if (code === log.code && log.failed) return 'bad';
  if (/^(FLUSH|NONE)$/.test(code)) return '';
  if (code === 'C0000') return 'good';
  return /^C\d+$/.test(code) ? 'warning' : 'bad';
}

export function secondsOf({ start = '', end = '' }: JobLogEntry): number | undefined {
  const seconds = (Date.parse(`${end}Z`) - Date.parse(`${start}Z`)) / 1000;
  return seconds > 0 ? seconds : undefined;
}
