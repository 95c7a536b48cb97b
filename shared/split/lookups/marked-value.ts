import type { Place } from '../../base/settings/place.ts';
import { dialectOf } from '../../base/templates/dialect.ts';
import { compileExpression } from '../../base/templates/expression.ts';
import { isComputed } from '../../base/templates/figure.ts';
import type { Values } from '../../base/templates/template.ts';
import type { Vocabulary } from '../../base/templates/vocabulary.ts';
import { type DecimalMark, parseHostNumber } from '../../base/values/host-number.ts';
import { compileValueName } from './value-name.ts';

/** A value as text, with what it takes to read it as a number again. */
export interface MarkedValue {
  readonly value: string;
  /** Absent: either, wherever the text itself shows which. */
  readonly decimalMark?: DecimalMark | undefined;
}

/** A name, or a template that is nothing but one `{{ value }}`. */
const ONE_VALUE = /^(?:\{\{[^{}-][^{}]*(?<!-)\}\}|[^{}]+)$/;

/** A setting that names a value which may be read as a number. */
export function compileMarkedValue(
  name: string,
  vocabulary: Vocabulary,
  place: Place,
): (values: Values) => MarkedValue {
  const valueIn = compileValueName(name, vocabulary, place);
  const { decimalMark } = dialectOf(vocabulary);
  const expression = ONE_VALUE.test(name) ? compileExpression(name, vocabulary, place) : undefined;
  return (values) => {
    const value = valueIn(values);
    // A computed number is written with a point, whatever the spool has.
    if (isComputed(expression?.evaluate(values))) return { value, decimalMark: '.' };
    return decimalMark && parseHostNumber(value, { decimalMark }) ? { value, decimalMark } : { value };
  };
}
