import { WIDE_FILLER } from '../drawing/grid-cells.ts';
import type { Page } from './page.ts';

/** Grid text as people read it: without the fillers that keep columns aligned. */
export function withoutFillers(text: string): string {
  return text.includes(WIDE_FILLER) ? text.replaceAll(WIDE_FILLER, '') : text;
}

/** The text at a place on the page, counted from 1. Beyond the end of a line or page there is none. */
export function textAt(page: Page, line: number, column = 1, length = Number.POSITIVE_INFINITY): string {
  const text = page.lines[line - 1] ?? '';
  return withoutFillers(text.slice(Math.max(0, column - 1), Math.max(0, column - 1 + length)));
}
