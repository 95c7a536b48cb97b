import type { StandardFamily } from '../drawing/load-standard-font.ts';
import type { Matrix } from '../drawing/matrix.ts';
import type { Box, Color } from '../drawing/sheet.ts';

/** A page that the host laid out itself. Lengths are in points, from the top left corner of the sheet. */
export interface Composition {
  readonly width: number;
  readonly height: number;
  /** In the order in which they are painted. */
  readonly marks: readonly Mark[];
  readonly fonts: readonly FontChoice[];
  /** How the page's grid was derived from the marks. Absent where the marks were derived from the grid. */
  readonly grid?: GridFrame;
  /** Where the page starts in the spool. */
  readonly offset: number;
}

export interface GridFrame {
  readonly columnWidth: number;
  readonly lineHeight: number;
  /** Most of the text runs this many degrees clockwise, and so do the grid's lines. */
  readonly rotation: number;
}

export type Mark = TextMark | RuleMark | ObjectMark;

/** It starts at `x` on the baseline `y`. Only evenly spaced text has several blanks in a row. */
export interface TextMark {
  readonly kind: 'text';
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly text: string;
  /** An index into `fonts`. */
  readonly font: number;
  readonly color?: Color;
  /** 90, 180 or 270 degrees clockwise. */
  readonly rotation?: number;
  /** Points added after each character. */
  readonly spacing?: number;
  /** Its line of the grid, set when the grid is made. */
  line: number;
}

export interface RuleMark extends Box {
  readonly kind: 'rule';
  readonly color?: Color;
}

/** An image, a drawing or a barcode. */
export interface ObjectMark {
  readonly kind: 'object';
  /** The id of one of the page's `resources`. */
  readonly resource: string;
  /** From the object's own coordinates to the sheet's. */
  readonly transform: Matrix;
  /** What is shown of it, in its own coordinates. */
  readonly clip: Box;
}

export interface FontChoice {
  /** The open font that draws it, unless there is a `file` or `shapes`. */
  readonly family: StandardFamily;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly size: number;
  /** The id of a resource that is a TrueType or OpenType file. */
  readonly file?: string;
  /** The id of a resource that holds the host's own glyphs. */
  readonly shapes?: string;
  /** The host's widths are not those of the font that draws it, so each mark is spaced to its `width`. */
  readonly fitted?: boolean;
}
