import { COURIER_PITCH } from '../../page/drawing/font.ts';
import type { TextStyle } from '../../page/drawing/grid-cells.ts';
import type { Page } from '../../page/model/page.ts';
import { styledLines } from './styled-lines.ts';

/** In twentieths of a point: what fits both A4 and Letter within the margins. */
const PAPER = { short: 11906, long: 16838 };
const MARGIN = 720;
const USABLE = { short: PAPER.short - 2 * MARGIN, long: 15840 - 2 * MARGIN };
const LARGEST_HALF_POINTS = 20;
const PORTRAIT_COLUMNS = 100;
const LEADING = 1.15;

function escaped(text: string): string {
  return text
    .replace(/[\\{}]/g, '\\$&')
    .replace(/[^ -~]/g, (unit) => `\\u${(unit.charCodeAt(0) << 16) >> 16}\\'3f`);
}

function marked(text: string, { bold, underline }: TextStyle): string {
  return bold || underline
    ? `{${bold ? '\\b' : ''}${underline ? '\\ul' : ''} ${escaped(text)}}`
    : escaped(text);
}

/** Each page is a section in Courier New, shrunk to fit. The paper turns, and the text shrinks, for good. */
export async function* writeRtf(
  pages: AsyncIterable<Page> | Iterable<Page>,
  title: string,
): AsyncIterable<Uint8Array> {
  yield Buffer.from(
    `{\\rtf1\\ansi\\ansicpg1252\\uc1\\deff0{\\fonttbl{\\f0\\fmodern Courier New;}}{\\info{\\title ${escaped(title)}}}\r\n`,
  );
  let [columns, lines, separator] = [1, 1, ''];
  for await (const page of pages) {
    columns = page.lines.reduce((most, line) => Math.max(most, line.length), columns);
    lines = Math.max(lines, page.lines.length);
    const turned = columns > PORTRAIT_COLUMNS;
    const [across, down] = turned ? [USABLE.long, USABLE.short] : [USABLE.short, USABLE.long];
    const fitting = Math.min(across / (columns + 1) / COURIER_PITCH, down / (lines + 1) / LEADING) / 10;
    const halfPoints = Math.max(2, Math.floor(Math.min(LARGEST_HALF_POINTS, fitting)));
    const paper = turned
      ? `\\lndscpsxn\\pgwsxn${PAPER.long}\\pghsxn${PAPER.short}`
      : `\\pgwsxn${PAPER.short}\\pghsxn${PAPER.long}`;
    const margins = ['l', 'r', 't', 'b'].map((side) => `\\marg${side}sxn${MARGIN}`).join('');
    const type = `\\pard\\plain\\f0\\fs${halfPoints}\\sl-${Math.floor(halfPoints * 10 * LEADING)}\\slmult0`;
    yield Buffer.from(
      `${separator}\\sectd\\sbkpage${paper}${margins}${type} ${styledLines(page, marked).join('\\par\r\n')}`,
    );
    separator = '\\sect\r\n';
  }
  yield Buffer.from('\\par}\r\n');
}
