import type { DataSet, LineAt } from '../facts.ts';
import * as kinds from './line-kinds.ts';

const SECTIONS = ['JESMSGLG', 'JESJCL', 'JESYSMSG'] as const;
export type Section = (typeof SECTIONS)[number] | 'output';

const MAX_DATA_SETS = 1000;
const MAX_HEADING = 50;
const PAGE_NUMBER = /\bPAGE:? +(\d+)\b/i;

type OpenDataSet = { -readonly [Key in keyof DataSet]: DataSet[Key] };

/**
 * Says which data set each line belongs to. The three that JES writes are known by their content, and come
 * first, so a program that prints messages or JCL is never taken for the system.
 */
export class DataSets {
  readonly found: OpenDataSet[] = [];
  #section: Section | undefined;
  /** The log marks its data sets, so that nothing needs to be guessed. */
  #marked = false;
  #atMark = false;
  #jobStopped = false;
  #pageNumber: number | undefined;
  #unnamed = 0;

  /** `page` is given with the first line of each page. Nothing is returned for a mark between data sets. */
  place(line: LineAt, page: readonly string[] | undefined): Section | undefined {
    if (this.#isMark(line)) return undefined;
    const section = this.#sectionOf(line.text, page);
    const restarts = page !== undefined && section === 'output' && this.#restartsPaging(line.text);
    if (section !== this.#section || this.#atMark || (restarts && !this.#marked)) this.#open(section, line);
    const current = this.found.at(-1);
    if (current) current.lines++;
    return section;
  }

  #isMark({ text, page, line }: LineAt): boolean {
    const [, name, step, procStep] = kinds.DATA_SET_HEADING.exec(text) ?? [];
    if (!name && !kinds.DATA_SET_END.test(text)) return false;
    this.#marked = true;
    this.#atMark = !name;
    if (!name) return true;
    const own = this.#section === 'output' ? undefined : SECTIONS.find((section) => section === name);
    this.#section = own ?? 'output';
    this.#add({
      name,
      step: own ? undefined : [step, procStep].filter(Boolean).join('.'),
      page,
      line,
      lines: 0,
    });
    return true;
  }

  #sectionOf(text: string, page: readonly string[] | undefined): Section {
    const section = this.#section;
    if (section === 'output' || (section && this.#marked && !this.#atMark)) return section;
    const pageHas = (kind: RegExp): boolean => page?.some((line) => kind.test(line)) ?? !this.#atMark;
    if (section === 'JESYSMSG') {
      if (this.#jobStopped) return !page && /^ *(CPU:|\*)/.test(text) ? section : 'output';
      this.#jobStopped = kinds.JOB_STOP.test(text);
      return !this.#atMark && pageHas(kinds.SYSTEM_MESSAGE) ? section : 'output';
    }
    if (section !== 'JESJCL' && kinds.JOB_STATEMENT.test(text)) return 'JESJCL';
    if (kinds.SYSTEM_MESSAGE.test(text) && !kinds.SUBSTITUTION.test(text)) return 'JESYSMSG';
    if (section === 'JESJCL') return !this.#atMark && pageHas(kinds.JCL_LINE) ? section : 'output';
    if (kinds.LOG_HEADING.test(text) || kinds.STAMPED.test(text) || kinds.STATISTIC.test(text))
      return 'JESMSGLG';
    return section && !this.#atMark && pageHas(kinds.STAMPED) ? section : 'output';
  }

  /** Printed output does not say where a data set ends, but page numbers that start again or stop suggest it. */
  #restartsPaging(heading: string): boolean {
    const before = this.#pageNumber;
    const printed = PAGE_NUMBER.exec(heading)?.[1];
    this.#pageNumber = printed === undefined ? undefined : Number(printed);
    return this.#pageNumber === 1 || (printed === undefined && before !== undefined);
  }

  #open(section: Section, { text, page, line }: LineAt): void {
    this.#section = section;
    this.#atMark = false;
    const heading = text.replace(PAGE_NUMBER, '').trim().replace(/ +/g, ' ').slice(0, MAX_HEADING).trim();
    const named = section === 'output' ? { name: `Output ${++this.#unnamed}`, heading } : { name: section };
    this.#add({ ...named, page, line, lines: 0 });
  }

  #add(dataSet: OpenDataSet): void {
    if (this.found.length < MAX_DATA_SETS) this.found.push(dataSet);
  }
}
