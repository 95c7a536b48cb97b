import { COURIER } from '../../../page/drawing/font.ts';
import type { Color } from '../../../page/drawing/sheet.ts';
import { hostText, INTERNATIONAL } from '../host-text.ts';
import { Interpreter, type Segment } from '../orders/interpreter.ts';
import { MAX_STEPS, type Order, ordersOf, tooManySteps } from '../orders/orders.ts';
import type { Surface } from '../orders/surface.ts';
import { drawPicture, type ObjectBytes, type Picture, type PictureDraft } from '../picture.ts';
import type { FindTypeface } from '../typeface.ts';
import { readDescriptor } from './read-descriptor.ts';

const BEGIN_SEGMENT = 0x70;
const LONG_HEADER = 0x0e;
const FLAG = { unchained: 0x80, appended: 0x06 };
const DEFAULT_FONTS = [0x00, 0xff];

/** A GOCA drawing, as vectors. `color` takes the place of its default colour. */
export function drawGoca(
  { descriptor, data }: ObjectBytes,
  findTypeface: FindTypeface,
  color?: Color,
): Promise<Picture> {
  return drawPicture((draft) => {
    const described = readDescriptor(descriptor, draft, color);
    const standIn = { font: COURIER, decode: hostText(INTERNATIONAL) };
    const typeface: Surface['typeface'] = (localId) => {
      if (described.dialect === 'gdf') return standIn;
      const found = findTypeface(localId);
      if (!found && !DEFAULT_FONTS.includes(localId))
        draft.omit(`it maps no font to its character set ${localId}, which is drawn in Courier`);
      return found ?? standIn;
    };
    const { segments, called } = readSegments(data, draft);
    const surface: Surface = { draft, typeface, ...described };
    draft.operations.push({ kind: 'group', operations: new Interpreter(surface, called).draw(segments) });
  });
}

/** An appended segment goes on with the one before it, even in the middle of an order. */
function readSegments(
  data: Buffer,
  draft: PictureDraft,
): { segments: Segment[]; called: Map<number, Segment> } {
  const joined: { id: number; flags: number; pieces: Buffer[] }[] = [];
  for (let at = 0; at < data.length && joined.length < MAX_STEPS; ) {
    if (data[at] === 0) {
      at++;
      continue;
    }
    // Orders outside any segment, or after one that understates its length, are drawn all the same.
    const isHeaded = data[at] === BEGIN_SEGMENT && (data[at + 1] ?? 0) >= 8 && at + 10 <= data.length;
    const flags = isHeaded ? data.readUInt8(at + 7) : FLAG.appended;
    const start = isHeaded ? at + 2 + data.readUInt8(at + 1) : at;
    const next = isHeaded ? start + lengthOf(data, at) : data.indexOf('700c', at + 1, 'hex');
    const end = next < 0 ? data.length : next;
    if (end > data.length) draft.omit(`its segment at offset ${at} is cut short`);
    if ((flags & FLAG.appended) !== FLAG.appended || joined.length === 0)
      joined.push({ id: isHeaded ? data.readUInt32BE(at + 2) : 0, flags, pieces: [] });
    joined.at(-1)?.pieces.push(data.subarray(start, end));
    at = end;
  }
  const segments: Segment[] = [];
  const called = new Map<number, Segment>();
  let count = 0;
  for (const { id, flags, pieces } of joined) {
    const orders: Order[] = [];
    try {
      for (const order of ordersOf(Buffer.concat(pieces))) if (++count <= MAX_STEPS) orders.push(order);
    } catch (error) {
      draft.omitFor(error);
    }
    if (++count > MAX_STEPS) throw tooManySteps();
    called.set(id, { orders });
    if (!(flags & FLAG.unchained)) segments.push({ orders });
  }
  return { segments, called };
}

/** GDDM's longer header ends with the high half of the length. */
function lengthOf(data: Buffer, at: number): number {
  return (
    data.readUInt16BE(at + 8) + (data[at + 1] === LONG_HEADER ? data.readUInt16BE(at + 14) * 0x10000 : 0)
  );
}
