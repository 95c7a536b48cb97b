import type { Font } from '../../page/drawing/font.ts';
import type { Color, Operation, TextOperation } from '../../page/drawing/sheet.ts';
import type { Resources } from './resources.ts';
import { decimal, escaped, fillColor } from './syntax.ts';

/** Characters that are their own codes in a standard font. The second leaves out those that need an escape. */
const LATIN = /^[ -~\xa1-\xac\xae-\xff]+$/;
const VERBATIM = /^[ -'*-[\]-~\xa1-\xac\xae-\xff]+$/;
const BLACK: Color = [0, 0, 0];

/**
 * Paints upright text in standard fonts, of which a composed page has hundreds of pieces in a row. They share one
 * text object, which says only what changes from one to the next.
 */
export class PlainText {
  readonly #resources: Resources;
  #font: Font | undefined;
  #size = 0;
  #color: Color | undefined;
  /** In thousandths of a point, so that the moves add up exactly. */
  #x = 0;
  #y = 0;

  constructor(resources: Resources) {
    this.#resources = resources;
  }

  /** Gives nothing for an operation that is not such text. Call `end` before painting it another way. */
  paint(operation: Operation): string | undefined {
    if (operation.kind !== 'text' || !this.#isPlain(operation)) return undefined;
    const { text, font, size, color } = operation;
    const written = VERBATIM.test(text) ? text : LATIN.test(text) && escaped(text);
    if (!written) return undefined;
    let content = this.#font ? '' : 'q BT 1 0 0 -1 0 0 Tm ';
    if (font !== this.#font || size !== this.#size)
      content += `${this.#resources.standardFont(font)} ${decimal(size)} Tf `;
    if (color !== this.#color) content += fillColor(color ?? BLACK);
    const x = Math.round(operation.x * 1000);
    const y = Math.round(operation.y * 1000);
    content += `${decimal((x - this.#x) / 1000)} ${decimal((this.#y - y) / 1000)} Td(${written})Tj\n`;
    this.#font = font;
    this.#size = size;
    this.#color = color;
    this.#x = x;
    this.#y = y;
    return content;
  }

  end(): string {
    if (!this.#font) return '';
    this.#font = undefined;
    this.#color = undefined;
    this.#x = 0;
    this.#y = 0;
    return 'ET Q\n';
  }

  #isPlain({ font, color, rotation, letterSpacing, underline, invisible }: TextOperation): boolean {
    const isPlain = !(rotation || letterSpacing || underline || invisible) && color?.length !== 4;
    return isPlain && this.#resources.allowsStandard(font);
  }
}
