import type { Font } from './font.ts';
import type { StyledSpan } from './grid-cells.ts';
import type { Image } from './image.ts';
import type { Matrix } from './matrix.ts';
import type { Overlay } from './overlay.ts';
import type { Path } from './path.ts';

/**
 * One side of a sheet of paper: where layout and the PDF writer meet. Lengths are in points, from the top
 * left corner, with y growing downwards. Later operations paint over earlier ones.
 */
export interface Sheet {
  readonly width: number;
  readonly height: number;
  readonly operations: readonly Operation[];
  /** Each is a list of titles, outermost first: `['Acme', 'Invoice 10']`. A repeated title is one entry. */
  readonly bookmarks?: readonly (readonly string[])[];
}

export type Operation =
  | LinesOperation
  | TextOperation
  | PathOperation
  | ImageOperation
  | OverlayOperation
  | LinkOperation
  | GroupOperation;

/** Red, green and blue, or cyan, magenta, yellow and black; each from 0 to 1. */
export type Color = readonly [number, number, number] | readonly [number, number, number, number];

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A block of a page's grid, one character to a cell whatever the font. `x` and `y` are its top left corner. */
export interface LinesOperation {
  readonly kind: 'lines';
  readonly x: number;
  readonly y: number;
  readonly columnWidth: number;
  readonly lineHeight: number;
  /** As in `Page.lines`, with `WIDE_FILLER` after a wide character. */
  readonly lines: readonly string[];
  /** In reading order, with lines and columns counted from 1 within this block. */
  readonly styles?: readonly StyledSpan[];
  /** Default: the size at which Courier fills a cell. */
  readonly size?: number;
  /** Default `COURIER`. */
  readonly font?: Font;
  /** For bold spans. Default: `boldOf(font)`. */
  readonly boldFont?: Font;
  /** Default black. */
  readonly color?: Color;
}

/** One line of text, starting at `x` on the baseline `y`. Align with `measureText`, wrap with `wrapText`. */
export interface TextOperation {
  readonly kind: 'text';
  readonly x: number;
  readonly y: number;
  readonly text: string;
  readonly font: Font;
  readonly size: number;
  /** Default black. */
  readonly color?: Color;
  readonly underline?: boolean;
  /** Degrees clockwise, about `x` and `y`. */
  readonly rotation?: number;
  /** Points added after each character. */
  readonly letterSpacing?: number;
  /** Searchable but not painted, for text that is drawn some other way. */
  readonly invisible?: boolean;
}

export interface Stroke {
  /** Default black. */
  readonly color?: Color;
  readonly width: number;
  /** Lengths of dash and gap in turn. */
  readonly dash?: readonly number[];
  readonly cap?: 'butt' | 'round' | 'square';
  readonly join?: 'miter' | 'round' | 'bevel';
}

export interface PathOperation {
  readonly kind: 'path';
  readonly path: Path;
  readonly fill?: Color;
  readonly stroke?: Stroke;
  /** Fill by the even-odd rule, so that a shape inside another is a hole. */
  readonly evenOdd?: boolean;
}

/** The image, upright, stretched to fill the box. */
export interface ImageOperation extends Box {
  readonly kind: 'image';
  readonly image: Image;
  /** For a stencil. Default black. */
  readonly color?: Color;
}

/** A page of another PDF, as a viewer shows it, stretched to fill the box. */
export interface OverlayOperation extends Box {
  readonly kind: 'overlay';
  readonly overlay: Overlay;
}

/** An area that opens an address when clicked. It paints nothing. */
export interface LinkOperation extends Box {
  readonly kind: 'link';
  readonly url: string;
}

export interface GroupOperation {
  readonly kind: 'group';
  readonly operations: readonly Operation[];
  /** From the group's coordinates to its parent's. */
  readonly transform?: Matrix;
  /** In the group's coordinates. Clipped text is hidden, but is still in the file and can be copied out. */
  readonly clip?: Path;
  /** Clip by the even-odd rule. */
  readonly evenOdd?: boolean;
  /** From 0, unseen, to 1. It applies to each operation in turn, and multiplies in nested groups. */
  readonly opacity?: number;
}
