import { EVERYTHING } from '../../../base/settings/value-schemas.ts';
import { COURIER_PITCH } from '../../../page/drawing/font.ts';
import { measureText } from '../../../page/drawing/measure-text.ts';
import { withoutFillers } from '../../../page/model/grid.ts';
import type { Canvas } from '../canvas.ts';
import { type Area, type AreaLook, drawArea } from '../draw-area.ts';
import { fitted } from '../pictures.ts';
import { drawText, setText } from '../text-block.ts';
import type { Codes } from './compile-codes.ts';
import type { DecodedPage, Piece } from './decode-pages.ts';

/** Draws an area as its codes say. Gives false, and draws nothing, if no code bears on the page. */
export function drawCodedArea(canvas: Canvas, area: Area, look: AreaLook, codes: Codes): boolean {
  const { pieces }: DecodedPage = area.page;
  if (!pieces) return false;
  const { lines, columns } = area;
  for (const [row, line] of pieces.slice(lines.first - 1, lines.last).entries()) {
    let x = 0;
    for (const piece of line) {
      const { margin = 0, offset: [across, down] = [0, 0] } = piece.pen;
      const here = canvas.moved([x + margin + across, row * look.style.lineHeight + down]);
      if (piece.image || piece.barcode) {
        if (piece.column >= columns.first && piece.column <= columns.last)
          x += drawPicture(here, piece, codes);
        continue;
      }
      const first = Math.max(columns.first, piece.column);
      const text = piece.text.slice(first - piece.column, Math.max(0, columns.last - piece.column + 1));
      const hostStyles = (area.page.styles ?? [])
        .filter((span) => span.line === lines.first + row)
        .map((span) => ({ ...span, line: 1, column: span.column - first + 1 }));
      if (text) x += drawPiece(here, { lines: [text], styles: hostStyles }, piece, look);
    }
  }
  return true;
}

/** Each of these gives the width that it takes from the line. */
function drawPicture(canvas: Canvas, { image, barcode }: Piece, codes: Codes): number {
  if (barcode) {
    const { width } = barcode.draw(barcode.at ? canvas.fromCorner().moved(barcode.at) : canvas, barcode.data);
    return barcode.at ? 0 : width;
  }
  if (!image) return 0;
  const box = { x: 0, y: 0, ...fitted(image, { width: codes.imageWidth }) };
  canvas.paint([{ kind: 'image', image, ...box }], box);
  return box.width;
}

function drawPiece(canvas: Canvas, page: Area['page'], { pen }: Piece, look: AreaLook): number {
  const [text = ''] = page.lines;
  const { lineHeight } = look.style;
  const own = pen.style ?? look.style;
  const style = { ...own, lineHeight, color: pen.color ?? own.color ?? look.style.color };
  const stretches = pen.underline === 'words' ? /\S+/g : /.+/g;
  const underlined = pen.underline ? [...text.matchAll(stretches)] : [];

  if (pen.grid ?? look.grid) {
    // A slot's size sets its pitch, unless ¶A1 asks for the grid of the area.
    const columnWidth = pen.style && !pen.grid ? style.size * COURIER_PITCH : look.columnWidth;
    const spans = underlined.map((found) => ({
      line: 1,
      column: found.index + 1,
      length: found[0].length,
      underline: true,
    }));
    const area = {
      page: { ...page, styles: [...(page.styles ?? []), ...spans] },
      lines: EVERYTHING,
      columns: EVERYTHING,
    };
    drawArea(canvas, area, { ...look, style, columnWidth, grid: true });
    return text.length * columnWidth;
  }
  const widthOf = (part: string): number => measureText(part, style.font, style.size, style.letterSpacing);
  // Sizes differ along a line, but they share its baseline.
  const y = look.style.font.ascent * look.style.size - style.font.ascent * style.size;
  for (const found of text.matchAll(stretches)) {
    const block = setText(withoutFillers(found[0]), {
      ...style,
      underline: style.underline || !!pen.underline,
    });
    drawText(
      canvas,
      block,
      { x: widthOf(text.slice(0, found.index)), y, width: 0, align: 'left' },
      look.origin,
    );
  }
  return widthOf(text);
}
