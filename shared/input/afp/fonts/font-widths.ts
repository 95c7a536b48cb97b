import { type Font, glyphOf } from '../../../page/drawing/font.ts';
import { drawable, measureText } from '../../../page/drawing/measure-text.ts';
import { isWinAnsi } from '../../../page/drawing/win-ansi.ts';
import type { FontChoice } from '../../../page/model/composition.ts';

const BLANK = 0x20;
const WIDE = /[\u1100-\u11ff\u2e80-\ud7a3\uf900-\ufaff\uff00-\uff60]/;

/** How far text moves the print position, in points: by the host's widths where they are known. */
export class FontWidths {
  readonly blank: number;
  /** The width of every Latin letter, in a font where they are all alike. */
  readonly pitch: number | undefined;
  readonly #font: Font;
  readonly #choice: FontChoice;
  readonly #own: ReadonlyMap<number, number>;
  readonly #latin = new Float64Array(256).fill(Number.NaN);

  constructor(font: Font, choice: FontChoice, own: ReadonlyMap<number, number>) {
    this.#font = font;
    this.#choice = choice;
    this.#own = own;
    this.blank = this.#advance(BLANK);
    const isCourier = own.size === 0 && font.standard && choice.family === 'Courier';
    this.pitch = isCourier || (own.has(BLANK) && new Set(own.values()).size === 1) ? this.blank : undefined;
  }

  of(text: string): number {
    if (this.pitch !== undefined && isWinAnsi(text)) return text.length * this.pitch;
    const latin = this.#latin;
    let width = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 0xff) {
        const codePoint = text.codePointAt(at) ?? code;
        width += this.#advance(codePoint);
        if (codePoint > 0xffff) at++;
        continue;
      }
      if (Number.isNaN(latin[code])) latin[code] = this.#advance(code);
      width += latin[code] as number;
    }
    return width;
  }

  /** Whether the text has a character that no font has a glyph for. */
  lacks(text: string): boolean {
    if (isWinAnsi(text)) return false;
    return [...drawable(text)].some((one) => glyphOf(this.#font, one.codePointAt(0) ?? 0).missing);
  }

  #advance(codePoint: number): number {
    const { size } = this.#choice;
    const own = this.#own.get(codePoint);
    if (own !== undefined) return (own * size) / 1000;
    const character = String.fromCodePoint(codePoint);
    return WIDE.test(character) && glyphOf(this.#font, codePoint).missing
      ? size
      : measureText(character, this.#font, size);
  }
}
