import type { Figure } from '../../../base/templates/figure.ts';
import type { Values } from '../../../base/templates/template.ts';
import { addAmounts, amountReader, NO_AMOUNT } from '../amounts.ts';
import { type Context, within } from '../element.ts';
import { compileValue } from '../expressions.ts';
import type { Rows } from '../rows.ts';
import { checkRowField } from './bands.ts';
import type { TableSettings } from './table-settings.ts';

/** An amount for each of a table's totals, by name. */
export type Amounts = Readonly<Record<string, Figure>>;

export interface Totals {
  /** What the row in these values adds. Throws `Hold` if it is not a number. */
  of(values: Values): Amounts;
  sum(amounts: readonly (Amounts | undefined)[]): Amounts;
}

export function compileTotals({ totals }: TableSettings, rows: Rows, outer: Context): Totals {
  const context = within(outer, 'totals');
  if (Array.isArray(totals)) for (const name of totals) checkRowField(name, rows.names, context);
  const sources = Array.isArray(totals)
    ? totals.map((name) => [name, `{{ row.${name} }}`] as const)
    : Object.entries(totals);
  const parts = sources.map(([name, source]) => {
    const place = context.place.at(name);
    return {
      name,
      amountOf: amountReader(rows.vocabulary, place),
      value: compileValue(source, rows.vocabulary, place),
    };
  });
  return {
    of(values) {
      const amounts: Record<string, Figure> = {};
      for (const { name, amountOf, value } of parts) amounts[name] = amountOf(value(values));
      return amounts;
    },
    sum(amounts) {
      const sums: Record<string, Figure> = {};
      for (const { name } of parts) {
        let sum: Figure | undefined;
        for (const each of amounts) {
          const amount = each?.[name];
          if (amount) sum = sum ? addAmounts(sum, amount) : amount;
        }
        sums[name] = sum ?? NO_AMOUNT;
      }
      return sums;
    },
  };
}
