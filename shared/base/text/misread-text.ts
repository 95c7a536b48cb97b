import { isUtf8 } from 'node:buffer';

/** What Windows-1252 makes of Polish (£ukasz, ma³y), and of Cyrillic or Greek: nothing but accents. */
export const MISREAD_WORD = /[£¥¯³][a-z]{2}|[a-z][£¥¯³¹¾¿][a-z]|[À-ÖØ-öø-ÿ]{5}/;

/** Whether bytes that are not all ASCII are UTF-8, if perhaps damaged: other text is valid only by rare chance. */
export function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  const text = bytes.toString().replace(/\uFFFD$/, '');
  return (text.match(/[\x80-\uFFFC]/g)?.length ?? 0) > (text.match(/\uFFFD/g)?.length ?? 0);
}
