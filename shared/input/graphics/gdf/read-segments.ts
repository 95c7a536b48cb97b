import { translation } from '../../../page/drawing/matrix.ts';
import type { Segment } from '../orders/interpreter.ts';
import { type CoordinateSize, Operands, type Order, type Point } from '../orders/orders.ts';

interface OpenSegment {
  readonly orders: Order[];
  isVisible: boolean;
  isChained: boolean;
  origin: Point;
  placement?: Segment['placement'];
}

const CODE = { characteristics: 0x04, position: 0x53, start: 0x70, end: 0x71, initial: 0x72, modify: 0x73 };
const ATTRIBUTES: Readonly<Record<number, 'isVisible' | 'isChained'>> = { 2: 'isVisible', 6: 'isChained' };
const ORIGIN = '800004';

/** The segments that are shown, in order, and all that can be called. Orders between segments are shown too. */
export function readSegments(
  orders: readonly Order[],
  size: CoordinateSize,
): { shown: Segment[]; called: Map<number, Segment> } {
  const initial = { isVisible: true, isChained: true };
  const loose = (): OpenSegment => ({ orders: [], isVisible: true, isChained: true, origin: [0, 0] });
  let open = loose();
  const all = [open];
  const named = new Map<number, OpenSegment>();
  for (const order of orders) {
    const { code, body } = order;
    const attribute = ATTRIBUTES[body[0] ?? 0];
    if (code === CODE.start || code === CODE.end) {
      open = loose();
      all.push(open);
      if (code === CODE.end) continue;
      const flags = body.length >= 6 ? body.readUInt16BE(4) : undefined;
      Object.assign(
        open,
        flags === undefined ? initial : { isVisible: !(flags & 0x8000), isChained: !(flags & 0x80) },
      );
      named.set(body.readUInt32BE(0), open);
    } else if (code === CODE.initial || code === CODE.modify) {
      const target = code === CODE.initial ? initial : named.get(body.readUInt32BE(2));
      if (target && attribute) target[attribute] = body[1] !== 0;
    } else if (code === CODE.position) {
      const operands = new Operands(body, size);
      const [[x, y], target] = [operands.point(), named.get(operands.unsigned(4))];
      if (target) target.placement = translation(x - target.origin[0], y - target.origin[1]);
    } else if (code === CODE.characteristics && body.toString('hex', 0, 3) === ORIGIN) {
      open.origin = new Operands(body.subarray(4), size).point();
    } else open.orders.push(order);
  }
  return { shown: all.filter(({ isVisible, isChained }) => isVisible && isChained), called: named };
}
