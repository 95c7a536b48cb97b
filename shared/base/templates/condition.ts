import type { Place } from '../settings/place.ts';
import { compileExpression } from './expression.ts';
import { isTrue } from './operators.ts';
import type { Values } from './template.ts';
import type { Term, Vocabulary } from './vocabulary.ts';

export interface Condition {
  /** Throws `Hold` when these values cannot be used. */
  (values: Values): boolean;
  /** The terms that it reads. */
  readonly terms: readonly Term[];
}

/** For `when:`. A filter inside a comparison stands in parentheses: `(name | size) > 3`. */
export function compileCondition(source: string, vocabulary: Vocabulary, place: Place): Condition {
  const { terms, evaluate } = compileExpression(source, vocabulary, place, 'condition');
  return Object.assign((values: Values) => isTrue(evaluate(values)), { terms });
}
