import type { Font } from './font.ts';
import { measureText } from './measure-text.ts';

/** A line may end after blanks, after a hyphen between letters, and before a Chinese or Japanese character. */
const BREAKS = /(?<= )(?! )|(?<=\p{L}-)(?=\p{L})|(?=[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])/u;
const CHARACTERS = /\P{M}\p{M}*|\p{M}+/gu;
const ROUNDING = 0.001;

/** Lines no wider than `width` points. Line ends in the text are kept; a word too long for a line is cut. */
export function wrapText(text: string, font: Font, size: number, width: number, letterSpacing = 0): string[] {
  const fits = (line: string): boolean =>
    measureText(line.trimEnd(), font, size, letterSpacing) <= width + ROUNDING;
  return text.split(/\r\n|[\r\n]/).flatMap((paragraph) => {
    if (fits(paragraph)) return paragraph.trimEnd();
    const lines: string[] = [];
    let line = '';
    for (const word of paragraph.split(BREAKS)) {
      for (const piece of fits(word) ? [word] : (word.match(CHARACTERS) ?? [])) {
        if (line.trim() && !fits(line + piece)) {
          lines.push(line.trimEnd());
          line = '';
        }
        line += piece;
      }
    }
    return [...lines, line.trimEnd()];
  });
}
