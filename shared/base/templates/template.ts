import { type Liquid, Output, type Template as Parsed, TypeGuards } from 'liquidjs';
import type { Place } from '../settings/place.ts';
import { dialectOf } from './dialect.ts';
import { type Escape, engineFor, verbatim } from './engine.ts';
import { evaluatorOf, plainReaderOf } from './evaluator.ts';
import { holdFor, parseTemplate } from './parse-template.ts';
import { textOf } from './text-of.ts';
import type { Term, Vocabulary } from './vocabulary.ts';

export type { Escape };
export type Values = Readonly<Record<string, unknown>>;

export interface Template {
  readonly source: string;
  /** The terms that it reads. */
  readonly terms: readonly Term[];
  /** Throws `Hold` when these values cannot be used. */
  render(values: Values): string;
}

type Piece = (values: Values) => string;

/** Parses a Liquid template, and refuses one that names anything unknown. */
export function compileTemplate(
  source: string,
  vocabulary: Vocabulary,
  place: Place,
  escapeValue: Escape = verbatim,
): Template {
  if (!/\{[{%]/.test(source)) return { source, terms: [], render: () => source };
  const engine = engineFor(dialectOf(vocabulary), escapeValue);
  const { parsed, terms } = parseTemplate(source, engine, vocabulary, place, 'template');
  const direct = parsed.map((part) => pieceOf(part, engine, escapeValue));
  const pieces: readonly Piece[] = direct.every((piece) => piece !== undefined)
    ? direct
    : // A copy, because Liquid's counters write into their scope.
      [(values) => engine.renderSync(parsed, { ...values })];
  return {
    source,
    terms,
    render(values) {
      try {
        let text = '';
        for (const piece of pieces) text += piece(values);
        return text;
      } catch (error) {
        throw holdFor(error, source, place, terms);
      }
    },
  };
}

/** Nothing for a tag. */
function pieceOf(part: Parsed, engine: Liquid, escapeValue: Escape): Piece | undefined {
  if (TypeGuards.isHTMLToken(part.token)) {
    const text = part.token.getContent();
    return () => text;
  }
  if (!(part instanceof Output)) return undefined;
  const evaluate = evaluatorOf(part, engine);
  const read = plainReaderOf(part);
  return (values) => {
    const plain = read?.(values);
    return plain === undefined ? textOf(evaluate(values)) : escapeValue(String(plain));
  };
}

/** The values and tags of a template: all that is not its own text. */
export const LIQUID_MARKUP = /\{\{.*?\}\}|\{%.*?%\}/gs;
