import { wildcard } from '../../base/text/wildcard.ts';
import { byCharacter, compareNumbers } from '../../base/values/compare-values.ts';
import { type DecimalMark, parseHostNumber } from '../../base/values/host-number.ts';

const VERDICTS: Readonly<Record<string, (order: number) => boolean>> = {
  '=': (order) => order === 0,
  '<>': (order) => order !== 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/**
 * A test of a whole value, so `100` never fits `1001`. Plain text may hold wildcards. After an operator, as in
 * `>= 500`, numbers compare as exact decimals and anything else as text.
 */
export function compileComparison(
  written: string,
  decimalMark?: DecimalMark,
): (value: string, itsMark?: DecimalMark) => boolean {
  const [, operator = '', operand = ''] = /^\s*(<>|!=|<=|>=|<|>|=)\s*(.*?)\s*$/s.exec(written) ?? [];
  const verdict = VERDICTS[operator];
  if (!verdict) return wildcard(written, { matchCase: true });
  const bound = parseHostNumber(operand) ?? parseHostNumber(operand, { decimalMark });
  if (!bound) return (value) => verdict(byCharacter(value, operand));
  return (value, itsMark = decimalMark) => {
    const number = parseHostNumber(value, { decimalMark: itsMark });
    // What is not a number is neither more nor less than one.
    return verdict(number ? compareNumbers(number, bound) : Number.NaN);
  };
}
