import type { ReasonCode } from '../../../base/faults/reason-codes.ts';
import { SendFault } from '../../../base/faults/send-fault.ts';
import { traitsOfExtension } from '../../../output/formats/formats.ts';
import { readAll } from '../../../ports/read-all.ts';
import type { Contents, DryParcel } from '../channel.ts';

/** `table` starts with a line of headings; `rows` does not. */
export type Joining = 'pdf' | 'pages' | 'table' | 'rows';

export interface Target {
  /** 0 where there is no file yet. */
  readonly size: number;
  readonly location: string;
  content(): AsyncIterable<Uint8Array>;
}

/** Each append rewrites the whole file, in memory. */
const MAX_APPENDED_BYTES = 50 * 2 ** 20;
/** Bytes are read as Latin-1, which keeps them as they are in any encoding that extends ASCII. */
const BYTE_ORDER_MARK = /^\xef\xbb\xbf/;
const NOT_TEXT = /^(%PDF-|\xff\xfe|\xfe\xff)|\0/;

export function joiningFor(extension: string, header: boolean): Joining | undefined {
  const joining = traitsOfExtension(extension)?.appendsAs;
  return joining === 'rows' && header ? 'table' : joining;
}

/** The target's content with the parcel's after it. */
export async function joinFiles(target: Target, parcel: Contents, joining: Joining): Promise<Uint8Array> {
  const refuse = (why: string, code?: ReasonCode): SendFault =>
    new SendFault('refused', `Nothing was appended to ${target.location}: ${why}`, { code });
  // Where the document itself is the cause, moving the file away and releasing the job would not help.
  if (parcel.size > MAX_APPENDED_BYTES) {
    throw refuse(
      `the document is past the limit of ${MAX_APPENDED_BYTES / 2 ** 20} MB. Use "exists: unique".`,
      'limit-exceeded',
    );
  }
  if (target.size + parcel.size > MAX_APPENDED_BYTES) {
    throw refuse(
      `it would pass the limit of ${MAX_APPENDED_BYTES / 2 ** 20} MB. Move it away, or use a bundle.`,
    );
  }
  const before = target.size > 0 ? await readAll(target.content()) : Buffer.alloc(0);
  const added = await readAll(parcel.content());
  if (joining === 'pdf') return (await import('./merge-pdfs.ts')).mergePdfs(before, added, refuse);
  if (before.length === 0) return added;

  const old = before.toString('latin1');
  let text = added.toString('latin1').replace(BYTE_ORDER_MARK, '');
  if (NOT_TEXT.test(text))
    throw refuse('the document is not plain text, or is UTF-16. Use "exists: unique".', 'format-unsuitable');
  if (NOT_TEXT.test(old))
    throw refuse('the file there is not plain text, or is UTF-16. Move it away, or use another path.');
  if (joining === 'table' && text) {
    const headings = firstRecord(text);
    if (plain(headings) !== plain(firstRecord(old.replace(BYTE_ORDER_MARK, '')))) {
      throw refuse('its headings differ. Move it away, or say "header: false" if the rows have no headings.');
    }
    text = text.slice(headings.length);
  }
  if (!text) return before;
  const lineEnd = /[\n\f]$/.test(old) ? '' : (/\r?\n/.exec(text)?.[0] ?? '\n');
  const pageBreak = joining === 'pages' && !old.endsWith('\f') ? '\f' : '';
  return Buffer.concat([before, Buffer.from(lineEnd + pageBreak + text, 'latin1')]);
}

/** Joins the parcel to the start of what a dry run has appended so far, which stands for the whole of it. */
export async function checkJoin(location: string, parcel: DryParcel, joining: Joining): Promise<void> {
  const { size, start = Buffer.alloc(0) } = parcel.written.get(location) ?? { size: 0 };
  // A PDF that was let in takes any other that would be.
  const before = joining === 'pdf' && Buffer.from(start).includes('%PDF-') ? Buffer.alloc(0) : start;
  async function* content(): AsyncGenerator<Uint8Array> {
    yield before;
  }
  const joined = Buffer.from(await joinFiles({ size, location, content }, parcel, joining));
  parcel.written.set(location, {
    size: size + joined.length - before.length,
    start: start.length > 0 ? start : Buffer.from(firstRecord(joined.toString('latin1')), 'latin1'),
  });
}

/** With its line end. A line end within quotes belongs to a cell. */
function firstRecord(text: string): string {
  let quoted = false;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '"') quoted = !quoted;
    else if (text[index] === '\n' && !quoted) return text.slice(0, index + 1);
  }
  return text;
}

/** A spreadsheet that saves the file may change its quotes and line ends. */
function plain(record: string): string {
  return record.replace(/["\r\n]/g, '');
}
