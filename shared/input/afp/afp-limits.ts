/** Begin fields within one another, page groups included. */
export const MAX_NESTING = 32;
/** Overlays and page segments that include one another. */
export const MAX_INCLUDE_DEPTH = 6;
/** Of one page or resource, which is held in memory whole. */
export const MAX_STRUCTURE_BYTES = 128 * 2 ** 20;
export const MAX_STRUCTURE_FIELDS = 200_000;
/** Of all the resources in one spool. */
export const MAX_RESOURCE_BYTES = 512 * 2 ** 20;
/** Pieces of text, rules, objects and inclusions on one page. */
export const MAX_PAGE_MARKS = 200_000;
export const MAX_PAGE_CHARACTERS = 1_000_000;
export const MAX_PAGE_TAGS = 1000;
export const MAX_PAGE_OMISSIONS = 20;
/** In points. */
export const MAX_FONT_SIZE = 2000;
