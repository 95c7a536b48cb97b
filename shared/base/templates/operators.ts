import { Drop, defaultOperators, type Operators, toValue, toValueSync } from 'liquidjs';
import { byCharacter, compareNumbers } from '../values/compare-values.ts';
import type { DecimalMark } from '../values/host-number.ts';
import { ambiguous, Figure, isComputed, readingsOfValue } from './figure.ts';
import { isBlank, textOf } from './text-of.ts';

type Test = (left: unknown, right: unknown) => boolean;

/** False, nothing, zero, blank text and an empty list are false. */
export function isTrue(value: unknown): boolean {
  if (value instanceof Figure) return !value.value.eq(0);
  const plain: unknown = toValue(value);
  if (typeof plain === 'string') return plain.trim() !== '';
  return Array.isArray(plain) ? plain.length > 0 : Boolean(plain);
}

/** Liquid's `blank`, `empty` and `nil`. */
function isKeyword(value: unknown): boolean {
  return value instanceof Drop && !(value instanceof Figure);
}

/** Liquid's operators, knowing the numbers that hosts print. */
export function operatorsFor(decimalMark: DecimalMark | undefined): Operators {
  const liquidEquals = defaultOperators['=='] as Test;

  /** A number that reads two ways is a fault only where the answer depends on it. Nothing: neither is a number. */
  const asNumbers = (
    left: unknown,
    right: unknown,
    holds: (order: number) => boolean,
  ): boolean | undefined => {
    if (typeof left === 'number' && typeof right === 'number') return holds(left - right);
    const lefts = readingsOfValue(left, decimalMark);
    const rights = readingsOfValue(right, decimalMark);
    const answers = lefts.flatMap((one) =>
      rights.map((other) => holds(compareNumbers(one.value, other.value))),
    );
    if (answers.includes(true) && answers.includes(false))
      throw lefts.length > 1 ? ambiguous(left, lefts) : ambiguous(right, rights);
    if (answers.length > 0) return answers[0];
    return isBlank(lefts.length > 0 ? left : right) || lefts.length + rights.length === 0 ? undefined : false;
  };
  const equals: Test = (left, right) => {
    if (typeof left === 'string' && typeof right === 'string') return left === right;
    if (!isKeyword(left) && !isKeyword(right) && (isComputed(left) || isComputed(right)))
      return asNumbers(left, right, (order) => order === 0) ?? false;
    return toValueSync(liquidEquals(left ?? '', right ?? '')) || toValueSync(liquidEquals(left, right));
  };
  const ordering =
    (holds: (order: number) => boolean): Test =>
    (left, right) => {
      const answer = asNumbers(left, right, holds);
      if (answer !== undefined) return answer;
      return holds(byCharacter(textOf(left), textOf(right)));
    };

  return {
    ...defaultOperators,
    '==': equals,
    '!=': (left: unknown, right: unknown) => !equals(left, right),
    '<': ordering((order) => order < 0),
    '<=': ordering((order) => order <= 0),
    '>': ordering((order) => order > 0),
    '>=': ordering((order) => order >= 0),
    not: (value: unknown) => !isTrue(value),
    and: (left: unknown, right: unknown) => isTrue(left) && isTrue(right),
    or: (left: unknown, right: unknown) => isTrue(left) || isTrue(right),
  };
}
