import { UsageError } from '../../base/faults/usage-error.ts';
import { suggestion } from '../../base/text/closest.ts';
import type { ExtractSettings } from '../../output/exports/extract-settings.ts';
import { GUESS_PAGES, guessExtract } from '../../output/exports/guess-extract.ts';
import type { Page } from '../../page/model/page.ts';
import { type Candidate, changesIn, filledIn } from './candidate.ts';
import { findCandidates } from './find-candidates.ts';
import { bannerMarks, findTitles, type Title } from './find-title.ts';
import { CONVINCING, judgeKey, type Verdict } from './judge-key.ts';
import { fieldNamer } from './name-fields.ts';
import { kindOf, pagesWithinDocuments, type ValueKind } from './value-kind.ts';

export interface FieldGuess {
  readonly name: string;
  readonly settings: Candidate['settings'];
  readonly kind: ValueKind;
  /** Its first few different values. */
  readonly examples: readonly string[];
  /** Present if it could be the split key. */
  readonly asKey?: Verdict | undefined;
}

export interface Study {
  /** The first is the guess; the rest are runners-up. */
  readonly titles: readonly Title[];
  /** Present if pages come before the first key: the wording that marks them, where they have any. */
  readonly banners?: readonly string[] | undefined;
  readonly fields: readonly FieldGuess[];
  readonly key?: FieldGuess | undefined;
  readonly runnersUp: readonly FieldGuess[];
  readonly email?: FieldGuess | undefined;
  readonly extract?: ExtractSettings | undefined;
}

/** The choice of key that leaves the spool whole. */
const NO_KEY = 'none';
const MOST_FIELDS = 14;
const MOST_RUNNERS_UP = 3;
const PLAUSIBLE = 4;

/** What these pages suggest. `chosenKey` names a field to split by in place of the best guess. */
export function studyPages(pages: readonly Page[], chosenKey?: string): Study {
  const candidates = findCandidates(pages);
  const pageNumbers = pagesWithinDocuments(candidates);
  const verdicts = new Map(candidates.map((candidate) => [candidate, judgeKey(candidate, pageNumbers)]));
  const scoreOf = (candidate: Candidate): number => verdicts.get(candidate)?.score ?? 0;
  const keys = candidates
    .filter((candidate) => scoreOf(candidate) >= PLAUSIBLE)
    .sort((a, b) => scoreOf(b) - scoreOf(a))
    .slice(0, MOST_RUNNERS_UP + 1);
  const best = keys.find((candidate) => scoreOf(candidate) >= CONVINCING);
  const documents = best ? changesIn(best.values).length : 1;
  const others = candidates.filter(
    (candidate) => !keys.includes(candidate) && isWorthAField(candidate, documents),
  );

  const nameOf = fieldNamer();
  const kept = [...keys, ...others.toSorted((a, b) => Number(isEmail(b)) - Number(isEmail(a)))].slice(
    0,
    MOST_FIELDS,
  );
  const fields = kept.map(
    (candidate): FieldGuess => ({
      name: nameOf(candidate),
      settings: candidate.settings,
      kind: kindOf(candidate),
      examples: [...new Set(filledIn(candidate))].slice(0, 3),
      asKey: verdicts.get(candidate),
    }),
  );
  const key = chosenKey === undefined ? best && fields[0] : keyNamed(chosenKey, fields);
  const leading = key ? (kept[fields.indexOf(key)]?.values.findIndex(Boolean) ?? 0) : 0;
  const body = pages.slice(leading);
  return {
    titles: findTitles(body[0] as Page, body, candidates).slice(0, MOST_RUNNERS_UP + 1),
    banners: leading > 0 ? (bannerMarks(pages, leading) ?? []) : undefined,
    fields,
    key,
    runnersUp: fields.slice(0, keys.length).filter((field) => field !== key),
    email: fields.find(({ kind }) => kind === 'email address'),
    extract: pages[0]?.tree ? undefined : guessExtract(body.slice(0, GUESS_PAGES)),
  };
}

const isEmail = (candidate: Candidate): boolean => kindOf(candidate) === 'email address';

function isWorthAField(candidate: Candidate, documents: number): boolean {
  const filled = filledIn(candidate);
  if (candidate.label === '' || candidate.isRepeated || kindOf(candidate) === 'page number') return false;
  // One address on every document is the sender's own.
  if (isEmail(candidate)) return documents === 1 || new Set(filled).size > 1;
  // Words that merely precede a figure, or end a sentence, are seldom a label.
  const { pattern, after = '' } = candidate.settings;
  if (/^\p{Ll}.* .* /u.test(after) || (pattern && filled.length * 2 < candidate.values.length)) return false;
  return filled.length * 2 >= documents;
}

function keyNamed(name: string, fields: readonly FieldGuess[]): FieldGuess | undefined {
  const key = fields.find((field) => field.name === name);
  if (key || name === NO_KEY) return key;
  const names = [...fields.map((field) => field.name), NO_KEY];
  throw new UsageError(`The sample has no field "${name}" to split by. ${suggestion(name, names)}`);
}
