import { countOf } from '../../base/text/count-of.ts';
import { type Candidate, changesIn, filledIn } from './candidate.ts';
import { CONTACT_WORDS, DOCUMENT_WORDS, NUMBER_WORDS, namesAKey, wordsOf } from './label-words.ts';
import { kindOf } from './value-kind.ts';

export interface Verdict {
  readonly score: number;
  readonly documents: number;
  /** For and against, each a clause. */
  readonly reasons: readonly string[];
  /** Pages without the key are numbered as continuations, so they need not be held. */
  readonly continues: boolean;
  /** A key comes back after another. */
  readonly returns: boolean;
}

/** Below this, the spool is left whole. */
export const CONVINCING = 5;

/** How well a candidate would serve as the split key; nothing if it is a date, an amount or the like. */
export function judgeKey(
  candidate: Candidate,
  pageNumbers: readonly number[] | undefined,
): Verdict | undefined {
  const kind = kindOf(candidate);
  if (candidate.isRepeated || (kind !== 'code' && kind !== 'text')) return undefined;
  if (kind === 'text' && candidate.label === '') return undefined;
  const { values } = candidate;
  const label = wordsOf(candidate.label);
  const filled = filledIn(candidate);
  const changes = changesIn(values);
  const distinct = new Set(filled).size;
  const blanks = [...values.keys()].filter((at) => values[at] === '' && at > (changes[0] ?? 0));
  const continues = blanks.length > 0 && blanks.every((at) => (pageNumbers?.[at] ?? 0) > 1);
  const reasons: string[] = [];
  let score = 0;
  const weigh = (holds: boolean, points: number, reason?: string): void => {
    if (!holds) return;
    score += points;
    if (reason) reasons.push(reason);
  };

  weigh(candidate.settings.tag !== undefined, 2, 'the spool is indexed by it');
  weigh(candidate.settings.group !== undefined, 4, 'the spool itself groups its pages so');
  weigh(namesAKey(label), 3, 'its label is a usual one for a key');
  weigh(DOCUMENT_WORDS.test(label), 0.5);
  weigh(NUMBER_WORDS.test(label), 1);
  weigh(CONTACT_WORDS.test(label), -4, 'it is a contact detail');
  weigh(label === '', -2, 'it has no label');
  weigh(kind === 'code', 1);
  weigh(
    kind === 'code' && distinct > 1 && filled.every((v) => v.length === filled[0]?.length),
    1,
    'its values have one shape',
  );
  weigh(
    filled.some((value) => value.length > 30),
    -3,
    'it is long for a key',
  );
  weigh(
    distinct > 1,
    2,
    `it cuts ${countOf(values.length, 'page')} into ${countOf(changes.length, 'document')}`,
  );
  weigh(distinct === 1, 0, 'it has one value in this sample, so check it on a longer one');
  weigh(distinct > 1 && changes.length < filled.length, 1, 'it stays the same over a run of pages');
  weigh(distinct < changes.length, -3, 'its values come back after others');
  weigh(
    blanks.length > 0 && !continues,
    -2 - (6 * blanks.length) / values.length,
    `it is missing on ${countOf(blanks.length, 'page')}`,
  );
  weigh((changes[0] ?? 0) > 2, -5, `it first appears on page ${(changes[0] ?? 0) + 1}`);
  if (pageNumbers) {
    const starts = [...pageNumbers.keys()].filter((at) => pageNumbers[at] === 1);
    const joins = starts.some((at) => !changes.includes(at));
    const breaks = changes.some((at) => (pageNumbers[at] ?? 0) > 1);
    weigh(!joins && !breaks, 3, 'it changes just where the page number starts again');
    weigh(joins, -3, 'it runs on where the page number starts again');
    weigh(breaks, -4, 'it changes where the page number runs on');
  }
  // Of two good keys the finer is the safer: it never joins what belongs to two people.
  weigh(true, (2 * distinct) / values.length);
  return { score, documents: changes.length, reasons, continues, returns: distinct < changes.length };
}
