import type { Findings } from '../reading/findings.ts';

/** The same for text whose wide characters are marked already. */
export const NEEDS_CARE_WHEN_ALIGNED = /[^\x20-\x7e\xa1-\u1fff\u2010-\u2027\u2030-\u205e\u2100-\ufffc\uffff]/;

const BLANKS = /[\xa0\u2000-\u200a\u2028\u2029\u202f\u205f]/g;

/** Makes every kind of blank a plain one, and counts what the encoding had no character for. */
export function plainBlanks(text: string, findings: Findings, encoding: string): string {
  for (let at = text.indexOf('\uFFFD'); at >= 0; at = text.indexOf('\uFFFD', at + 1)) {
    findings.count('Codes with no character are shown as \uFFFD. Check the encoding (--encoding).', encoding);
  }
  return text.replace(BLANKS, ' ');
}
