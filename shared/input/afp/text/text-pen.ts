import { MAX_SHEET_LENGTH } from '../../../page/drawing/paper-sizes.ts';
import type { Color } from '../../../page/drawing/sheet.ts';
import type { Findings } from '../../reading/findings.ts';
import type { CodedFont } from '../fonts/coded-font.ts';
import { PRIVATE_USE } from '../fonts/host-font.ts';
import { type Drawing, rounded } from '../pages/drawing.ts';
import type { Environment } from '../pages/environment.ts';
import { FONT_TABLE } from '../resources/resource-folder.ts';

const BLANK = 0x20;
/** In points, over a whole stretch of text: a change of spacing smaller than this is not worth cutting it for. */
const NEGLIGIBLE = 0.2;
/** In font sizes. */
const UNDERSCORE = { below: 0.1, thickness: 0.05 };
const MIDDLE_OF_LETTER = 0.35;
const UNNAMED = new RegExp(
  `[${String.fromCharCode(PRIVATE_USE.first)}-${String.fromCharCode(PRIVATE_USE.last)}]`,
);
const STEPS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;

/** The print position and what it prints with. `inline` and `baseline` are in points along the text's own axes. */
export class TextPen {
  inline = 0;
  baseline = 0;
  color: Color | undefined;
  /** The width of a blank, where the text sets it. */
  blank: number | undefined;
  /** Added between the letters of a word. */
  adjustment = 0;
  isSuppressed = false;
  font: CodedFont;
  /** Points in one unit of each axis. */
  inlineUnit = 1;
  baselineUnit = 1;
  readonly #drawing: Drawing;
  readonly #environment: Environment;
  readonly #findings: Findings;
  #rotation = 0;
  /** One step along each axis, and the corner that they start from. */
  #axes = { ix: 1, iy: 0, bx: 0, by: 1, left: 0, top: 0 };
  #indexed: CodedFont | undefined;
  #index = 0;

  constructor(drawing: Drawing, environment: Environment, findings: Findings) {
    this.#drawing = drawing;
    this.#environment = environment;
    this.#findings = findings;
    this.font = environment.fonts.standard;
    this.orient(0, 90);
  }

  /** The axes start in the corner from which both lead into the page. */
  orient(inlineDegrees: number, baselineDegrees: number): void {
    const across = (baselineDegrees - inlineDegrees) % 180 === 0 ? inlineDegrees + 90 : baselineDegrees;
    const [ix, iy] = STEPS[inlineDegrees / 90] ?? STEPS[0];
    const [bx, by] = STEPS[(across / 90) % 4] ?? STEPS[1];
    const { textSize, textUnits } = this.#environment;
    this.#rotation = inlineDegrees;
    this.#axes = { ix, iy, bx, by, left: ix + bx < 0 ? textSize[0] : 0, top: iy + by < 0 ? textSize[1] : 0 };
    this.inlineUnit = textUnits[ix === 0 ? 1 : 0];
    this.baselineUnit = textUnits[ix === 0 ? 0 : 1];
  }

  /** Prints, and moves on. */
  print(given: string): void {
    const text = given.includes('\u3000') ? this.#wideBlanks(given) : given;
    const { widths, rotation } = this.font;
    if (rotation !== 0) {
      for (const character of text) this.#printTurned(character);
      return;
    }
    const blank = this.blank ?? widths.blank;
    const isNatural = this.adjustment === 0 && Math.abs(blank - widths.blank) * text.length < NEGLIGIBLE;
    const isWhole = isNatural && widths.pitch !== undefined;
    let last = text.length;
    while (last > 0 && text.charCodeAt(last - 1) === BLANK) last--;
    for (let start = 0; start < last; ) {
      for (; text.charCodeAt(start) === BLANK; start++) this.inline += blank;
      const found = isWhole ? -1 : text.indexOf(isNatural ? '  ' : ' ', start);
      const end = found < 0 || found > last ? last : found;
      const piece = text.slice(start, end);
      const width = widths.of(piece) + this.adjustment * (piece.length - 1);
      this.#mark(piece, this.inline, this.baseline, width, 0);
      this.inline += width;
      start = end;
    }
    this.inline += (text.length - last) * blank;
  }

