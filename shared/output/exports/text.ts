import { withoutFillers } from '../../page/model/grid.ts';
import type { Page } from '../../page/model/page.ts';

const PIECE_CHARACTERS = 64 * 1024;

/** UTF-8 with LF line ends, no trailing blanks, and a form feed between pages. */
export async function* writeText(pages: AsyncIterable<Page> | Iterable<Page>): AsyncIterable<Uint8Array> {
  let text = '';
  let separator = '';
  for await (const { lines } of pages) {
    text += lines.length === 0 ? separator : `${separator}${withoutFillers(lines.join('\n'))}\n`;
    separator = '\f';
    if (text.length < PIECE_CHARACTERS) continue;
    yield Buffer.from(text);
    text = '';
  }
  if (text) yield Buffer.from(text);
}
