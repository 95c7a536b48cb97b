import { LIQUID_MARKUP } from '../../base/templates/template.ts';
import type { ReportSettings } from './report-settings.ts';

const markupIn = (source: string): string[] => source.match(LIQUID_MARKUP) ?? [];

/** The names that decide who gets a document: what its lookups ask for, and what its addresses read. */
export function addressingNames({ lookup, deliver }: ReportSettings): Set<string> {
  const asked = Object.values(lookup).flatMap(({ key = '', route = [], url = '' }) => [
    key,
    ...route,
    ...markupIn(url),
  ]);
  const read = deliver
    .flatMap((entry) => [entry, ...(entry.otherwise ?? [])])
    .flatMap(({ email, fax }) => {
      const { to = [], cc = [], bcc = [] } = Object(email ?? fax);
      return [to, cc, bcc].flat().flatMap(markupIn);
    });
  return new Set([...asked, ...read].join(' ').match(/(?<![\w.])\w+/g));
}
