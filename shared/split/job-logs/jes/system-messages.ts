import { hostDateReader } from '../../../base/values/host-date.ts';
import { abendCode, completionCode, NOT_RUN } from '../codes.ts';
import type { LineAt, Step } from '../facts.ts';
import { addStep, type Findings, stepNamed } from './findings.ts';

const readDate = hostDateReader('JUL');
const STEP_END = /^ *IEF(?:142|272|472)I (\S+) (.*?) *- (.*)$/;
const TIMING = /^ *IEF(?:37[3-6]|03[23])I +(STEP|JOB) *\/(.{8})\/ *(START|STOP) +(\d+)\.(\d\d)(\d\d)/;

/** Reads JESYSMSG. Its times are to the minute. */
export class SystemMessages {
  readonly steps: Step[] = [];
  readonly times: { start?: string; end?: string } = {};
  readonly #found: Findings;

  constructor(found: Findings) {
    this.#found = found;
  }

  read(line: LineAt): void {
    const { text } = line;
    const { job } = this.#found;
    this.#found.note(text, line);
    const [, name, names = '', outcome = ''] = STEP_END.exec(text) ?? [];
    const code = codeOf(outcome);
    job.name ??= name;
    if (code) addStep(this.steps, { ...stepNamed(names), code });
    job.user ??= /^ *ICH70001I (\S+)/.exec(text)?.[1];
    job.id ??= /^ *IEF285I +\S+\.((?:JOB|STC|TSU)\d{5}|[JST]\d{7})\.\S+ +SYS(?:OUT|IN)\b/.exec(text)?.[1];
    this.#time(text);
  }

  #time(text: string): void {
    const [, subject, name, side, day = '', hours, minutes] = TIMING.exec(text) ?? [];
    const date = subject && readDate?.(day);
    if (!date) return;
    const time = { [side === 'START' ? 'start' : 'end']: `${date}T${hours}:${minutes}:00` };
    if (subject === 'JOB') {
      this.#found.job.name ??= name?.trim();
      Object.assign(this.times, time);
      return;
    }
    const step = this.steps.at(-1);
    if (step && step.code !== NOT_RUN) this.steps[this.steps.length - 1] = { ...time, ...step };
  }
}

function codeOf(outcome: string): string | undefined {
  const condition = /COND CODE (\d{4})/.exec(outcome)?.[1];
  if (condition) return completionCode(condition);
  const [, system, user = ''] = /SYSTEM=(\w{3}) USER=(\d{4})/.exec(outcome) ?? [];
  if (system) return abendCode(system, user);
  return outcome.includes('NOT EXECUTED') ? NOT_RUN : undefined;
}
