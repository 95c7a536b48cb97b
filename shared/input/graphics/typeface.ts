import type { Font } from '../../page/drawing/font.ts';

/** A coded font, as the text within a drawing or under a barcode needs it. */
export interface Typeface {
  readonly font: Font;
  /** In points. */
  readonly size: number;
  decode(bytes: Uint8Array): string;
}

/** By the local id that the object's font mapping gives. Undefined if it maps none. */
export type FindTypeface = (localId: number) => Typeface | undefined;
