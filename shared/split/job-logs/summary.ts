import { countOf } from '../../base/text/count-of.ts';
import { inColumns } from '../../base/text/in-columns.ts';
import { isAbend, isCompletion, NOT_RUN } from './codes.ts';
import type { JobLog, Message } from './facts.ts';
import { DEFAULT_GROUP } from './judge.ts';

const MOST_MESSAGES = 20;
/** IBM i counts a message as an error from this severity. */
const ERROR_SEVERITY = 20;

const MEANINGS: Readonly<Record<string, string>> = {
  [NOT_RUN]: 'not executed',
  JCLER: 'JCL error',
  AUTH: 'not authorised',
  JFAIL: 'cancelled before it ran',
  ABNRM: 'the log is incomplete',
  IPL: 'the system failed',
  NONE: 'the log gives no code',
};

export const clockTime = (time: string | undefined): string => time?.replace('T', ' ') ?? '';

function meaningOf(code: string): string {
  if (isAbend(code)) return code.startsWith('S') ? 'system abend' : 'user abend';
  return MEANINGS[code] ?? '';
}

/** `PAYROLL JOB00412 failed: S0C7 (system abend)` */
export function verdictOf({ name, id, code, highest, failed }: JobLog): string {
  const note = isCompletion(code) ? highest !== code && `highest step ${highest}` : meaningOf(code);
  const outcome = failed ? 'failed' : 'ended';
  return `${[name, id].join(' ').trim()} ${code === 'NONE' ? 'has no result' : outcome}: ${code}${note ? ` (${note})` : ''}`.trim();
}

export function stepTable({ steps }: JobLog): string {
  if (steps.length === 0) return '';
  const rows = steps.map(({ name, procStep = '', program = '', code }) => [
    name,
    procStep,
    program,
    code,
    meaningOf(code),
  ]);
  return inColumns([['STEP', 'PROC STEP', 'PROGRAM', 'CODE'], ...rows]);
}

function particulars(log: JobLog): string {
  const { start, end, system, user, group, net, run, label, severity, messageCount } = log;
  const rows = [
    ['Started', clockTime(start)],
    ['Ended', clockTime(end)],
    ['System', system],
    ['Class', log.class],
    ['User', user],
    ['Group', group !== DEFAULT_GROUP && group],
    ['Net', net !== DEFAULT_GROUP && net + (run ? `, run ${run}` : '')],
    ['Label', label],
    ['Messages', severity !== undefined && `${messageCount}, highest severity ${severity}`],
  ];
  return inColumns(rows.filter((row): row is string[] => Boolean(row[1])));
}

export const isNotable = ({ severity }: Message): boolean => (severity ?? ERROR_SEVERITY) >= ERROR_SEVERITY;

function messageTable({ messages, kind }: JobLog): string {
  const notable = messages.filter(isNotable);
  if (notable.length === 0) return '';
  // On IBM i the cause of a failure stands near the end; under JES, first.
  const shown = kind === 'ibmi' ? notable.slice(-MOST_MESSAGES) : notable.slice(0, MOST_MESSAGES);
  const rows = shown.map(({ id, type, severity, page, text }) => [
    id,
    `${type} ${severity ?? ''}`.trim(),
    `${page}`,
    text,
  ]);
  const more = notable.length > shown.length ? '\nThe log has further messages.' : '';
  return inColumns([['MESSAGE', 'TYPE', 'PAGE', 'TEXT'], ...rows]) + more;
}

function dataSetTable({ dataSets }: JobLog): string {
  const rows = dataSets.map(({ name, step, heading, page, lines }) => [
    name,
    `${page}`,
    countOf(lines, 'line'),
    step ?? heading ?? '',
  ]);
  return rows.length === 0 ? '' : inColumns([['DATA SET', 'PAGE', 'SIZE', 'STEP OR HEADING'], ...rows]);
}

/** For a message. It has none of the log's own text, which may travel only under a password. */
export function noticeOf(log: JobLog): string {
  return `${[verdictOf(log), stepTable(log), particulars(log)].filter(Boolean).join('\n\n')}\n`;
}

/** The verdict and the steps first, since they are often all that a reader needs. */
export function summaryOf(log: JobLog): string {
  return [verdictOf(log), stepTable(log), particulars(log), messageTable(log), dataSetTable(log)]
    .filter(Boolean)
    .join('\n\n');
}
