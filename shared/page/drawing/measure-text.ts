import { type Font, glyphsOf } from './font.ts';
import { isWinAnsi, toWinAnsi } from './win-ansi.ts';

const PLAIN = /^[ -~]*$/;
const CONTROLS = /[\p{Cc}\u2028\u2029]/gu;
const LIGATURES = /[\ufb00-\ufb06]/g;
const UNSEEN = /[\p{Default_Ignorable_Code_Point}\uffff]/gu;

/** One line as it is drawn: accents joined to their letters, controls as blanks, unseen marks gone. */
export function drawable(text: string): string {
  if (PLAIN.test(text)) return text;
  const spelledOut = text.replace(LIGATURES, (ligature) => ligature.normalize('NFKC'));
  return spelledOut.replace(UNSEEN, '').replace(CONTROLS, ' ').normalize('NFC');
}

/** The width in points of a text operation. There is no kerning, so the widths of parts add up. */
export function measureText(text: string, font: Font, size: number, letterSpacing = 0): number {
  const drawn = drawable(text);
  let thousandths = 0;
  let count = 0;
  if (font.standard && isWinAnsi(drawn)) {
    const codes = toWinAnsi(drawn);
    for (; count < codes.length; count++) thousandths += font.standard.widths[codes.charCodeAt(count)] ?? 0;
  } else {
    const glyphOf = glyphsOf(font);
    for (const character of drawn) {
      thousandths += glyphOf(character.codePointAt(0) ?? 0).advance;
      count++;
    }
  }
  return (thousandths * size) / 1000 + count * letterSpacing;
}
