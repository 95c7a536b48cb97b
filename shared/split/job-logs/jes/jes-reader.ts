import type { Page } from '../../../page/model/page.ts';
import { isAbend } from '../codes.ts';
import type { DataSet, Facts, LineAt, LogReader } from '../facts.ts';

import { DataSets } from './data-sets.ts';
import { Findings } from './findings.ts';
import { JclListing } from './jcl-listing.ts';
import { LOG_HEADING } from './line-kinds.ts';
import { mergeSteps } from './merge-steps.ts';
import { MessageLog } from './message-log.ts';
import { type Separator, separatorId, separatorOn } from './separator.ts';
import { SystemMessages } from './system-messages.ts';

const JCL_FAULTS = ['IEF452I', 'IEFC452I', 'IEF453I', 'IEFA107I', 'IEF212I'];

/** Reads one job's output from JES2, on z/OS or MVS 3.8. */
export class JesReader implements LogReader {
  readonly #found = new Findings();
  readonly #dataSets = new DataSets();
  readonly #readers = {
    JESMSGLG: new MessageLog(this.#found),
    JESJCL: new JclListing(this.#found),
    JESYSMSG: new SystemMessages(this.#found),
  };
  #lines = 0;
  #hasLog = false;
  #enclosed = false;
  #mixed = false;

  add(page: Page, all: readonly LineAt[]): void {
    const separator = separatorOn(page);
    const lines = separator ? this.#besideSeparator(separator, all) : all;
    this.#lines += lines.length;
    for (const [index, line] of lines.entries()) {
      if (!this.#enclosed && LOG_HEADING.test(line.text)) {
        this.#mixed ||= this.#hasLog;
        this.#hasLog = true;
      }
      const section = this.#dataSets.place(line, index === 0 ? page.lines : undefined);
      if (section && section !== 'output') this.#readers[section].read(line);
    }
  }

  /** A transfer that drops form feeds leaves the log on the separator's page. */
  #besideSeparator(separator: Separator, lines: readonly LineAt[]): readonly LineAt[] {
    const { job } = this.#found;
    for (const fact of ['name', 'id', 'user', 'system'] as const) job[fact] ??= separator[fact];
    this.#enclosed = separator.side !== 'END';
    this.#mixed ||= lines.some(({ text }) => (separatorId(text) ?? job.id) !== job.id);
    const log = lines.findIndex(({ text }) => LOG_HEADING.test(text));
    return log < 0 ? [] : lines.slice(log);
  }

  facts(): Facts {
    const { job, messages } = this.#found;
    const { JESMSGLG: log, JESJCL: jcl, JESYSMSG: system } = this.#readers;
    const verdict = this.#verdict();
    const abended = [...log.abends, ...log.steps, ...system.steps].some(({ code }) => isAbend(code));
    const stopped = verdict === undefined ? abended : verdict !== 'ABNRM';
    return {
      kind: 'jes2',
      ...job,
      name: job.name ?? '',
      id: job.id ?? '',
      start: log.clock.format(log.started ?? log.first) ?? system.times.start,
      // A job that never ran has its submit time for both ends.
      end: log.clock.format(log.started ? log.ended : log.first) ?? system.times.end,
      verdict,
      mixed: this.#mixed || undefined,
      reported: log.reported,
      lines: this.#lines,
      steps: mergeSteps({
        system: system.steps,
        table: log.steps,
        abends: log.abends,
        coded: jcl.steps,
        stopped,
      }),
      dataSets: this.#namedDataSets(),
      messages: messages.all(),
      messageCount: messages.count,
    };
  }

  #verdict(): string | undefined {
    const { ids } = this.#found;
    const { started, ended } = this.#readers.JESMSGLG;
    if (ids.has('IEF722I') || (ids.has('$HASP106') && ids.has('ICH408I'))) return 'AUTH';
    if (JCL_FAULTS.some((id) => ids.has(id))) return 'JCLER';
    if (ids.has('$HASP106')) return 'JFAIL';
    return started && !ended ? 'ABNRM' : undefined;
  }

  /** Empty data sets are not printed, so the JCL names the output only where it has one SYSOUT statement. */
  #namedDataSets(): DataSet[] {
    const { found } = this.#dataSets;
    const { count, name, step } = this.#readers.JESJCL.outputs ?? {};
    const unnamed = found.filter(({ heading }) => heading !== undefined);
    const only = count === 1 && unnamed.length === 1 ? unnamed[0] : undefined;
    return found.map((one) => (one === only && name ? { ...one, name, step, heading: undefined } : one));
  }
}
