import { z } from 'zod';
import type { DecimalMark } from '../values/host-number.ts';
import type { Vocabulary } from './vocabulary.ts';

export type TemplateFunction = (value: unknown, ...parameters: unknown[]) => unknown;

/** What all the templates of one configuration have in common. */
export interface Dialect {
  readonly locale?: string | undefined;
  readonly decimalMark?: DecimalMark | undefined;
  /** More filters, from the hook module. */
  readonly functions?: Readonly<Record<string, TemplateFunction>> | undefined;
}

export const DEFAULT_LOCALE = 'en-US';

export function isLocale(name: string): boolean {
  try {
    return Intl.NumberFormat.supportedLocalesOf(name).length > 0;
  } catch {
    return false;
  }
}

export const dialectSettingsShape = {
  locale: z
    .string()
    .refine(isLocale, 'Name a language and country, such as de-DE or en-GB.')
    .optional()
    .describe(`How templates write numbers and dates. Default: ${DEFAULT_LOCALE}.`),
  decimalMark: z
    .enum(['.', ','])
    .optional()
    .describe('The decimal mark in the spools. Omitted: either, and a number such as 1,234 is held.'),
};

// It rides in the vocabulary, under a key that no field can have, so that every copy of one keeps it.
const KEY = '';
const PLAIN: Dialect = {};

export function withDialect(vocabulary: Vocabulary, dialect: Dialect): Vocabulary {
  return new Map(vocabulary).set(KEY, { origin: 'config', perDocument: false, dialect });
}

export function dialectOf(vocabulary: Vocabulary): Dialect {
  return vocabulary.get(KEY)?.dialect ?? PLAIN;
}
