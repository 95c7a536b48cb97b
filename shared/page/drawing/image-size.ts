import { POINTS_PER_INCH } from './paper-sizes.ts';

/** A4 at 600 dots to the inch has 35 million. */
export const MAX_IMAGE_PIXELS = 40_000_000;
const USUAL_DOTS_PER_INCH = 96;

/** The natural size in points. A resolution of 0 is one that the file does not state. */
export function imageSize(
  columns: number,
  rows: number,
  dotsPerInch: readonly number[],
): [width: number, height: number] {
  if (columns * rows === 0) throw new Error('it has no pixels');
  if (columns * rows > MAX_IMAGE_PIXELS) {
    throw new Error(`it has ${columns} x ${rows} pixels, and the limit is ${MAX_IMAGE_PIXELS / 1e6} million`);
  }
  const [across, down] = dotsPerInch;
  return [
    (columns * POINTS_PER_INCH) / (across || USUAL_DOTS_PER_INCH),
    (rows * POINTS_PER_INCH) / (down || USUAL_DOTS_PER_INCH),
  ];
}
