import { ARITHMETIC_FILTERS } from './arithmetic.ts';
import { DATE_FILTERS } from './dates.ts';
import type { Filter } from './filter.ts';
import { LIST_FILTERS } from './lists.ts';
import { NUMBER_FORMAT_FILTERS } from './number-formats.ts';
import { PAYMENT_FILTERS } from './payments.ts';
import { TEXT_FILTERS } from './text.ts';

/** Added to Liquid's filters, or taking the place of one. */
export const ALL_FILTERS: ReadonlyMap<string, Filter> = new Map(
  Object.entries({
    ...ARITHMETIC_FILTERS,
    ...NUMBER_FORMAT_FILTERS,
    ...DATE_FILTERS,
    ...TEXT_FILTERS,
    ...LIST_FILTERS,
    ...PAYMENT_FILTERS,
  }),
);
