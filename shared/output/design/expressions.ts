import { z } from 'zod';
import type { Place } from '../../base/settings/place.ts';
import { compileCondition } from '../../base/templates/condition.ts';
import { compileExpression } from '../../base/templates/expression.ts';
import { Figure } from '../../base/templates/figure.ts';
import { compileTemplate, type Values } from '../../base/templates/template.ts';
import type { Vocabulary } from '../../base/templates/vocabulary.ts';
import { Decimal } from '../../base/values/decimal.ts';

export type Test = (values: Values) => boolean;
export type Value = (values: Values) => unknown;

export const conditionSchema = z.union([z.string().min(1), z.boolean().transform(String)]);

/** A condition that may be left out; it then always gives `otherwise`. */
export function optionalCondition(
  source: string | undefined,
  otherwise: boolean,
  vocabulary: Vocabulary,
  place: Place,
): Test {
  return source === undefined ? () => otherwise : compileCondition(source, vocabulary, place);
}

/** A template whose result, if it is a number, stays one: as text, the spool's decimal mark could misread it. */
export function compileValue(source: string, vocabulary: Vocabulary, place: Place): Value {
  const [literal, decimals = ''] = /^-?(?:0|[1-9]\d*)(?:\.(\d+))?$/.exec(source) ?? [];
  if (literal) {
    const number = new Figure(new Decimal(literal), decimals.length);
    return () => number;
  }
  const expression = /^\{\{-?([^{}]*?)-?\}\}$/.exec(source)?.[1];
  if (expression) return compileExpression(expression, vocabulary, place, 'expression').evaluate;
  return compileTemplate(source, vocabulary, place).render;
}
