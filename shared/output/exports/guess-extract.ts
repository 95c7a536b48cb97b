import { hostDateReader } from '../../base/values/host-date.ts';
import { readingsOf } from '../../base/values/host-number.ts';
import { withoutFillers } from '../../page/model/grid.ts';
import type { Page } from '../../page/model/page.ts';
import type { ColumnSettings, ExtractSettings } from './extract-settings.ts';
import { detailLines, type SampleLine, type Stretch, stretchesOf, textsIn } from './guess-layout.ts';

/** How many pages are worth giving to `guessExtract`. */
export const GUESS_PAGES = 60;
const MOST_TITLE_LINES = 3;
const SPREADSHEET_DIGITS = 15;

/** A draft of `extract:` for the main table on these pages; nothing if no lines are in columns. */
export function guessExtract(pages: readonly Page[]): ExtractSettings | undefined {
  const details = detailLines(pages);
  const stretches = stretchesOf(details);
  if (stretches.length < 2) return undefined;
  const headings = headingsAbove(details);
  const titles = titlesOf(headings, stretches);
  const columns: Record<string, ColumnSettings> = {};
  const kinds = stretches.map((stretch) => typeOf(textsIn(details, stretch)));
  // A column reaches into the gaps beside it, for values longer than the sample's. Figures grow leftwards.
  const starts = stretches.map(({ start }, at) => {
    const gap = start - (stretches[at - 1]?.end ?? -1) - 1;
    if (at === 0) return 0;
    return kinds[at]?.type === 'number'
      ? start - (kinds[at - 1]?.type ? Math.max(0, gap - 2) : Math.min(gap, 4))
      : start;
  });
  for (const [at, stretch] of stretches.entries()) {
    const [start = 0, next, title] = [starts[at], starts[at + 1], titles[at]];
    const texts = textsIn(details, stretch);
    const isKey = at === 0 && texts.length === details.length;
    columns[nameOf(title ?? '', at, columns)] = {
      column: start + 1,
      ...(next === undefined ? {} : { length: next - start - 1 }),
      ...kinds[at],
      ...(isKey ? { required: true } : {}),
      ...(title ? { title } : {}),
    };
  }
  const skip = headings.map((text) => ({ contains: text.trim() }));
  return { ...(skip.length > 0 ? { skip } : {}), columns };
}

/** The wordy lines just above a run of details, top first; of several such blocks, the commonest. */
function headingsAbove(details: readonly SampleLine[]): string[] {
  const isDetail = new Set(details.map(({ text }) => text));
  const blocks = new Map<string, number>();
  for (const { page, line } of details.filter((detail, at) => details[at - 1]?.page !== detail.page)) {
    const block: string[] = [];
    for (const text of page.lines.slice(0, line - 1).reverse()) {
      const isRule = !/[\p{L}\p{N}]/u.test(text);
      if (isRule && block.length === 0) continue;
      const inColumns = /\S {2,}\S/.test(text) && !/\d{2}|: |page +\d/i.test(text);
      if (
        isDetail.has(text) ||
        block.length === MOST_TITLE_LINES ||
        (block.length > 0 && (isRule || !inColumns))
      )
        break;
      if (inColumns) block.unshift(text);
    }
    if (block.length > 0) blocks.set(block.join('\n'), (blocks.get(block.join('\n')) ?? 0) + 1);
  }
  return [...blocks].sort((a, b) => b[1] - a[1])[0]?.[0].split('\n') ?? [];
}

/** A phrase goes to the column that it stands over; one that spans several is shared out by word. */
function titlesOf(headings: readonly string[], stretches: readonly Stretch[]): string[] {
  const titles = stretches.map((): string[] => []);
  const overlaps = (start: number, length: number): number[] =>
    stretches.map((stretch) => Math.min(stretch.end, start + length) - Math.max(stretch.start, start));
  for (const heading of headings) {
    for (const { 0: phrase, index } of heading.matchAll(/\S+(?: \S+)*/g)) {
      const spans = overlaps(index, phrase.length).filter((overlap) => overlap > 0).length > 1;
      for (const { 0: part, index: offset } of phrase.matchAll(spans ? /\S+/g : /.+/g)) {
        const near = overlaps(index + offset, part.length);
        titles[near.indexOf(Math.max(...near))]?.push(withoutFillers(part));
      }
    }
  }
  return titles.map((words) => words.join(' ').replace(/^[-_=*\s]+|[-_=*\s]+$/g, ''));
}

function nameOf(title: string, at: number, taken: object): string {
  const words =
    title
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z][a-z\d]*/g) ?? [];
  const name = words.join('_') || `column${at + 1}`;
  return Object.hasOwn(taken, name) ? `${name}_${at + 1}` : name;
}

/** A type only where every value has it, and reads one way. */
function typeOf(texts: readonly string[]): Pick<ColumnSettings, 'type' | 'format' | 'decimalMark'> {
  if (texts.every((text) => /^\d{1,4}([-/.])(?:\d\d?|[A-Za-z]{3})\1\d{1,4}$/.test(text))) {
    const [format, rival] = ['DMY', 'MDY', 'YMD'].filter((order) => {
      const read = hostDateReader(order);
      return texts.every((text) => read?.(text) !== undefined);
    });
    return format && !rival ? { type: 'date', format } : {};
  }
  const isCode =
    texts.some((text) => /^0\d+$/.test(text) || text.replace(/\D/g, '').length > SPREADSHEET_DIGITS) ||
    texts.every((text) => /^\d{4,}$/.test(text) && text.length === texts[0]?.length);
  const marks = (['.', ','] as const).filter((mark) =>
    texts.every((text) => readingsOf(text, mark).length > 0),
  );
  if (isCode || marks.length === 0 || texts.some((text) => text.endsWith('%'))) return {};
  if (marks.length === 1) return { type: 'number', decimalMark: marks[0] };
  return texts.some((text) => /[.,]/.test(text)) ? {} : { type: 'number' };
}
