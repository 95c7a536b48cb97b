import type { Page } from '../../page/model/page.ts';

/** A place in one job log. Both count from 1. */
interface Location {
  readonly page: number;
  readonly line: number;
}

/** Times are the host's clock, without a zone: `2026-03-31T23:58:10`. */
export interface Step {
  readonly name: string;
  readonly procStep?: string | undefined;
  readonly program?: string | undefined;
  readonly code: string;
  readonly start?: string | undefined;
  readonly end?: string | undefined;
}

export interface DataSet extends Location {
  /** The DD name, or `Output 1` where the log does not give it. */
  readonly name: string;
  readonly step?: string | undefined;
  /** The first line of a data set without a name. */
  readonly heading?: string | undefined;
  /** Not counting blank ones. */
  readonly lines: number;
}

export interface Message extends Location {
  readonly id: string;
  /** JES: `abend`, `jcl`, `security`, `system`, `comment` or `warning`. IBM i: as printed, such as `Escape`. */
  readonly type: string;
  /** IBM i only. */
  readonly severity?: number | undefined;
  readonly text: string;
}

/** What a job log says of itself, before any policy is applied. Plain JSON of a bounded size. */
export interface Facts {
  readonly kind: 'jes2' | 'ibmi';
  readonly name: string;
  readonly id: string;
  readonly system?: string | undefined;
  readonly class?: string | undefined;
  readonly user?: string | undefined;
  readonly group?: string | undefined;
  readonly label?: string | undefined;
  readonly start?: string | undefined;
  readonly end?: string | undefined;
  /** A code that stands whatever the steps say, such as `JCLER`. */
  readonly verdict?: string | undefined;
  /** The code in the host's own closing message. */
  readonly reported?: string | undefined;
  /** Another job begins in the middle of a page, where no cut can be made. */
  readonly mixed?: boolean | undefined;
  /** IBM i: the highest severity of any message. */
  readonly severity?: number | undefined;
  readonly lines: number;
  readonly steps: readonly Step[];
  readonly dataSets: readonly DataSet[];
  readonly messages: readonly Message[];
  /** More than `messages` holds, where the middle of a long list was left out. */
  readonly messageCount: number;
}

/** A job log with its policy applied: what templates see as `joblog`, and what the archive keeps. */
export interface JobLog extends Omit<Facts, 'verdict' | 'reported'> {
  readonly group: string;
  readonly net: string;
  /** Tells the runs of one net apart. */
  readonly run?: string | undefined;
  readonly code: string;
  /** The code by the highest step, whatever the policy. */
  readonly highest: string;
  readonly failed: boolean;
}

/** The same log, with this many pages in front of it. */
export function behind<Log extends JobLog>(pages: number, log: Log): Log {
  const moved = <Item extends Location>(item: Item): Item => ({ ...item, page: item.page + pages });
  return { ...log, dataSets: log.dataSets.map(moved), messages: log.messages.map(moved) };
}

export interface LineAt extends Location {
  readonly text: string;
}

export interface LogReader {
  /** `lines` are those of the page that are not blank. */
  add(page: Page, lines: readonly LineAt[]): void;
  facts(): Facts;
}
