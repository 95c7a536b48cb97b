import type { Liquid, Template as Parsed } from 'liquidjs';
import { Hold } from '../faults/hold.ts';
import { messageOf } from '../faults/message-of.ts';
import { showSignOfLife } from '../faults/sign-of-life.ts';
import type { Place } from '../settings/place.ts';
import { closest } from '../text/closest.ts';
import { checkExpressions } from './check-expressions.ts';
import { dialectOf } from './dialect.ts';
import { mistakeIn, type Term, type Vocabulary } from './vocabulary.ts';

const MAX_QUOTED = 120;

/** Parses Liquid, and refuses what names anything unknown. `kind` is what the user wrote: a template or a condition. */
export function parseTemplate(
  source: string,
  engine: Liquid,
  vocabulary: Vocabulary,
  place: Place,
  kind: string,
): { parsed: Parsed[]; terms: Term[] } {
  let parsed: Parsed[];
  let variables: unknown[][];
  try {
    parsed = engine.parse(source);
    checkExpressions(parsed, engine, dialectOf(vocabulary));
    variables = engine.globalVariableSegmentsSync(parsed);
  } catch (error) {
    throw place.error(`The ${kind} is wrong: ${explain(sentenceOf(error), engine)}`);
  }
  for (const variable of variables) {
    const mistake = mistakeIn(vocabulary, variable);
    if (mistake) throw place.error(mistake);
  }
  return { parsed, terms: variables.flatMap(([name]) => vocabulary.get(String(name)) ?? []) };
}

/** Why a document's values could not be used in `source`. */
export function holdFor(error: unknown, source: string, place: Place, terms: readonly Term[]): Hold {
  // The template may have run to its time limit.
  showSignOfLife();
  const quoted = source.length > MAX_QUOTED ? `${source.slice(0, MAX_QUOTED)}...` : source;
  const readsTable = terms.some(({ origin, perDocument }) => origin === 'config' && perDocument);
  const isInvalid = !(error instanceof Hold) || error.code === 'value-invalid';
  return new Hold(`${place.key} "${quoted}": ${sentenceOf(error)}`, {
    cause: error,
    code: error instanceof Hold ? undefined : 'value-invalid',
    details: isInvalid && !readsTable ? { source: 'spool' } : undefined,
  });
}

function sentenceOf(error: unknown): string {
  return messageOf(error)
    .replace('Maximum call stack size exceeded', 'brackets or tags are nested too deeply')
    .replace('template render limit exceeded', 'it takes too long. Shorten its loops')
    .replace('memory alloc limit exceeded', 'it makes too much text, or too long a list. Shorten its loops')
    .replace(/, line:\d+, col:\d+$/, '')
    .replace(/(?<![.?])$/, '.');
}

function explain(sentence: string, engine: Liquid): string {
  const [, filter] = /^undefined filter: (.*)\.$/.exec(sentence) ?? [];
  const near = filter && closest(filter, Object.keys(engine.filters));
  if (near) return `${sentence} Did you mean "${near}"?`;
  return sentence.startsWith('expected "|" before filter')
    ? 'a sign in it is not known. Compare with ==, !=, <, >, <=, >= or contains; compute with filters, as in a | plus: b.'
    : sentence;
}
