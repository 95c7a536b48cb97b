import type { Attributes } from '../../base/settings/attributes.ts';

/** `MAILTAG(...)` and `MAILSENDER(...)` in the user-defined data, in any order and case. */
export function mailTags({ userDefinedData = '' }: Attributes): Attributes {
  return {
    mailtag: tagValue(userDefinedData, 'MAILTAG'),
    mailsender: tagValue(userDefinedData, 'MAILSENDER'),
  };
}

/** Blank when the tag is missing or never closes. */
function tagValue(text: string, tag: string): string {
  const opening = new RegExp(`\\b${tag}\\s*\\(`, 'i').exec(text);
  if (!opening) return '';
  const start = opening.index + opening[0].length;
  let depth = 1;
  for (let at = start; at < text.length; at++) {
    if (text[at] === '(') depth++;
    if (text[at] === ')' && --depth === 0)
      return text
        .slice(start, at)
        .trim()
        .replace(/^'(.*)'$/s, '$1');
  }
  return '';
}
