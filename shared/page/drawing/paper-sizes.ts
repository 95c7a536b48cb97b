export const POINTS_PER_INCH = 72;
export const POINTS_PER_MILLIMETRE = POINTS_PER_INCH / 25.4;
/** PDF viewers take nothing longer than 200 inches. */
export const MAX_SHEET_LENGTH = 14_400;

/** Width and height in points, upright. */
export const PAPER_SIZES = {
  A3: [841.89, 1190.55],
  A4: [595.28, 841.89],
  A5: [419.53, 595.28],
  A6: [297.64, 419.53],
  B4: [708.66, 1000.63],
  B5: [498.9, 708.66],
  Letter: [612, 792],
  Legal: [612, 1008],
  Ledger: [792, 1224],
  Executive: [522, 756],
  Statement: [396, 612],
} as const satisfies Record<string, readonly [number, number]>;

export type PaperName = keyof typeof PAPER_SIZES;
export const PAPER_NAMES = Object.keys(PAPER_SIZES) as PaperName[];
