import { withoutFillers } from '../../page/model/grid.ts';
import type { Page } from '../../page/model/page.ts';
import type { Proposal } from './candidate.ts';
import { DATE_WORDS, NUMBER_WORDS, namesAKey, PAGE_WORDS, wordsOf } from './label-words.ts';

/** `ACCOUNT:`, `CUSTOMER #`, and the IBM i's `Vendor . . . :`, in up to four words. */
const MARKED_LABEL =
  /(?<=^|\s)\p{L}[\p{L}\p{N}.°º/'%()-]{0,30}(?: [\p{L}\p{N}][\p{L}\p{N}.°º/'%()-]{0,30}){0,3}(?: {0,2}#)?(?:(?: {0,3}\.){2,60} {0,3}:?| {0,3}[:：]|(?<=#)|=)(?!\/)/gu;
/** Up to three words and then a figure: `BRANCH 010`, `Page 1`. */
const BARE_LABEL = /(?<=^| {2})(\p{L}[\p{L}.°º]{0,30}(?: \p{L}[\p{L}.°º]{0,30}){0,2}) +(?=[^\s\d]{0,4}\d)/gu;
export const PHRASE = /\S+(?: \S+)*/g;
const MOST_LABELS = 150;

const saysWhatItIs = (label: string): boolean =>
  namesAKey(label) || [PAGE_WORDS, DATE_WORDS, NUMBER_WORDS].some((list) => list.test(wordsOf(label)));

const literal = (text: string): string => text.replace(/[.()]/g, '\\$&');

interface Seen extends Proposal {
  readonly value: string;
}

/** Values that follow a label or stand below one, those on the most pages first. */
export function findLabelled(pages: readonly Page[]): Proposal[] {
  const found = new Map<string, { proposal: Proposal; pages: number; repeats: number }>();
  for (const page of pages) {
    const onPage = new Map<string, Seen[]>();
    for (const seen of labelsOn(page)) {
      const id = JSON.stringify(seen.settings);
      onPage.set(id, [...(onPage.get(id) ?? []).slice(0, 2), seen]);
    }
    for (const [id, sightings] of onPage) {
      const { label, settings } = sightings[0] as Seen;
      const entry = found.get(id) ?? { proposal: { label, settings }, pages: 0, repeats: 0 };
      entry.pages++;
      if (new Set(sightings.map(({ value }) => value)).size > 1) entry.repeats++;
      found.set(id, entry);
    }
  }
  return [...found.values()]
    .sort((a, b) => b.pages - a.pages)
    .slice(0, MOST_LABELS)
    .map(({ proposal, repeats }) => ({ ...proposal, isRepeated: repeats > 0 }));
}

function* labelsOn(page: Page): Generator<Seen> {
  const lines = page.lines.map(withoutFillers);
  const whole = lines.join('\n');
  for (const [at, text] of lines.entries()) {
    for (const { 0: label, index } of text.matchAll(MARKED_LABEL)) {
      const value =
        text
          .slice(index + label.length)
          .trimStart()
          .split('  ', 1)[0] ?? '';
      if (value === '' || value.endsWith(':')) continue;
      // A code may be only one blank from the name or the label after it.
      if (/^\S*\d\S* \p{L}{3}/u.test(value) && namesAKey(label)) {
        yield { label, settings: { pattern: `${literal(label)} *(\\S+)` }, value };
        continue;
      }
      // `DATE:` is also the end of `DUE DATE:`, which may come first on the page.
      const isShadowed = /\S ?$/.test(whole.slice(0, whole.indexOf(label)).slice(-2).replace(/.?\n/s, ''));
      const where =
        isShadowed && whole.indexOf(label) !== whole.lastIndexOf(label) ? { column: index + 1 } : {};
      yield { label, settings: { after: label, ...where }, value };
    }
    for (const { 0: matched, 1: label = '', index } of text.matchAll(BARE_LABEL)) {
      if (!saysWhatItIs(label)) continue;
      const rest = text.slice(index + matched.length);
      const inGroups = /^\d+(?: \d+)+(?= {2}|$)/.exec(rest)?.[0];
      const pattern = `${literal(label)} +(${inGroups ? '\\d+(?: \\d+)*' : '\\S*\\d\\S*'})`;
      yield { label, settings: { pattern }, value: inGroups ?? rest.split(' ', 1)[0] ?? '' };
    }
    yield* labelsAbove(text, lines[at + 1] ?? '');
  }
}

function* labelsAbove(text: string, below: string): Generator<Seen> {
  if (/[\d:]/.test(text)) return;
  const values = [...below.matchAll(PHRASE)];
  for (const { 0: label, index } of text.matchAll(PHRASE)) {
    if (label.length > 24 || !saysWhatItIs(label)) continue;
    const under = values.find(
      (value) => value.index < index + label.length && value.index + value[0].length > index,
    );
    if (!under || !/\d/.test(under[0])) continue;
    const offset = { lines: 1, columns: Math.min(0, under.index - index) };
    yield { label, settings: { after: label, offset }, value: under[0] };
  }
}
