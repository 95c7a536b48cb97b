/** Detection sees exactly this much of a spool, however its bytes arrive. */
export const SAMPLE_BYTES = 128 * 1024;
/** The longest record that z/OS or IBM i can write. */
export const MAX_RECORD_LENGTH = 32_767;
/** Trailing blanks do not count. */
export const MAX_LINE_COLUMNS = 2048;
export const MAX_PAGE_LINES = 5000;
export const MAX_PAGE_OVERSTRIKES = 20_000;
/** By backspacing. */
export const MAX_CELL_STRIKES = 32;
/** The deepest form that a host can define. */
export const MAX_FORM_LINES = 255;
export const DEFAULT_PAGE_LINES = 66;
/** Columns or lines to the inch, in the grid of a composed page. */
export const MAX_GRID_PITCH = 72;

/** Blank-padded records shrink 100 times at best; a file made to fill a disk, 1,000 times. */
export const MAX_EXPANSION_RATIO = 500;
export const ALWAYS_ALLOWED_EXPANSION_BYTES = 16 * 2 ** 20;
export const MAX_EXPANDED_BYTES = 16 * 2 ** 30;
export const MAX_ZIP_MEMBERS = 1000;
