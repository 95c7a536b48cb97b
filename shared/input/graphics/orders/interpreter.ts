import { compose, IDENTITY, type Matrix } from '../../../page/drawing/matrix.ts';
import type { Color, Operation } from '../../../page/drawing/sheet.ts';
import { OverLimit, Undrawable } from '../picture.ts';
import { type Attributes, changed, SETTERS, type Window } from './attributes.ts';
import { type CustomPattern, fillArea } from './fills.ts';
import { type Gradient, readLinearGradient, readRadialGradient } from './gradient.ts';
import { nameOf, Operands, type Order } from './orders.ts';
import { Pen } from './pen.ts';
import { AT_GIVEN_POSITION, BOX, drawImage, PRIMITIVES } from './primitives.ts';
import { Effort, type Surface } from './surface.ts';

export interface Segment {
  readonly orders: readonly Order[];
  /** Where it has been moved to. */
  readonly placement?: Matrix;
}

const MAX_CALL_DEPTH = 16;
const MAX_FAULTS = 100;
const CODE = {
  ...{ call: 0x07, position: 0x21, pop: 0x3f, endPattern: 0x5e, endArea: 0x60, area: 0x68 },
  ...{ image: 0x91, imageData: 0x92, imageEnd: 0x93, pattern: 0xde, linear: 0xfedc, radial: 0xfedd },
} as const;
/** Comments, controls, precisions, marker sets, prolog and segment ends, pick tags, and deleting a pattern. */
const NO_EFFECT = [0x01, 0x02, 0x04, 0x23, 0x39, 0x3b, 0x3c, 0x3e, 0x43, 0x71, 0x79, 0xdf];
/** An order that saves an attribute before setting it has this bit in its code; but for two. */
const PUSH = 0x40;
const PUSHED: Readonly<Record<number, number>> = { 3: 0x33, 9: 0x28 };
const BEGINS_AREA = 0x80;

/** Carries out drawing orders. One that is faulty is named, and the rest are drawn. */
export class Interpreter {
  readonly #pen: Pen;
  readonly #called: ReadonlyMap<number, Segment>;
  readonly #patterns = new Map<number, CustomPattern | Gradient>();
  /** A bilevel pattern is drawn in this colour alone. */
  #onlyColor: Color | undefined;
  #undo: (() => void)[] = [];
  #depth = 0;
  #faults = 0;

  constructor(surface: Surface, called: ReadonlyMap<number, Segment> = new Map(), effort = new Effort()) {
    this.#pen = new Pen(surface, effort);
    this.#called = called;
  }

  /** Each segment starts from the picture's defaults. */
  draw(segments: readonly Segment[]): Operation[] {
    const pen = this.#pen;
    try {
      for (const { orders, placement = IDENTITY } of segments) {
        Object.assign(pen, { attributes: pen.surface.defaults, outer: placement, position: [0, 0] });
        this.#undo = [];
        this.#run(orders);
        if (pen.isInArea) this.#endArea();
      }
    } catch (error) {
      pen.surface.draft.omitFor(error);
    }
    return pen.layers.operations;
  }

  #run(orders: readonly Order[]): void {
    for (let at = 0; at < orders.length; at++) {
      const order = orders[at] as Order;
      const end = endOf(orders, at);
      this.#pen.effort.spend(1 + end - at);
      try {
        this.#obey(order, orders.slice(at + 1, end));
      } catch (error) {
        if (error instanceof OverLimit) throw error;
        this.#pen.surface.draft.omitFor(error, `${nameOf(order)}: `);
        if (++this.#faults === MAX_FAULTS)
          throw new OverLimit(`it has ${MAX_FAULTS} faulty orders, and is drawn no further`);
      }
      at = end;
    }
  }

