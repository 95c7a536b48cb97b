import type { Image } from './image.ts';
import { imageSize } from './image-size.ts';

const MARKER = {
  jfif: 0xe0,
  exif: 0xe1,
  photoshop: 0xed,
  adobe: 0xee,
  comment: 0xfe,
  scan: 0xda,
  fill: 0xff,
} as const;
/** Baseline, extended and progressive: the kinds that PDF viewers decode. */
const FRAMES = [0xc0, 0xc1, 0xc2];
/** These can hold a thumbnail from before the picture was cropped, or where it was taken. */
const PRIVATE: readonly number[] = [MARKER.exif, MARKER.photoshop, MARKER.comment];
const END = Buffer.from([0xff, 0xd9]);
const COLORS: Record<number, Image['colors']> = { 1: 'gray', 3: 'rgb', 4: 'cmyk' };
/** By JFIF's code for the unit: inches and centimetres. */
const UNITS_PER_INCH: Record<number, number> = { 1: 1, 2: 2.54 };
const ORIENTATION_TAG = 0x112;
const FIRST_SIDEWAYS_ORIENTATION = 5;

/** Reads only the headers: PDF holds the compressed picture as it is. */
export function readJpeg(file: Buffer): Image {
  const kept = [file.subarray(0, 2)];
  let frame: Buffer | undefined;
  let dotsPerInch: number[] = [];
  let orientation = 1;
  let adobe = false;
  let at = 2;
  for (let marker = file.readUInt8(3); marker !== MARKER.scan; marker = file.readUInt8(at + 1)) {
    const end = marker === MARKER.fill ? at + 1 : at + 2 + file.readUInt16BE(at + 2);
    const body = file.subarray(at + 4, end);
    const label = body.toString('latin1', 0, 4);
    if (FRAMES.includes(marker)) frame = body;
    else if (marker === MARKER.adobe) adobe = true;
    else if (marker === MARKER.exif && label === 'Exif') orientation = readOrientation(body.subarray(6));
    else if (marker === MARKER.jfif && label === 'JFIF') {
      dotsPerInch = [8, 10].map(
        (offset) => body.readUInt16BE(offset) * (UNITS_PER_INCH[body.readUInt8(7)] ?? 0),
      );
    }
    if (!PRIVATE.includes(marker)) kept.push(file.subarray(at, end));
    at = end;
  }

  const colors = COLORS[frame?.[5] ?? 0];
  if (frame?.[0] !== 8 || !colors) throw new Error('it is a kind of JPEG that PDF cannot hold');
  const end = file.lastIndexOf(END);
  if (end < at) throw new Error('it is cut short');
  const [columns, rows] = [frame.readUInt16BE(3), frame.readUInt16BE(1)];
  const [across, down] = imageSize(columns, rows, dotsPerInch);
  const [width, height] = orientation >= FIRST_SIDEWAYS_ORIENTATION ? [down, across] : [across, down];
  const data = Buffer.concat([...kept, file.subarray(at, end + END.length)]);
  return {
    width,
    height,
    columns,
    rows,
    orientation,
    colors,
    inverted: adobe && colors === 'cmyk',
    compression: 'jpeg',
    data,
  };
}

/** Editors often leave EXIF data damaged, which is no reason to refuse the picture. */
function readOrientation(tiff: Buffer): number {
  const littleEndian = tiff[0] === 0x49;
  const read = (at: number, length: number): number =>
    at + length > tiff.length ? 0 : tiff[littleEndian ? 'readUIntLE' : 'readUIntBE'](at, length);
  const directory = read(4, 4);
  for (let index = 0; index < read(directory, 2); index++) {
    const entry = directory + 2 + index * 12;
    const value = read(entry + 8, 2);
    if (read(entry, 2) === ORIENTATION_TAG && value >= 1 && value <= 8) return value;
  }
  return 1;
}
