import type { Values } from '../config-shapes.ts';

/** Lines and columns count from 1. */
export interface Cell {
  readonly line: number;
  readonly column: number;
}

/** Both corners are inside it. */
export interface Area {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** Takes the second column of a wide character. */
export const FILLER = '\uFFFF';
const plain = (text: string): string => text.replaceAll(FILLER, '');

export function areaBetween(a: Cell, b: Cell): Area {
  return {
    top: Math.min(a.line, b.line),
    bottom: Math.max(a.line, b.line),
    left: Math.min(a.column, b.column),
    right: Math.max(a.column, b.column),
  };
}

export const span = (first: number, last: number): string | number =>
  first === last ? first : `${first}-${last}`;

export function describeArea({ top, bottom, left, right }: Area): string {
  return `${top === bottom ? 'Line' : 'Lines'} ${span(top, bottom)}, ${left === right ? 'column' : 'columns'} ${span(left, right)}`;
}

/** The words straight to the left of an area's first line, if they read like a label. */
export function labelBefore(lines: readonly string[], { top, left }: Area): string | undefined {
  const before = plain((lines[top - 1] ?? '').slice(0, left - 1)).trimEnd();
  return /(?:^| {2})\s*(\p{L}(?:[^\s\d]| (?! )|\d+%| +[.:])*)$/u.exec(before)?.[1];
}

/** The nearest wording above an area, as a column's heading. */
export function headingAbove(lines: readonly string[], { top, left, right }: Area): string {
  const above = lines
    .slice(Math.max(0, top - 4), top - 1)
    .map((text) => plain(text.slice(left - 1, right)).trim());
  return above.findLast((text) => /\p{L}/u.test(text)) ?? '';
}

/** Where a field's value stands on this page. */
export function areaOfField(lines: readonly string[], field: Values, value: string): Area | undefined {
  const { line, column = 1, length, after, pattern, path } = field as Record<string, number | undefined>;
  if (line && !after && !pattern) {
    const [top, left] = [Number(line), Number(column)];
    return {
      top,
      bottom: top,
      left,
      right: length ? left + Number(length) - 1 : Math.max(left, lines[top - 1]?.length ?? 0),
    };
  }
  if (value === '' || field.group) return undefined;
  const label = String(after ?? (path ? `${String(path).split('/').at(-1)}:` : ''));
  const start = Math.max(
    0,
    lines.findIndex((text) => text.includes(label)),
  );
  for (const [index, text] of lines.slice(start).entries()) {
    const found = text.indexOf(value, index === 0 && !field.offset ? text.indexOf(label) + label.length : 0);
    if (found >= 0)
      return {
        top: start + index + 1,
        bottom: start + index + 1,
        left: found + 1,
        right: found + value.length,
      };
  }
  return undefined;
}

/** In the outline of an XML document: the steps from the document's element down to this line. */
export function xmlStepsTo(lines: readonly string[], line: number, element: string | undefined): string[] {
  const steps: string[] = [];
  let depth = Number.POSITIVE_INFINITY;
  for (const text of lines.slice(0, line).reverse()) {
    const [, margin = '', name] = /^( *)(@?[^\s:]+(?::[^\s:]+)?)/.exec(text) ?? [];
    if (name && margin.length < depth) {
      steps.unshift(name.replace(/[^@]*:/, ''));
      depth = margin.length;
    }
  }
  const own = element === undefined ? 0 : steps.indexOf(element.split('/').at(-1) ?? '');
  return own < 0 ? ['', ...steps] : steps.slice(own + 1);
}
