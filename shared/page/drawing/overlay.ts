/** A page of a PDF, kept as vectors. Make one with `loadOverlay`, and reuse it. */
export interface Overlay {
  /** The file that it came from, for messages. */
  readonly name: string;
  /** The size in points as a viewer shows it: cropped, then rotated. */
  readonly width: number;
  readonly height: number;
  /** The first is a form that fills the unit square; the rest are what it needs. */
  readonly objects: readonly OverlayObject[];
  /** Fonts that the page names but does not hold, which PDF/A forbids. */
  readonly fontsNotEmbedded: readonly string[];
  /** Whether it has colours that depend on the printer's inks, which our PDF/A cannot define. */
  readonly usesCmyk: boolean;
}

/** PDF syntax as it stands, the index of another of the overlay's objects, or the bytes of a PDF string. */
export type OverlayToken = string | number | Uint8Array;

export interface OverlayObject {
  /** The object; for a stream, the entries of its dictionary without the length. */
  readonly tokens: readonly OverlayToken[];
  readonly stream?: Uint8Array;
}
