import type { Color } from '../../../page/drawing/sheet.ts';
import { hex } from '../../reading/findings.ts';
import { colorIn } from '../colors.ts';
import type { PictureDraft } from '../picture.ts';

/** An untiled image, one tile, or a transparency mask. */
export interface ImagePart {
  /** In points of the presentation space. */
  x: number;
  y: number;
  /** 0 where the data alone tells. */
  columns: number;
  rows: number;
  /** How many points of the space each pixel covers, each way. */
  scale: number;
  isTile: boolean;
  compression: number;
  recording: number;
  lowBitFirst: boolean;
  pixelBits: number;
  /** The body of its IDE Structure parameter. */
  structure?: Buffer;
  bandBits?: readonly number[];
  subsampled?: boolean;
  color?: Color;
  mask?: ImagePart;
  /** The pieces of each band. Data without bands is the first. */
  bands: Buffer[][];
}

const MAX_TILES = 10_000;
const EXTENDED = 0xfe;
const END_SEGMENT = 0x71;
/** Begin Segment, the retired look-up table id, the algorithm's details, colour names, and the tiles' contents. */
const NO_EFFECT = [0x00, 0x70, 0x97, 0x9f, 0xfeb3, 0xfebb];

function blankPart(): ImagePart {
  const coding = { compression: 0x03, recording: 0x01, lowBitFirst: false, pixelBits: 1 };
  return { x: 0, y: 0, columns: 0, rows: 0, scale: 1, isTile: false, ...coding, bands: [] };
}

/** Self-defining fields. One that is cut short is given as far as it goes. */
export function* fieldsOf(bytes: Buffer): Generator<[code: number, body: Buffer]> {
  for (let at = 0; at + 1 < bytes.length; ) {
    const size = bytes[at] === EXTENDED ? 2 : 1;
    const start = at + 2 * size;
    const end = start + bytes.readUIntBE(at + size, size);
    yield [bytes.readUIntBE(at, size), bytes.subarray(start, end)];
    at = end;
  }
}

/** The parts of an image segment, in the order in which they are painted. */
export function readImageSegment(data: Buffer, draft: PictureDraft): ImagePart[] {
  const parts: ImagePart[] = [];
  let content = blankPart();
  let owner = content;
  let part = content;
  for (const [code, body] of fieldsOf(withoutFalseLength(data))) {
    if (code === END_SEGMENT) break;
    if (code === 0x91) content = owner = part = blankPart();
    else if (code === 0x8c) owner = part = { ...content, isTile: true, bands: [] };
    else if (code === 0x8d || code === 0x93) owner = part = content;
    else if (code === 0x8e) part = owner.mask = blankPart();
    else if (code === 0x8f) part = owner;
    else if (code === 0xfeb8) draft.omit('it includes a tile from a resource, which is not read');
    else if (!setParameter(part, code, body) && !NO_EFFECT.includes(code))
      draft.omit(`its image parameter ${code > 0xff ? hex(EXTENDED, code & 0xff) : hex(code)} is not known`);
    const hasSize = code === 0x94 || code === 0xb6;
    if (hasSize && part === owner && parts.at(-1) !== part && parts.push(part) > MAX_TILES) {
      draft.omit(`it has over ${MAX_TILES} tiles, which is the limit`);
      return [];
    }
  }
  if (parts.length === 0 && !data.includes('febb', 0, 'hex')) draft.omit('it has no image in its data');
  return parts;
}

/** Some producers write an Image Data field of length 0, and let the data run to the end of the content. */
function withoutFalseLength(data: Buffer): Buffer {
  for (const [code, body] of fieldsOf(data)) {
    if (code !== 0xfe92) continue;
    const start = body.byteOffset - data.byteOffset;
    if (body.length > 0 || data[start] === EXTENDED) break;
    const rest = data.subarray(start, data.subarray(-4).toString('hex') === '93007100' ? -4 : undefined);
    const pieces = [data.subarray(0, start)];
    for (let at = 0; at < rest.length; at += 0xff00) {
      const piece = rest.subarray(at, at + 0xff00);
      pieces.push(Buffer.of(EXTENDED, 0x92, piece.length >> 8, piece.length), piece);
    }
    return Buffer.concat(pieces);
  }
  return data;
}

function setParameter(part: ImagePart, code: number, body: Buffer): boolean {
  if (code === 0x94) [part.columns, part.rows] = [body.readUInt16BE(5), body.readUInt16BE(7)];
  else if (code === 0x95)
    [part.compression, part.recording, part.lowBitFirst] = [body.readUInt8(0), body[1] ?? 1, body[2] === 1];
  else if (code === 0x96) part.pixelBits = body.readUInt8(0);
  else if (code === 0x98) part.bandBits = [...body.subarray(1)];
  else if (code === 0x9b) part.structure = body;
  else if (code === 0xb5) [part.x, part.y] = [body.readUInt32BE(0), body.readUInt32BE(4)];
  else if (code === 0xb6)
    [part.columns, part.rows, part.scale] = [body.readUInt32BE(0), body.readUInt32BE(4), body[8] || 1];
  else if (code === 0xb7) part.color = colorIn(body.readUInt8(0), body.subarray(4));
  else if (code === 0xfece) part.subsampled = body.subarray(2).some((samples) => samples > 1);
  else if (code === 0xfe92) addData(part, 0, body);
  else if (code === 0xfe9c) addData(part, Math.max(0, body.readUInt8(0) - 1), body.subarray(3));
  else return false;
  return true;
}

function addData({ bands }: ImagePart, band: number, data: Buffer): void {
  bands[band] ??= [];
  bands[band].push(data);
}
