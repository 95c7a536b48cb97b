import { Hold } from '../faults/hold.ts';

/** For headers and other places that take one line. */
export function asOneLine(value: string): string {
  return value.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}

/** For part of a file name: a value can add no folder, and nothing that Windows refuses. */
export function asNamePart(value: string): string {
  if (value.trim() === '')
    throw new Hold('a value in it is blank. Check the field, or give it a default', {
      code: 'value-invalid',
    });
  return value.replace(/\.{2,}|^\.$|[\p{Cc}/\\:*?"<>|]/gu, '_');
}

/** For HTML or XML, between tags or in a quoted attribute. */
export function asHtml(value: string): string {
  return value.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
}

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};
