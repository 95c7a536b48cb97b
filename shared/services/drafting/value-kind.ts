import { type Candidate, filledIn } from './candidate.ts';
import { DATE_WORDS, namesAKey, PAGE_WORDS, QUANTITY_WORDS, wordsOf } from './label-words.ts';

export type ValueKind = 'page number' | 'date' | 'amount' | 'email address' | 'code' | 'text';

export const EMAIL = String.raw`[\w.%+'-]+@[\w-]+(?:\.[\w-]+)+`;
const ONLY_EMAIL = new RegExp(`^${EMAIL}$`);
const MONTH_DAY = '(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\\d|3[01])';
const PRINTED_DATE =
  /^(?:\d{1,4}([-/.]) ?\d\d?\1 ?\d{2,4}\b|\d\d?[ -]?\p{L}{3,9}[ -]?\d{2,4}$|\p{L}{3,9}\.? \d\d?, ?\d{2,4}$|\d\d?[:.]\d\d[:.]\d\d|\d\d?:\d\d$|\d\d\/(?:19|20)\d\d$|\d{4}-\d\d-\d\dT)/u;
/** YYYYMMDD, and the IBM i's CYYMMDD. */
const PACKED_DATE = new RegExp(`^(?:19|20|1)\\d\\d${MONTH_DAY}$`);
const AMOUNT = /^[-+(*$€£\s]*(?:\d[\d,.' ]*)?[.,]\d\d\s?(?:[-)%€]|CR|DR|DB|[A-Z]{3})?$/;
const MOST = 0.8;

export function kindOf(candidate: Candidate): ValueKind {
  if (candidate.settings.group) return 'code';
  const values = filledIn(candidate);
  const label = wordsOf(candidate.label);
  const mostly = (shape: RegExp): boolean =>
    values.filter((v) => shape.test(v)).length >= values.length * MOST;
  const isNamedKey = namesAKey(label);
  if (mostly(ONLY_EMAIL)) return 'email address';
  if (mostly(PRINTED_DATE) || (mostly(PACKED_DATE) && !isNamedKey)) return 'date';
  if (mostly(AMOUNT)) return 'amount';
  if (mostly(/\d/) && PAGE_WORDS.test(label)) return 'page number';
  if (mostly(/\d/) && DATE_WORDS.test(label)) return 'date';
  if (mostly(/^[-\d.,]+$/) && QUANTITY_WORDS.test(label)) return 'amount';
  if (!isNamedKey && countsPages(values)) return 'page number';
  return mostly(/^\S*\d\S*(?: \d+)*$/) ? 'code' : 'text';
}

/** From 1, up by one on each page, and perhaps back to 1. */
function countsPages(values: readonly string[]): boolean {
  const numbers = values.map((value) => Number(/^(\d{1,6})(?:\s*(?:\/|of)\s*\d+)?$/i.exec(value)?.[1]));
  return numbers.length > 1 && numbers.every((number, at) => number === 1 || number - 1 === numbers[at - 1]);
}

/** Each page's number within its document, if some candidate counts pages and starts again. */
export function pagesWithinDocuments(candidates: readonly Candidate[]): number[] | undefined {
  return candidates
    .filter((candidate) => kindOf(candidate) === 'page number')
    .filter((candidate) => candidate.label !== '' || filledIn(candidate).some((value) => value !== '1'))
    .map(({ values }) => values.map((value) => Number.parseInt(value, 10)))
    .find((numbers) => numbers.filter((number) => number === 1).length > 1);
}