  /** `inner` are the orders that it brackets. */
  #obey({ code, body }: Order, inner: readonly Order[]): void {
    const pen = this.#pen;
    const operands = new Operands(body, pen.surface.coordinateSize);
    const plain = code & ~AT_GIVEN_POSITION;
    const primitive = PRIMITIVES[plain];
    if (primitive || plain === CODE.image) {
      if (plain === BOX) operands.unsigned(2);
      if (code !== plain) pen.moveTo(operands.point());
      if (primitive) primitive(pen, operands);
      else
        drawImage(
          pen,
          operands,
          inner.filter((order) => order.code === CODE.imageData).map((row) => row.body),
        );
    } else if (code === CODE.area || code === CODE.endArea) {
      const flags = code === CODE.area ? operands.unsigned(1) : 0;
      const wasOpen = pen.isInArea;
      this.#endArea();
      // In GDF, the same order without its first bit ends the area.
      if (code === CODE.area && (flags & BEGINS_AREA || (pen.surface.dialect === 'goca' && !wasOpen)))
        pen.beginArea(flags);
    } else if (code === CODE.pop) this.#undo.pop()?.();
    else if (code === CODE.call) this.#call(body.readUInt32BE(2));
    else if (code === CODE.pattern) this.#definePattern(operands, inner);
    else if (code === CODE.linear || code === CODE.radial) {
      const key = operands.unsigned(4) & 0xffff;
      pen.effort.spend(256);
      const read = code === CODE.linear ? readLinearGradient : readRadialGradient;
      this.#patterns.set(key, read(operands, pen.attributes.arc));
    } else if (code === 0x23 || code === 0x79) this.#undo.push(() => {});
    else if (!NO_EFFECT.includes(code)) this.#set(code, operands);
  }

  #set(code: number, operands: Operands): void {
    const pen = this.#pen;
    const plain = SETTERS[code] ? code : (PUSHED[code] ?? (code < 0x80 ? code & ~PUSH : code));
    const { attributes: before, position, surface } = pen;
    if (plain === CODE.position) {
      if (plain !== code) this.#undo.push(() => pen.moveTo(position));
      pen.moveTo(operands.point());
      return;
    }
    const change = SETTERS[plain]?.(operands, before);
    if (!change) throw new Undrawable('it is not known');
    if (this.#onlyColor) change.color = this.#onlyColor;
    pen.attributes = changed(before, change, surface.defaults);
    if (plain === code) return;
    const saved = Object.fromEntries(
      Object.keys(change).map((name) => [name, before[name as keyof Attributes]]),
    );
    this.#undo.push(() => {
      pen.attributes = { ...pen.attributes, ...saved };
    });
  }

  #endArea(): void {
    this.#pen.endArea((area) => {
      const { patternSet, pattern } = area.attributes;
      return fillArea(area, this.#pen, this.#patterns.get(patternSet * 256 + pattern));
    });
  }

  /** A called segment inherits the attributes, and on return those that it pushed are restored. */
  #call(id: number): void {
    const segment = this.#called.get(id);
    if (!segment) throw new Undrawable(`it calls segment ${id}, which the picture lacks`);
    if (this.#depth === MAX_CALL_DEPTH)
      throw new OverLimit(`its segments call each other over ${MAX_CALL_DEPTH} deep, which is the limit`);
    const pen = this.#pen;
    const [{ outer, attributes }, undo] = [pen, this.#undo];
    pen.outer = compose(segment.placement ?? IDENTITY, compose(attributes.transform, outer));
    pen.attributes = { ...attributes, transform: IDENTITY };
    this.#undo = [];
    this.#depth++;
    this.#run(segment.orders);
    this.#depth--;
    for (const restore of this.#undo.reverse()) restore();
    this.#undo = undo;
    pen.outer = outer;
    pen.attributes = { ...pen.attributes, transform: attributes.transform };
  }

  #definePattern(operands: Operands, orders: readonly Order[]): void {
    const [isColored, key] = [(operands.unsigned(3) & 0x80) !== 0, operands.unsigned(2)];
    const window: Window = [...operands.point(), ...operands.point()];
    const { surface, effort } = this.#pen;
    const draw = (color: Color): Operation[] => {
      const defaults = isColored ? surface.defaults : { ...surface.defaults, color };
      const pixel = [Math.abs(surface.toPage[0]), Math.abs(surface.toPage[3])] as const;
      const inner = new Interpreter({ ...surface, defaults, pixel }, undefined, effort);
      inner.#onlyColor = isColored ? undefined : color;
      return inner.draw([{ orders }]);
    };
    this.#patterns.set(key, { window, draw });
  }
}

/** Where the bracket that an order opens is closed; its own place if it opens none. */
function endOf(orders: readonly Order[], start: number): number {
  const code = orders[start]?.code ?? 0;
  const closer =
    code === CODE.pattern ? CODE.endPattern : (code & ~AT_GIVEN_POSITION) === CODE.image && CODE.imageEnd;
  let end = start;
  while (closer && end < orders.length && orders[end]?.code !== closer) end++;
  return end;
}
