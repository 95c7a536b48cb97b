import { boldOf, COURIER, COURIER_PITCH, type Font } from '../../page/drawing/font.ts';
import type { StyledSpan } from '../../page/drawing/grid-cells.ts';
import type { LinesOperation } from '../../page/drawing/sheet.ts';
import { isWinAnsi, toWinAnsi } from '../../page/drawing/win-ansi.ts';
import { type Pitch, paintCells } from './paint-cells.ts';
import { textColor, underline } from './paint-text.ts';
import type { Resources } from './resources.ts';
import { decimal, escaped, factor } from './syntax.ts';

/** The tallest font that tight line spacing still keeps apart, in line heights. */
const MAX_SIZE_PER_LINE = 1.2;
/** From the middle of a line to its baseline, in font sizes. */
const BASELINE_BELOW_MIDDLE = 0.26;

export function paintLines(operation: LinesOperation, resources: Resources): string {
  const { x, y, columnWidth, lineHeight, font = COURIER, boldFont = boldOf(font), styles = [] } = operation;
  const size = operation.size ?? Math.min(columnWidth / COURIER_PITCH, lineHeight * MAX_SIZE_PER_LINE);
  const pitch = { columnWidth, lineHeight, size, drop: lineHeight / 2 + size * BASELINE_BELOW_MIDDLE };
  const bold = new Map<number, StyledSpan[]>();
  let underlines = '';
  for (const span of styles) {
    if (span.bold) bold.set(span.line - 1, [...(bold.get(span.line - 1) ?? []), span]);
    if (!span.underline) continue;
    const baseline = y + (span.line - 1) * lineHeight + pitch.drop;
    underlines += underline(x + (span.column - 1) * columnWidth, baseline, span.length * columnWidth, size);
  }
  const block = { ...operation, font, boldFont, bold, pitch };
  const text = inCourier(block, resources) ?? inEmbeddedFonts(block, resources);
  return `q ${textColor(operation.color)}BT ${text} ET\n${underlines}Q\n`;
}

interface Block extends LinesOperation {
  readonly font: Font;
  readonly boldFont: Font;
  /** By index of line. */
  readonly bold: ReadonlyMap<number, readonly StyledSpan[]>;
  readonly pitch: Pitch;
}

/** A line as stretches of one font, each with the index at which it starts. */
function* stretches(block: Block, index: number): Generator<[text: string, start: number, font: Font]> {
  const line = block.lines[index] ?? '';
  let done = 0;
  for (const { column, length } of block.bold.get(index) ?? []) {
    const start = Math.max(done, column - 1);
    yield [line.slice(done, start), done, block.font];
    done = Math.max(start, column - 1 + length);
    yield [line.slice(start, done), start, block.boldFont];
  }
  yield [line.slice(done), done, block.font];
}

/** The way nearly all pages go: each line is one string, with no work for each character. */
function inCourier(block: Block, resources: Resources): string | undefined {
  const { lines, bold, font, pitch } = block;
  const usable = (each: Font): boolean =>
    resources.allowsStandard(each) && !!each.standard?.name.startsWith('Courier');
  if (!usable(font) || (bold.size > 0 && !usable(block.boldFont))) return undefined;
  const select = (each: Font): string => `${resources.standardFont(each)} ${decimal(pitch.size)} Tf`;

  // Checked before any font is selected, which would put it in the file.
  const text = lines.join('\n');
  if (!isWinAnsi(text)) return undefined;

  const stretch = factor(pitch.columnWidth / (Number(decimal(pitch.size)) * COURIER_PITCH));
  const above = decimal(block.y + pitch.drop - pitch.lineHeight);
  let content = `${select(font)} ${factor(pitch.lineHeight)} TL ${stretch} 0 0 -1 ${decimal(block.x)} ${above} Tm\n`;
  if (bold.size === 0) return `${content}(${escaped(toWinAnsi(text)).replaceAll('\n', ")'(")})'`;
  for (let index = 0; index < lines.length; index++) {
    content += ' T*';
    for (const [part, , each] of stretches(block, index)) {
      content += `${bold.has(index) ? select(each) : ''}(${escaped(toWinAnsi(part))})Tj`;
    }
  }
  return content;
}

function inEmbeddedFonts(block: Block, resources: Resources): string {
  const { pitch } = block;
  let content = '';
  for (let index = 0; index < block.lines.length; index++) {
    const baseline = block.y + index * pitch.lineHeight + pitch.drop;
    for (const [text, start, font] of stretches(block, index)) {
      content += paintCells(text, block.x + start * pitch.columnWidth, baseline, font, pitch, resources);
    }
  }
  return content;
}
