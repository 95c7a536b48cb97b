import { namedColor, specifiedColor } from '../../graphics/colors.ts';
import { EBCDIC_BLANK } from '../../reading/encodings/code-page.ts';
import { hex } from '../../reading/findings.ts';
import type { Drawing } from '../pages/drawing.ts';
import type { Environment, Scope } from '../pages/environment.ts';
import { FONT_TABLE } from '../resources/resource-folder.ts';
import { quarterTurnAt } from '../structure/parameters.ts';
import { CONTROL } from './text-controls.ts';
import { TextPen } from './text-pen.ts';

/** In place of a value: the default. */
const DEFAULT = -1;
const DEFAULT_BYTE = 0xff;
const LINE_HEIGHT = 12;
const RULE_THICKNESS = 0.3;
/** The white space that an underscore or overstrike leaves out. */
const BYPASS = { any: 0x0f, relativeMoves: 0x08, absoluteMoves: 0x04, blanks: 0x02, none: 0x01 } as const;
const TEMPORARY = { back: 1, down: 2, up: 3 } as const;

/** Carries out the controls of one text object. */
export class TextPrinter {
  readonly #pen: TextPen;
  readonly #drawing: Drawing;
  readonly #environment: Environment;
  readonly #scope: Scope;
  readonly #suppressing = new Set<number>();
  #margin = 0;
  #lineHeight = LINE_HEIGHT;
  /** How far a subscript or superscript has moved the baseline. */
  #shift = 0;
  #underscoring = 0;
  #overstriking = 0;
  #overstrike = '';
  #unmappedFont: number | undefined;
  /** Glyphs are given by number, and then, in most files, the same again as Unicode text. */
  #glyphRun: { readonly advance: number; hasText: boolean } | undefined;

  constructor(drawing: Drawing, environment: Environment, scope: Scope) {
    this.#pen = new TextPen(drawing, environment, scope.findings);
    this.#drawing = drawing;
    this.#environment = environment;
    this.#scope = scope;
  }

  /** The control's parameters lie from `start` to `end`. The commonest come first. */
  perform(bytes: Buffer, code: number, start: number, end: number): void {
    const pen = this.#pen;
    const value = end - start >= 2 ? bytes.readInt16BE(start) : DEFAULT;
    if (this.#glyphRun && this.#continuesRun(code, bytes.subarray(start, end))) return;
    if (code === CONTROL.text) this.#print(bytes, start, end);
    else if (code === CONTROL.inlineTo) this.#moveTo(value * pen.inlineUnit, BYPASS.absoluteMoves);
    else if (code === CONTROL.baselineTo) pen.baseline = value * pen.baselineUnit + this.#shift;
    else if (code === CONTROL.inlineBy)
      this.#moveTo(pen.inline + value * pen.inlineUnit, BYPASS.relativeMoves);
    else if (code === CONTROL.baselineBy) pen.baseline += value * pen.baselineUnit;
    else if (code === CONTROL.newLine) {
      pen.inline = this.#margin;
      pen.baseline += this.#lineHeight;
    } else if (code !== CONTROL.nothing) this.#performOther(code, value, bytes.subarray(start, end));
  }

  finish(): void {
    if (this.#glyphRun) this.#endRun();
  }

  #performOther(code: number, value: number, parameters: Buffer): void {
    const pen = this.#pen;
    if (code === CONTROL.inlineRule)
      pen.rule(value * pen.inlineUnit, thickness(parameters, pen.baselineUnit));
    else if (code === CONTROL.baselineRule)
      pen.rule(thickness(parameters, pen.inlineUnit), value * pen.baselineUnit);
    else if (code === CONTROL.repeat) {
      this.#drawing.spend(Math.max(0, value));
      if (value > 0 && parameters.length > 2) this.#print(Buffer.alloc(value, parameters.subarray(2)));
    } else if (code === CONTROL.glyphLayout) {
      this.#glyphRun = { advance: value * pen.inlineUnit, hasText: false };
      this.#scope.findings.count(
        'Shaped text is drawn one character at a time, unjoined.',
        `font ${pen.font.name}`,
      );
    } else if (code !== CONTROL.unicodeText)
      this.#set(code, value === DEFAULT ? undefined : value, parameters);
  }

