import { asHtml } from '../../base/templates/escapes.ts';
import type { TextStyle } from '../../page/drawing/grid-cells.ts';
import type { Page } from '../../page/model/page.ts';
import { styledLines } from './styled-lines.ts';

const STYLE = `pre{font:10pt/1.2 "Courier New",Courier,monospace;margin:1em}
@media print{hr{display:none}hr+pre{break-before:page}pre{margin:0}}`;

function marked(text: string, { bold, underline }: TextStyle): string {
  const inner = underline ? `<u>${asHtml(text)}</u>` : asHtml(text);
  return bold ? `<b>${inner}</b>` : inner;
}

/** One file that needs no other: each page as fixed-pitch text, with a rule between pages. */
export async function* writeHtml(
  pages: AsyncIterable<Page> | Iterable<Page>,
  title: string,
): AsyncIterable<Uint8Array> {
  yield Buffer.from(
    `<!doctype html>\n<html>\n<head>\n<meta charset="utf-8">\n<title>${asHtml(title)}</title>\n<style>\n${STYLE}\n</style>\n</head>\n<body>\n`,
  );
  let rule = '';
  for await (const page of pages) {
    // Browsers drop a line break straight after the tag, which would be a blank first line.
    yield Buffer.from(`${rule}<pre>\n${styledLines(page, marked).join('\n')}</pre>\n`);
    rule = '<hr>\n';
  }
  yield Buffer.from('</body>\n</html>\n');
}
