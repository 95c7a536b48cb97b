import { compose, transformPoint } from '../../../page/drawing/matrix.ts';
import type { PathSegment } from '../../../page/drawing/path.ts';
import { Undrawable } from '../picture.ts';
import { bytesFor } from '../raster/bits.ts';
import { imageOf } from '../raster/pixels.ts';
import { arcOf, arcThrough, box, ellipse, fillet, fullArc, lines, pointOn } from './curves.ts';
import { drawString } from './lettering.ts';
import { drawMarkers } from './markers.ts';
import type { Operands, Point } from './orders.ts';
import type { Pen } from './pen.ts';
import { checkReach } from './surface.ts';

/** With this bit in its code, a primitive starts with its own position. */
export const AT_GIVEN_POSITION = 0x40;
export const BOX = 0x80;

/** By the code of the form that starts at the current position. */
export const PRIMITIVES: Readonly<Record<number, (pen: Pen, operands: Operands) => void>> = {
  [BOX]: (pen, operands) => {
    const corner = operands.point();
    const across = operands.left > 0 ? operands.unsigned(2) : 0;
    pen.figure(
      box(pen.position, corner, [across, operands.left > 0 ? operands.unsigned(2) : across]),
      'miter',
    );
  },
  129: (pen, operands) => pen.trace(lines(operands.points())),
  130: (pen, operands) => drawMarkers(pen, [pen.position, ...operands.points()]),
  131: (pen, operands) => drawString(pen, operands.bytes()),
  133: (pen, operands) => pen.trace(fillet(pen.position, operands.points())),
  134: (pen, operands) => {
    const [middle, end] = [operands.point(), operands.point()];
    const arc = arcThrough(pen.attributes.arc, pen.position, middle, end);
    // Its end is stated, so that rounding does not part it from a line that goes on from there.
    pen.trace([...arc, ...lines([end])]);
  },
  135: (pen, operands) =>
    pen.figure(fullArc(ellipse(pen.attributes.arc, operands.multiplier(), pen.position))),
  161: (pen, operands) => {
    let [x, y] = pen.position;
    const next = (): Point => {
      [x, y] = [x + operands.signed(1), y + operands.signed(1)];
      return [x, y];
    };
    pen.trace(lines(Array.from({ length: operands.left >> 1 }, next)));
  },
  163: (pen, operands) => {
    const centre = operands.point();
    const shape = ellipse(pen.attributes.arc, operands.multiplier(), centre);
    const angle = (): number => (((operands.signed(4) / 65536) % 360) * Math.PI) / 180;
    const [start, sweep] = [angle(), angle()];
    pen.trace([...lines([pointOn(shape, start)]), ...arcOf(shape, start, sweep)]);
  },
  165: (pen, operands) => {
    const curves: PathSegment[] = [];
    while (operands.left > 0)
      curves.push(['curve', ...operands.point(), ...operands.point(), ...operands.point()]);
    pen.trace(curves);
  },
};

/** From the operands of Begin Image, and the Image Data orders that follow it: one for each row. */
export function drawImage(pen: Pen, operands: Operands, data: readonly Buffer[]): void {
  const [format, columns, rows] = [operands.unsigned(2), operands.unsigned(2), operands.unsigned(2)];
  const rowBytes = bytesFor(columns);
  if (columns * rows === 0) return;
  if (format !== 0 || data.length < rows || data.some((row) => row.length < rowBytes))
    throw new Undrawable('its image is damaged or cut short');
  pen.effort.pixels.spend(columns, rows);
  const bits = Buffer.concat(data.slice(0, rows).map((row) => row.subarray(0, rowBytes)));
  const image = imageOf({ columns, rows, colors: 'stencil' }, bits);
  const { pixel } = pen.surface;
  const [across, up] = operands.left > 0 ? operands.point() : [];
  const transform =
    across && up
      ? compose([across, 0, 0, -up, ...pen.position], pen.toPage)
      : ([
          columns * pixel[0],
          0,
          0,
          rows * pixel[1],
          ...transformPoint(pen.toPage, ...pen.position),
        ] as const);
  checkReach(transform);
  const unit = { x: 0, y: 0, width: 1, height: 1 };
  pen.add({
    kind: 'group',
    transform,
    operations: [{ kind: 'image', ...unit, image, color: pen.attributes.color }],
  });
}
