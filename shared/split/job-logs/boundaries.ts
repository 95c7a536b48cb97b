import type { Page } from '../../page/model/page.ts';
import type { Facts } from './facts.ts';
import { ibmiHeadingOn } from './ibmi-reader.ts';
import * as kinds from './jes/line-kinds.ts';
import { jobId, type Separator, separatorOn } from './jes/separator.ts';

const OPENINGS = [
  kinds.LOG_HEADING,
  kinds.STAMPED,
  kinds.JOB_STATEMENT,
  kinds.SYSTEM_MESSAGE,
  kinds.DATA_SET_HEADING,
];

export const isBlank = ({ lines }: Page): boolean => !lines.some(Boolean);

/** The kind of job log that can begin with this page. */
export function jobLogKind(page: Page): Facts['kind'] | undefined {
  if (ibmiHeadingOn(page)) return 'ibmi';
  const top = page.lines.find(Boolean) ?? '';
  return OPENINGS.some((opening) => opening.test(top)) || separatorOn(page) ? 'jes2' : undefined;
}

/** The id on a page that begins JESMSGLG; empty if it has none. */
function messageLogId({ lines }: Page): string | undefined {
  const top = lines.find((line) => line && !kinds.DATA_SET_HEADING.test(line)) ?? '';
  if (!kinds.LOG_HEADING.test(top)) return undefined;
  return jobId(lines.map((line) => kinds.STAMPED.exec(line)?.[4]).find(Boolean) ?? '');
}

/** Finds where one job's output ends and the next begins, given each page that is not blank. */
export class Boundaries {
  #id: string | undefined;
  #previous: Separator | undefined;
  /** Between a job's own separators, whatever it prints is its own: even another job's log. */
  #enclosed = false;

  isFirstOfJob(page: Page): boolean {
    const separator = separatorOn(page);
    const previous = this.#previous;
    this.#previous = separator;
    if (separator) {
      const isOwn = separator.id === this.#id;
      this.#id = separator.id;
      this.#enclosed = separator.side !== 'END';
      // A printer may be set to print each separator several times.
      return !isOwn || (separator.side === 'START' && previous?.side !== 'START');
    }
    if (this.#enclosed) return false;
    const ibmi = ibmiHeadingOn(page);
    const id = ibmi?.id ?? messageLogId(page);
    const isFirst = previous !== undefined || (ibmi ? ibmi.isFirstPage || id !== this.#id : id !== undefined);
    if (isFirst) this.#id = id;
    return isFirst;
  }
}