  /** The controls that change how later text is printed. */
  #set(code: number, value: number | undefined, parameters: Buffer): void {
    const pen = this.#pen;
    const byte = parameters[0] ?? DEFAULT_BYTE;
    const inline = (value ?? 0) * pen.inlineUnit;
    if (code === CONTROL.font) {
      const font = this.#environment.fonts.mapped.get(byte);
      pen.font = font ?? this.#environment.fonts.standard;
      this.#unmappedFont = font || byte === DEFAULT_BYTE ? undefined : byte;
    } else if (code === CONTROL.blankWidth) pen.blank = value === undefined ? undefined : inline;
    else if (code === CONTROL.color) pen.color = value === undefined ? undefined : namedColor(value & 0xffff);
    else if (code === CONTROL.extendedColor) pen.color = specifiedColor(parameters);
    else if (code === CONTROL.margin) this.#margin = inline;
    else if (code === CONTROL.lineHeight)
      this.#lineHeight = value === undefined ? LINE_HEIGHT : value * pen.baselineUnit;
    else if (code === CONTROL.adjustment) pen.adjustment = parameters[2] === 1 ? -inline : inline;
    else if (code === CONTROL.underscore) this.#underscoring = byte & BYPASS.any;
    else if (code === CONTROL.overstrike) {
      this.#overstriking = byte & BYPASS.any;
      this.#overstrike = [...pen.font.decode(parameters.subarray(1, 3))].at(-1) ?? '';
    } else if (code === CONTROL.orientation) {
      if (value === undefined) pen.orient(0, 90);
      else pen.orient(quarterTurnAt(parameters, 0), quarterTurnAt(parameters, 2));
    } else if (code === CONTROL.temporaryBaseline) this.#shiftBaseline(byte, parameters);
    else if (code === CONTROL.suppress || code === CONTROL.endSuppress) {
      if (code === CONTROL.endSuppress) this.#suppressing.delete(byte);
      else if (this.#scope.suppressed.includes(byte)) this.#suppressing.add(byte);
      pen.isSuppressed = this.#suppressing.size > 0;
    } else
      this.#drawing.omit(`The text control ${hex(code)} is not known, and has no effect. Check the page.`);
  }

  #shiftBaseline(direction: number, parameters: Buffer): void {
    const stated = parameters.length >= 4 ? parameters.readInt16BE(2) : DEFAULT;
    const step = stated === DEFAULT ? this.#lineHeight / 2 : stated * this.#pen.baselineUnit;
    const move =
      { [TEMPORARY.back]: -this.#shift, [TEMPORARY.down]: step, [TEMPORARY.up]: -step }[direction] ?? 0;
    this.#pen.baseline += move;
    this.#shift += move;
  }

  #print(bytes: Buffer, start = 0, end = bytes.length): void {
    const pen = this.#pen;
    if (this.#unmappedFont !== undefined)
      this.#drawing.omit(
        `Text is set in font ${this.#unmappedFont}, which the page does not map. Courier stands in.`,
      );
    if (pen.font.isEbcdic && hasManyControls(bytes, start, end)) {
      this.#drawing.omit(
        `Text in the font ${pen.font.name} has codes that EBCDIC has no characters for. Add the font and its code page to the resource folder, or give its encoding in ${FONT_TABLE}.`,
      );
    }
    const text = pen.font.decode(bytes, start, end);
    if (this.#underscoring === 0 && this.#overstriking === 0) pen.print(text);
    else {
      for (const piece of text.match(/ +|[^ ]+/g) ?? []) {
        const from = pen.inline;
        pen.print(piece);
        this.#decorate(from, piece.startsWith(' ') ? BYPASS.blanks : 0);
      }
    }
  }

  #moveTo(inline: number, space: number): void {
    const from = this.#pen.inline;
    this.#pen.inline = inline;
    this.#decorate(from, space);
  }

  #decorate(from: number, space: number): void {
    if (covers(this.#underscoring, space)) this.#pen.underscore(from);
    if (covers(this.#overstriking, space)) this.#pen.overstrike(from, this.#overstrike);
  }

  /** Whether this control belongs to the run of glyphs. If not, the run is over. */
  #continuesRun(code: number, parameters: Buffer): boolean {
    const run = this.#glyphRun as { hasText: boolean };
    if (run.hasText) this.#endRun(parameters);
    else if (code === CONTROL.unicodeText) run.hasText = true;
    else if (code < CONTROL.glyphIds || code > CONTROL.glyphOffsets) {
      this.#endRun();
      return false;
    }
    return true;
  }

  #endRun(text?: Buffer): void {
    const end = this.#pen.inline + (this.#glyphRun?.advance ?? 0);
    if (text) this.#print(text);
    else
      this.#drawing.omit(
        'Text that is given only as glyph numbers is not drawn. Have the host write it as Unicode.',
      );
    this.#pen.inline = end;
    this.#glyphRun = undefined;
  }
}

/** A stray one prints as a blank. Several mean that the text is in another encoding. */
function hasManyControls(bytes: Buffer, start: number, end: number): boolean {
  let count = 0;
  for (let at = start; at < end; at++) if ((bytes[at] as number) < EBCDIC_BLANK && bytes[at] !== 0) count++;
  return count > 2;
}

function covers(flags: number, space: number): boolean {
  return flags !== 0 && ((flags & BYPASS.none) !== 0 || (flags & space) === 0);
}

/** A rule's width has two bytes, and then one of 256ths. */
function thickness(parameters: Buffer, unit: number): number {
  if (parameters.length < 4 || parameters.readInt16BE(2) === DEFAULT) return RULE_THICKNESS;
  return (parameters.readInt16BE(2) + (parameters[4] ?? 0) / 256) * unit;
}
