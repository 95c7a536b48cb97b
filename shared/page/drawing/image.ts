/** A picture, compressed as a PDF holds it. Make one with `loadImage`, and reuse it. */
export interface Image {
  /** The natural size in points, upright: by the resolution that the file states, or else 96 to the inch. */
  readonly width: number;
  readonly height: number;
  /** The size in pixels as stored, before `orientation`. */
  readonly columns: number;
  readonly rows: number;
  /** How the stored pixels are turned or mirrored, by the EXIF numbers. 1 is upright. */
  readonly orientation: number;
  /** A `stencil` has one bit a pixel: 1 takes the operation's colour, and 0 leaves the sheet as it was. */
  readonly colors: 'gray' | 'rgb' | 'cmyk' | 'stencil';
  /** The size of a sample. Default 8. */
  readonly bits?: number;
  /** Whether samples run the other way, as in the CMYK JPEG files that Adobe's programs write. */
  readonly inverted?: boolean;
  /** `deflate` holds rows of samples, each row starting on a byte. In a fax coding, black is 1. */
  readonly compression: 'jpeg' | 'deflate' | FaxCoding;
  readonly data: Uint8Array;
  /** Deflated 8-bit opacity, one sample a pixel. */
  readonly alpha?: Uint8Array;
}

export interface FaxCoding {
  /** `mh` and `mr` are Group 3 (T.4) in one and two dimensions; `mmr` is Group 4 (T.6). */
  readonly scheme: 'mh' | 'mr' | 'mmr';
  /** Whether each row starts on a byte. */
  readonly byteAligned?: boolean;
}
