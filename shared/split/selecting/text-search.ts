import { RE2JS } from 're2js';
import { messageOf } from '../../base/faults/message-of.ts';
import type { Place } from '../../base/settings/place.ts';
import type { Span } from '../../base/settings/value-schemas.ts';
import { WIDE_FILLER } from '../../page/drawing/grid-cells.ts';
import { withoutFillers } from '../../page/model/grid.ts';
import type { Page } from '../../page/model/page.ts';

/** Text found on a page. Lines and columns count from 1; `end` is the column after it. */
export interface Sighting {
  readonly line: number;
  readonly column: number;
  readonly end: number;
  /** A pattern's first group, else all that was matched. */
  readonly text: string;
}

/** Finds the next match in a line, from a string index on. */
export type Seeker = (line: string, from: number) => { start: number; end: number; text: string } | undefined;

export function seekText(wanted: string): Seeker {
  const text = wanted.normalize('NFC');
  return (line, from) => {
    // Past the end, `indexOf` still finds empty text.
    const start = from > line.length ? -1 : line.indexOf(text, from);
    return start < 0 ? undefined : { start, end: start + text.length, text };
  };
}

/** Users' patterns run on RE2, whose time is linear in the text whatever the pattern. */
export function seekPattern(pattern: string, place: Place): Seeker {
  let compiled: RE2JS;
  try {
    compiled = RE2JS.compile(pattern);
  } catch (error) {
    throw place.error(
      `The pattern is wrong: ${messageOf(error)}. Patterns use RE2 syntax, without look-ahead or back-references.`,
    );
  }
  const group = Math.min(1, compiled.groupCount());
  return (line, from) => {
    const matcher = compiled.matcher(line);
    if (from > line.length || !matcher.find(from)) return undefined;
    return { start: matcher.start(), end: matcher.end(), text: matcher.group(group) ?? '' };
  };
}

/** Every match that starts within these lines and columns, in reading order. */
export function* sightings(page: Page, seek: Seeker, lines: Span, columns: Span): Generator<Sighting> {
  const lastLine = Math.min(lines.last, page.lines.length);
  for (let line = lines.first; line <= lastLine; line++) {
    const cells = page.lines[line - 1] ?? '';
    const text = withoutFillers(cells);
    let from = withoutFillers(cells.slice(0, columns.first - 1)).length;
    for (let found = seek(text, from); found; found = seek(text, from)) {
      const column = columnOf(cells, found.start);
      if (column > columns.last) break;
      yield { line, column, end: columnOf(cells, found.end), text: found.text };
      from = Math.max(found.end, found.start + 1);
    }
  }
}

/** The column of the character that has this index once fillers are left out. */
function columnOf(cells: string, index: number): number {
  let cell = index;
  for (let at = cells.indexOf(WIDE_FILLER); at >= 0 && at <= cell; at = cells.indexOf(WIDE_FILLER, at + 1))
    cell++;
  return cell + 1;
}