  /** Prints up to the last double-byte blank, which is an em wide and which few fonts have. Returns the rest. */
  #wideBlanks(text: string): string {
    const pieces = text.split('\u3000');
    for (const piece of pieces.slice(0, -1)) {
      this.print(piece);
      this.inline += this.font.widths.of('\u3000');
    }
    return pieces.at(-1) ?? '';
  }

  /** From the print position, which stays where it is. */
  rule(along: number, across: number): void {
    this.#box(this.inline, this.baseline, along, across);
  }

  underscore(from: number): void {
    const { size } = this.font.choice;
    if (this.inline > from && !this.isSuppressed)
      this.#box(
        from,
        this.baseline + size * UNDERSCORE.below,
        this.inline - from,
        size * UNDERSCORE.thickness,
      );
  }

  /** Fills the stretch from `from` with a character. It is not text, but fields see it. */
  overstrike(from: number, character: string): void {
    const width = this.font.widths.of(character);
    const count = width > 0 ? Math.min(1000, Math.round((this.inline - from) / width)) : 0;
    if (count > 0 && character.trim())
      this.#mark(character.repeat(count), from, this.baseline, count * width, 0);
  }

  /** A character that stands across the line, as in vertical writing, or on its head. */
  #printTurned(character: string): void {
    const { widths, rotation, choice } = this.font;
    const width = widths.of(character);
    const advance = rotation === 180 ? width : choice.size;
    const [ix, iy] = STEPS[rotation / 90] ?? STEPS[0];
    const rise = choice.size * MIDDLE_OF_LETTER;
    const inline = this.inline + advance / 2 - (ix * width) / 2 - iy * rise;
    const baseline = this.baseline - (iy * width) / 2 + (rotation === 180 ? -2 * rise : 0);
    if (character !== ' ') this.#mark(character, inline, baseline, width, rotation);
    this.inline += advance + this.adjustment;
  }

  #mark(text: string, inline: number, baseline: number, width: number, turn: number): void {
    const { ix, iy, bx, by, left, top } = this.#axes;
    const x = rounded(left + inline * ix + baseline * bx);
    const y = rounded(top + inline * iy + baseline * by);
    if (this.isSuppressed || !this.#isWithinReach(x, y)) return;
    if (this.#indexed !== this.font) this.#takeUp(this.font);
    this.#check(text);
    this.#drawing.add({
      kind: 'text',
      x,
      y,
      width: rounded(width),
      text,
      font: this.#index,
      color: this.color,
      rotation: (this.#rotation + turn) % 360 || undefined,
      spacing: this.adjustment || undefined,
      line: 0,
    });
  }

  #takeUp(font: CodedFont): void {
    this.#indexed = font;
    this.#index = this.#drawing.fontIndex(font.choice);
    if (font.resource) this.#drawing.carry(font.resource);
    for (const omission of font.omissions) this.#drawing.omit(omission);
    this.#findings.note('fonts', font.account);
  }

  #check(text: string): void {
    const { name, widths, choice } = this.font;
    if (choice.shapes && UNNAMED.test(text)) {
      this.#findings.count(
        `Text is drawn but cannot be searched, because its code page does not say which characters it has. Give its encoding in ${FONT_TABLE}.`,
        `font ${name}`,
      );
    }
    if (widths.lacks(text)) {
      this.#drawing.omit(
        `No font has all the characters that are set in ${name}. Name a font file for it in ${FONT_TABLE}, or check its encoding.`,
      );
    }
  }

  #box(inline: number, baseline: number, along: number, across: number): void {
    const { ix, iy, bx, by, left, top } = this.#axes;
    const [width, height] = [along * ix + across * bx, along * iy + across * by];
    const x = rounded(left + inline * ix + baseline * bx + Math.min(0, width));
    const y = rounded(top + inline * iy + baseline * by + Math.min(0, height));
    if (width === 0 || height === 0 || !this.#isWithinReach(x, y)) return;
    const size = { width: rounded(Math.abs(width)), height: rounded(Math.abs(height)) };
    this.#drawing.add({ kind: 'rule', x, y, ...size, color: this.color });
  }

  #isWithinReach(x: number, y: number): boolean {
    if (Math.abs(x) <= MAX_SHEET_LENGTH && Math.abs(y) <= MAX_SHEET_LENGTH) return true;
    this.#drawing.omit(
      'Text or a rule lies far off the page, and is not drawn. Check the program that wrote it.',
    );
    return false;
  }
}
