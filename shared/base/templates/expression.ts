import { Output } from 'liquidjs';
import type { Place } from '../settings/place.ts';
import { dialectOf } from './dialect.ts';
import { engineFor, verbatim } from './engine.ts';
import { evaluatorOf } from './evaluator.ts';
import { holdFor, parseTemplate } from './parse-template.ts';
import type { Values } from './template.ts';
import type { Term, Vocabulary } from './vocabulary.ts';

export interface Expression {
  readonly terms: readonly Term[];
  /** The value itself, not its text: a list stays a list, and a computed number exact. Throws `Hold`. */
  evaluate(values: Values): unknown;
}

// Liquid wants a value after "(", so "not" cannot stand there by itself.
const NOT_AFTER_PARENTHESIS = /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|\(\s*not\b/g;

/** What stands between `{{` and `}}`; the braces may be there or not. */
export function compileExpression(
  source: string,
  vocabulary: Vocabulary,
  place: Place,
  kind = 'expression',
): Expression {
  const bare = source
    .trim()
    .replace(/^\{\{((?:(?!\}\}).)*)\}\}$/s, '$1')
    .replace(NOT_AFTER_PARENTHESIS, (_all, quoted: string | undefined) => quoted ?? '(false or not ');
  if (bare.trim() === '') throw place.error(`The ${kind} is empty. Write one, or leave the setting out.`);
  const engine = engineFor(dialectOf(vocabulary), verbatim);
  if (/\{[{%]/.test(bare.replace(/"[^"]*"|'[^']*'/g, '')))
    throw place.error(`Write the ${kind} without braces, as in: total > 0 and country == "DE".`);
  const { parsed, terms } = parseTemplate(`{{ ${bare} | raw }}`, engine, vocabulary, place, kind);
  const [output, more] = parsed;
  if (!(output instanceof Output) || more) throw place.error(`The ${kind} is wrong: it has a stray "}}".`);
  const evaluate = evaluatorOf(output, engine);
  return {
    terms,
    evaluate(values) {
      try {
        return evaluate(values);
      } catch (error) {
        throw holdFor(error, source, place, terms);
      }
    },
  };
}
