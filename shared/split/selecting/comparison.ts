import { ambiguous } from '../../base/templates/figure.ts';
import { wildcard } from '../../base/text/wildcard.ts';
import { byCharacter, compareNumbers } from '../../base/values/compare-values.ts';
import { type DecimalMark, readingsOf } from '../../base/values/host-number.ts';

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
 * `>= 500`, numbers compare as exact decimals and anything else as text. It throws `Hold` where the answer
 * depends on how the likes of `1,250` are read.
 */
export function compileComparison(
  written: string,
  decimalMark?: DecimalMark,
): (value: string, itsMark?: DecimalMark) => boolean {
  const [, operator = '', operand = ''] = /^\s*(<>|!=|<=|>=|<|>|=)\s*(.*?)\s*$/s.exec(written) ?? [];
  const verdict = VERDICTS[operator];
  if (!verdict) return wildcard(written, { matchCase: true });
  const unmarked = readingsOf(operand);
  const bounds = unmarked.length === 1 ? unmarked : readingsOf(operand, decimalMark);
  if (bounds.length === 0) return (value) => verdict(byCharacter(value, operand));
  return (value, itsMark = decimalMark) => {
    const readings = readingsOf(value, itsMark);
    // What is not a number is neither more nor less than one.
    if (readings.length === 0) return verdict(Number.NaN);
    const answers = readings.flatMap((one) =>
      bounds.map((bound) => verdict(compareNumbers(one.value, bound.value))),
    );
    if (new Set(answers).size === 1) return answers.includes(true);
    throw readings.length > 1 ? ambiguous(value, readings) : ambiguous(operand, bounds);
  };
}
