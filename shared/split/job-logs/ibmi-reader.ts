import { hostDateReader } from '../../base/values/host-date.ts';
import type { Page } from '../../page/model/page.ts';
import { completionCode } from './codes.ts';
import type { Facts, LineAt, LogReader } from './facts.ts';
import { MessageList } from './message-list.ts';

export type DateOrder = 'MDY' | 'DMY' | 'YMD';

export interface IbmiHeading {
  readonly name: string;
  readonly user: string;
  /** As commands take it: number/user/name. */
  readonly id: string;
  readonly system: string | undefined;
  readonly isFirstPage: boolean;
}

// Labels are translated, so the heading and the rows are known by their shape.
const PRODUCT = /^.? *57\d\dSS1 +V\dR\dM\d/;
const JOB = /: +(\S+) +\S[^:]*: +(\S+) +\S[^:]*: +(\d{6})$/;
const ROW =
  /^.? ?([A-Z][A-Z0-9]{2}[0-9A-F]{4}|\*NONE) +(\S.{0,23}?) +(?:(\d\d) +)?(\d\d[/.-]\d\d[/.-]\d\d) +(\d\d)[:.](\d\d)[:.](\d\d)/;
const COLUMN_HEADINGS = /^.? ?\S*(MSGID|ID)\S* .* (SEV|BEW|GRAV|GRV)\b/;
const TEXT = /^ {20,}(?:Message|Nachricht|Mensaje|Messaggio|Bericht)[ .]*: +(.*)$/;
const LABEL = /^ {20,}\S.*?(?: \.)+ *: /;
const HEADING_LINES = 8;

export function ibmiHeadingOn({ lines }: Page): IbmiHeading | undefined {
  const top = lines.findIndex(Boolean);
  const title = lines[top] ?? '';
  if (!PRODUCT.test(title)) return undefined;
  const heading = lines.slice(top, top + HEADING_LINES);
  const [, name, user = '', number] = heading.map((line) => JOB.exec(line)).find(Boolean) ?? [];
  if (!name || !heading.some((line) => COLUMN_HEADINGS.test(line) || ROW.test(line))) return undefined;
  const system = / (\S+) +\d\d[/.-]\d\d[/.-]\d\d /.exec(title)?.[1];
  return { name, user, id: `${number}/${user}/${name}`, system, isFirstPage: / 0*1$/.test(title) };
}

/** Reads QPJOBLOG, as DSPJOBLOG or the end of a job prints it. */
export class IbmiReader implements LogReader {
  readonly #messages = new MessageList();
  readonly #dateOrder: DateOrder | undefined;
  #heading: IbmiHeading | undefined;
  #first: RegExpExecArray | undefined;
  #last: RegExpExecArray | undefined;
  #inText = false;
  #ending = '';
  #severity = 0;
  #lines = 0;

  constructor(dateOrder?: DateOrder) {
    this.#dateOrder = dateOrder;
  }

  add(page: Page, lines: readonly LineAt[]): void {
    this.#heading ??= ibmiHeadingOn(page);
    this.#lines += lines.length;
    for (const line of lines) {
      const row = ROW.exec(line.text);
      if (row) this.#open(row, line);
      else this.#readDetail(line.text);
    }
  }

  #open(row: RegExpExecArray, { page, line }: LineAt): void {
    const [, id = '', type = '', printed] = row;
    const severity = Number(printed ?? 0);
    this.#messages.add({ id, type, severity, text: '', page, line });
    this.#severity = Math.max(this.#severity, severity);
    this.#first ??= row;
    this.#last = row;
    this.#inText = false;
  }

  #readDetail(text: string): void {
    const opening = TEXT.exec(text)?.[1];
    if (opening !== undefined || LABEL.test(text)) this.#inText = opening !== undefined;
    // A page's heading and footer stand further left and right than the text that runs on.
    const more = opening ?? /^ {36,42}(\S.*)$/.exec(text)?.[1];
    if (!this.#inText || more === undefined) return;
    this.#messages.extend(more);
    if (this.#last?.[1] === 'CPF1164') this.#ending = `${this.#ending} ${more}`.slice(-200);
  }

  #timeOf(row: RegExpExecArray | undefined): string | undefined {
    const [printed = '', hours, minutes, seconds] = row?.slice(4) ?? [];
    const usual = { '/': 'MDY', '-': 'YMD' }[printed.charAt(2)] ?? 'DMY';
    const date = hostDateReader(this.#dateOrder ?? usual)?.(printed) || hostDateReader('DMY')?.(printed);
    return date ? `${date}T${hours}:${minutes}:${seconds}` : undefined;
  }

  facts(): Facts {
    const { name = '', id = '', user, system } = this.#heading ?? {};
    const endCode = /code +(\d+)\D*$/i.exec(this.#ending)?.[1];
    return {
      kind: 'ibmi',
      name,
      id,
      user,
      system,
      start: this.#timeOf(this.#first),
      end: this.#timeOf(this.#last),
      reported: endCode && completionCode(endCode),
      severity: this.#severity,
      lines: this.#lines,
      steps: [],
      dataSets: [{ name: 'QPJOBLOG', page: 1, line: 1, lines: this.#lines }],
      messages: this.#messages.all(),
      messageCount: this.#messages.count,
    };
  }
}
