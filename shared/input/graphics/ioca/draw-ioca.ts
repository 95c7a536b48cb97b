import type { Image } from '../../../page/drawing/image.ts';
import { scaling } from '../../../page/drawing/matrix.ts';
import { rectangle } from '../../../page/drawing/path.ts';
import type { Box, Color, Operation } from '../../../page/drawing/sheet.ts';
import { BLACK, namedColor, specifiedColor } from '../colors.ts';
import { pointsPerUnit } from '../measure.ts';
import { drawPicture, type ObjectBytes, type Picture, Undrawable } from '../picture.ts';
import { bitAt, bytesFor, setBits } from '../raster/bits.ts';
import { deflated, imageOf, PixelBudget } from '../raster/pixels.ts';
import { COMPRESSION } from './decode-band.ts';
import { type DecodedPart, type Decoding, decodePart } from './decode-part.ts';
import { fieldsOf, type ImagePart, readImageSegment } from './image-segment.ts';

const SET_COLOR = 0xf6;
const SET_EXTENDED_COLOR = 0xf4;
const JPEG_BLOCK = 8;
const MAX_EXTENT = 1_000_000;

/** An IOCA image. `color` is for a bilevel one, in place of its descriptor's. */
export function drawIoca({ descriptor, data }: ObjectBytes, color?: Color): Promise<Picture> {
  return drawPicture(async (draft) => {
    const across = pointsPerUnit(descriptor.readUInt8(0), descriptor.readUInt16BE(1));
    const down = pointsPerUnit(descriptor.readUInt8(0), descriptor.readUInt16BE(3));
    draft.width = descriptor.readUInt16BE(5) * across;
    draft.height = descriptor.readUInt16BE(7) * down;
    const ink = color ?? inkOf(descriptor);
    const decoding = { draft, budget: new PixelBudget() };
    const operations: Operation[] = [];
    for (const part of readImageSegment(data, draft)) {
      try {
        operations.push(await drawPart(part, part.color ?? ink, decoding));
      } catch (error) {
        draft.omitFor(error);
      }
    }
    if (operations.length > 0)
      draft.operations.push({ kind: 'group', operations, transform: scaling(across, down) });
  });
}

function inkOf(descriptor: Buffer): Color {
  let ink: Color | undefined;
  for (const [code, body] of fieldsOf(descriptor.subarray(9))) {
    if (code === SET_COLOR) ink = namedColor(body.readUInt16BE(2));
    if (code === SET_EXTENDED_COLOR) ink = specifiedColor(body);
  }
  return ink ?? BLACK;
}

/** In points of the presentation space. */
async function drawPart(part: ImagePart, ink: Color, decoding: Decoding): Promise<Operation> {
  const { x, y, scale, mask } = part;
  const [width, height] = [part.columns * scale, part.rows * scale];
  if (Math.max(x + width, y + height) > MAX_EXTENT)
    throw new Undrawable('it has a tile far outside the image');
  if (part.compression === COMPRESSION.fill) {
    if (!mask) return { kind: 'path', path: rectangle(x, y, width, height), fill: ink };
    return {
      kind: 'image',
      x,
      y,
      width,
      height,
      image: (await decodePart(mask, decoding)).image,
      color: ink,
    };
  }
  const decoded = await decodePart(part, decoding);
  const { columns, rows, colors } = decoded.image;
  // JPEG tiles are padded on the left and the top, so that their blocks line up across the image.
  const isPadded = part.isTile && part.compression === COMPRESSION.jpeg;
  const lead = (offset: number, spare: number): number =>
    isPadded && spare > 0 ? Math.min(offset % (JPEG_BLOCK * scale), spare * scale + scale - 1) : 0;
  const [left, top] = [lead(x, columns - part.columns), lead(y, rows - part.rows)];
  const box = { x: x - left, y: y - top, width: columns * scale, height: rows * scale };
  if (mask && part.compression === COMPRESSION.jpeg) decoding.budget.spend(columns, rows);
  const image = mask
    ? masked(decoded, await decodePart(mask, decoding), { ...box, x: -left, y: -top })
    : decoded.image;
  const operation: Operation = {
    kind: 'image',
    ...box,
    image,
    color: colors === 'stencil' ? ink : undefined,
  };
  if (colors === 'stencil' || width * height === 0 || (box.width <= width && box.height <= height))
    return operation;
  return { kind: 'group', operations: [operation], clip: rectangle(x, y, width, height) };
}

/** `box` is where the image lies, in the mask's pixels. */
function masked({ image, bits }: DecodedPart, mask: DecodedPart, box: Box): Image {
  if (!mask.bits) throw new Undrawable('its transparency mask is not bilevel');
  const { columns, rows } = image;
  const scale = box.width / columns;
  const [maskStride, stride] = [bytesFor(mask.image.columns) * 8, bytesFor(columns) * 8];
  const result = new Uint8Array(bits ? bits.length : columns * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const [x, y] = [box.x + column * scale, box.y + row * scale];
      if (x < 0 || y < 0 || x >= maskStride || !bitAt(mask.bits, y * maskStride + x)) continue;
      const bit = row * stride + column;
      if (!bits) result[row * columns + column] = 0xff;
      else if (bitAt(bits, bit)) setBits(result, bit, bit + 1);
    }
  }
  if (!bits) return { ...image, alpha: deflated(result) };
  return { ...imageOf({ columns, rows, colors: 'stencil' }, result), orientation: image.orientation };
}
