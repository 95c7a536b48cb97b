import type { Color, ImageOperation } from '../../page/drawing/sheet.ts';
import { BLACK, namedColor } from './colors.ts';
import { pointsPerUnit } from './measure.ts';
import { drawPicture, type Picture, Undrawable } from './picture.ts';
import { bitAt, bytesFor, repadded, setBits } from './raster/bits.ts';
import { imageOf, PixelBudget } from './raster/pixels.ts';

/** The bodies of an IM image's structured fields. */
export interface ImImage {
  /** Image Output Control. */
  readonly control?: Buffer | undefined;
  /** Image Input Descriptor. */
  readonly descriptor: Buffer;
  /** A simple image is one cell with no position. */
  readonly cells: readonly ImCell[];
}

interface ImCell {
  /** Image Cell Position. */
  readonly position?: Buffer | undefined;
  readonly data: Buffer;
}

const DEFAULT = 0xffff;
const DOUBLE_DOT = 0x07d0;

/** `x` and `y` are the offset in points that the image gives itself. */
export async function drawImImage(
  image: ImImage,
  color?: Color,
): Promise<Picture & { x: number; y: number }> {
  const { control, descriptor } = image;
  const origin = { x: 0, y: 0 };
  const picture = await drawPicture((draft) => {
    const across = pointsPerUnit(descriptor.readUInt8(12), descriptor.readUInt16BE(14));
    const down = pointsPerUnit(descriptor.readUInt8(13), descriptor.readUInt16BE(16));
    origin.x = (control?.readIntBE(0, 3) ?? 0) * across;
    origin.y = (control?.readIntBE(3, 3) ?? 0) * down;
    if (control?.readUInt16BE(6)) draft.omit('it is a rotated IM image, and is drawn upright');
    const dot = control && control.length >= 20 && control.readUInt16BE(18) === DOUBLE_DOT ? 2 : 1;
    const own = descriptor.length >= 36 ? namedColor(descriptor.readUInt16BE(34)) : undefined;
    const budget = new PixelBudget();
    for (const cell of image.cells) {
      const { x, y, width, height, ...drawn } = drawCell(cell, descriptor, dot, budget);
      const box = { x: x * across, y: y * down, width: width * across, height: height * down };
      draft.operations.push({ ...drawn, ...box, color: color ?? own ?? BLACK });
      draft.width = Math.max(draft.width, box.x + box.width);
      draft.height = Math.max(draft.height, box.y + box.height);
    }
  });
  return { ...picture, ...origin };
}

/** In image points. */
function drawCell(
  { position, data }: ImCell,
  descriptor: Buffer,
  dot: number,
  budget: PixelBudget,
): ImageOperation {
  const stated = (at: number): number | undefined => {
    const value = position?.readUInt16BE(at);
    return value === DEFAULT ? undefined : value;
  };
  const cellColumns = stated(4) ?? descriptor.readUInt16BE(position ? 28 : 18);
  const cellRows = stated(6) ?? descriptor.readUInt16BE(position ? 30 : 20);
  const [width, height] = [stated(8) || cellColumns * dot, stated(10) || cellRows * dot];
  const [columns, rows] = [Math.ceil(width / dot), Math.ceil(height / dot)];
  budget.spend(columns, rows);
  // Rows run on without padding, but a producer that pads them gives itself away by its length.
  const padded = bytesFor(cellColumns) * 8;
  const stride = data.length * 8 >= padded * cellRows ? padded : cellColumns;
  if (stride * cellRows === 0 || data.length * 8 < stride * cellRows)
    throw new Undrawable('its image data is cut short');
  const cell = repadded(data, stride, cellColumns, cellRows);

  const rowBytes = bytesFor(columns);
  const bits = new Uint8Array(rowBytes * rows);
  for (let row = 0; row < rows; row++) {
    const start = row * rowBytes;
    if (row >= cellRows)
      bits.copyWithin(start, start - cellRows * rowBytes, start - (cellRows - 1) * rowBytes);
    for (let column = 0; row < cellRows && column < columns; column++) {
      if (bitAt(cell, row * padded + (column % cellColumns)))
        setBits(bits, start * 8 + column, start * 8 + column + 1);
    }
  }
  const image = imageOf({ columns, rows, colors: 'stencil' }, bits);
  return { kind: 'image', x: stated(0) ?? 0, y: stated(2) ?? 0, width, height, image };
}
