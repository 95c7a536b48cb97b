import { abendCode, hostCode } from '../codes.ts';
import type { LineAt, Step } from '../facts.ts';
import { addStep, type Findings, NAMELESS, stepNamed } from './findings.ts';
import { LOG_HEADING, STAMPED } from './line-kinds.ts';
import { LogClock, type Moment } from './log-clock.ts';
import { jobId } from './separator.ts';

const NAME_WIDTH = 8;
/** MVS 3.8's row of job, step, procedure step, program and code, in fixed columns. */
const OLD_ROW = /^[A-Z$#@].{7} {3}(.{8}) {2}(.{8}) {2}(.{8}) {2}(RC= *\d+|AB +\w+|\*FLUSH\*)/;

/** Reads JESMSGLG. */
export class MessageLog {
  /** From the table that most sites print here, by an exit of their own. */
  readonly steps: Step[] = [];
  readonly abends: Step[] = [];
  readonly clock = new LogClock();
  first: Moment | undefined;
  started: Moment | undefined;
  ended: Moment | undefined;
  reported: string | undefined;
  #columns: { readonly step: number; readonly procStep: number } | undefined;
  readonly #found: Findings;

  constructor(found: Findings) {
    this.#found = found;
  }

  read(line: LineAt): void {
    const { job } = this.#found;
    const [, hours, minutes, seconds, id = '', message] = STAMPED.exec(line.text) ?? [];
    if (message === undefined) {
      this.#readUnstamped(line.text);
      return;
    }
    const now = this.clock.tick(`${hours}:${minutes}:${seconds}`);
    this.first ??= now;
    job.id ??= jobId(id);
    // Messages about other jobs appear too, in the log of a task that submits or watches them.
    if (jobId(id) !== job.id) return;
    const date = /^---- \w+, +(\d+ \w+ \d+) ----/.exec(message)?.[1];
    if (date) this.clock.today(date);
    else if (!this.#readRow(message)) this.#readMessage(message, now, line);
  }

  #readUnstamped(text: string): void {
    const system = LOG_HEADING.test(text) && /S Y S T E M {2}((?:\S ?)+)/.exec(text)?.[1];
    if (system) this.#found.job.system ??= system.replaceAll(' ', '');
    const date = /(\d+ [A-Z]{3} +\d+) JOB EXECUTION DATE/.exec(text)?.[1];
    if (date) this.clock.dated(date, this.started);
  }

  #readRow(message: string): boolean {
    if (/^-.*STEPNAME +PROCSTEP +RC\b/.test(message)) {
      this.#columns = { step: message.indexOf('STEPNAME'), procStep: message.indexOf('PROCSTEP') };
      return true;
    }
    const columns = message.startsWith('-') ? this.#columns : undefined;
    const cell = (from: number): string => message.slice(from, from + NAME_WIDTH);
    const [step, procStep, program, written = ''] = columns
      ? [
          cell(columns.step),
          cell(columns.procStep),
          '',
          /^ +(\S+)/.exec(message.slice(columns.procStep + NAME_WIDTH))?.[1],
        ]
      : (OLD_ROW.exec(message)?.slice(1) ?? []);
    const code = hostCode(written);
    if (!code || / ENDED\. /.test(message)) return false;
    const [name = NAMELESS, inner] = [step?.trim(), procStep?.trim()].filter(Boolean);
    addStep(this.steps, { name, procStep: inner, program: program?.trim() || undefined, code });
    return true;
  }

  #readMessage(message: string, now: Moment, line: LineAt): void {
    const { job } = this.#found;
    const [id = '', subject] = message.split(/ +/, 2);
    this.#found.note(message, line);
    if (/^(\$HASP(373|395|396|106)|IEF40[34]I|IEFC?45[023]I|IEF722I)$/.test(id) && subject !== 'JOB')
      job.name ??= subject;
    if (id === 'IRR010I') job.user = /USERID (\S+)/.exec(message)?.[1] ?? job.user;
    else if (id === 'ICH70001I' || id === 'TSS7000I') job.user ??= subject;
    else if (id === 'IEF695I') job.user ??= /TO USER ([^\s,]+)/.exec(message)?.[1];
    else if (id === '$HASP373') {
      this.started ??= now;
      job.class = / CLASS (\S+)/.exec(message)?.[1];
      job.system = / SYS (\S+)/.exec(message)?.[1] ?? job.system;
    } else if (id === '$HASP395') {
      this.ended = now;
      this.reported = hostCode(/ENDED - (.*)$/.exec(message)?.[1] ?? '');
    } else if (id === 'IEF450I') {
      const [, names = '', system, user = ''] =
        /^\S+ \S+ (.*?) *- ABEND[= ]S(\w{3}) U(\d{4})/.exec(message) ?? [];
      if (system) addStep(this.abends, { ...stepNamed(names), code: abendCode(system, user) });
    }
  }
}
