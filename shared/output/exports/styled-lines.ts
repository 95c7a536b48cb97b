import type { TextStyle } from '../../page/drawing/grid-cells.ts';
import { withoutFillers } from '../../page/model/grid.ts';
import type { Page } from '../../page/model/page.ts';

/** A page's lines, each stretch of one style passed through `write`. */
export function styledLines(
  { lines, styles = [] }: Page,
  write: (text: string, style: TextStyle) => string,
): string[] {
  let next = 0;
  return lines.map((line, index) => {
    let written = '';
    let at = 0;
    for (let span = styles[next]; span?.line === index + 1; span = styles[++next]) {
      const [start, end] = [span.column - 1, span.column - 1 + span.length];
      const padded = line.padEnd(end);
      written +=
        write(withoutFillers(padded.slice(at, start)), {}) +
        write(withoutFillers(padded.slice(start, end)), span);
      at = end;
    }
    return written + write(withoutFillers(line.slice(at)), {});
  });
}
