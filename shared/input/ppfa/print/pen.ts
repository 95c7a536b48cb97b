import { Hold } from '../../../base/faults/hold.ts';
import { compose, rotation, scaling, translation } from '../../../page/drawing/matrix.ts';
import { measureText } from '../../../page/drawing/measure-text.ts';
import type { Operation, TextOperation } from '../../../page/drawing/sheet.ts';
import { withoutFillers } from '../../../page/model/grid.ts';
import type { Content, DataRecord, Direction, Field, Graphic, Offset, Point } from '../definition.ts';
import { DEFAULT_FONT } from '../parse/fonts.ts';
import { LAYERS, type Output } from './output.ts';
import { turned, unturned } from './turned.ts';

interface OpenGraphic {
  readonly graphic: Graphic;
  readonly origin: Point;
  readonly direction: Direction;
}

/** Draws records on the output's page. */
export class Pen {
  readonly #output: Output;
  #open: OpenGraphic[] = [];

  constructor(output: Output) {
    this.#output = output;
  }

  /** Draws a record on the line that starts at `origin`, and gives the point where it left off. */
  print(content: Content, record: DataRecord, origin: Point): Point {
    const { marks } = this.#output;
    const { direction, items } = content;
    for (const placed of content.resources) {
      const at = turned(origin, direction, placed.x, placed.y);
      marks.push({
        layer: LAYERS.picture,
        operation: placedAt(at, placed.rotation, placed.resource(record)),
      });
    }
    let cursor = origin;
    if (content.printsData && !items.some((item) => item.kind === 'field')) {
      cursor = this.#text(withoutFillers(record.data), origin, content, content);
    }
    for (const item of items) {
      const so = unturned(origin, direction, cursor);
      const edge = unturned(origin, direction, { x: 0, y: 0 });
      const along = item.kind === 'end' ? so.x : distance(item.x, so.x, edge.x);
      const at = turned(origin, direction, along, distance(item.y, so.y, edge.y));
      cursor = at;
      if (item.kind === 'end') this.endGraphics(at, item.id);
      else if (item.kind === 'field') cursor = this.#field(item, record, at, content);
      else if (item.openId !== undefined) this.#open.push({ graphic: item, origin: at, direction });
      else marks.push({ layer: LAYERS.graphic, operation: placedAt(at, direction, item.draw(0)) });
    }
    return cursor;
  }

  /** Ends the open graphics with this id, or all of them, level with a point. */
  endGraphics(end: Point, id?: number): void {
    this.#open = this.#open.filter(({ graphic, origin, direction }) => {
      if (id !== undefined && graphic.openId !== id) return true;
      const operations = graphic.draw(Math.max(0, unturned(origin, direction, end).y));
      this.#output.marks.push({ layer: LAYERS.graphic, operation: placedAt(origin, direction, operations) });
      return false;
    });
  }

  #field(field: Field, record: DataRecord, at: Point, content: Content): Point {
    const { barcode, suppression, direction = content.direction } = field;
    const value = field.value(record, this.#output.pageNumber);
    if (!barcode) return this.#text(value, at, field, content);
    if (value.trim() === '') {
      this.#output.warn(`${field.place}: The data for this barcode is blank, so none was printed.`);
      return at;
    }
    const operation = (): Operation => {
      try {
        return placedAt(
          at,
          direction,
          barcode(value, (warning) => this.#output.warn(`${field.place}: ${warning}`)),
        );
      } catch (error) {
        throw error instanceof Hold
          ? new Hold(`${record.place}, for ${field.place}: ${error.message}`, { cause: error })
          : error;
      }
    };
    this.#output.marks.push({ layer: LAYERS.text, suppression, operation });
    return at;
  }

  #text(value: string, at: Point, style: Partial<Omit<Field, 'kind'>>, content: Content): Point {
    const { font, size, ratio } = style.font ?? content.font ?? DEFAULT_FONT;
    const { direction = content.direction, color = content.color, suppression } = style;
    const widthOf = (text: string): number => measureText(text, font, size) * ratio;
    const width = widthOf(value);
    const start = style.alignsRight ? -width : 0;
    const text = value.trim();
    if (text !== '') {
      const from = turned(at, direction, start + widthOf(value.slice(0, value.indexOf(text))), 0);
      const plain: TextOperation = { kind: 'text', x: 0, y: 0, text, font, size, ...(color && { color }) };
      const operation =
        ratio === 1 ? { ...plain, ...from, rotation: direction } : placedAt(from, direction, [plain], ratio);
      this.#output.marks.push({ layer: LAYERS.text, suppression, operation });
      const { width: right, height: bottom } = this.#output.format;
      const isOff = ({ x, y }: Point): boolean => x < -0.5 || y < -0.5 || x > right + 0.5 || y > bottom + 0.5;
      if (isOff(from) || isOff(turned(from, direction, widthOf(text), 0))) {
        this.#output.warn(`${style.place}: Text runs off the logical page. Check its POSITION and FONT.`);
      }
    }
    return turned(at, direction, start + width, 0);
  }
}

/** How far below its own baseline a line's fields reach. */
export function depthOf({ items }: Content): number {
  let below = 0;
  let deepest = 0;
  for (const item of items) {
    below = distance(item.y, below, 0);
    if (item.kind === 'field') deepest = Math.max(deepest, below);
  }
  return deepest;
}

function distance({ from, by }: Offset, cursor: number, edge: number): number {
  return by + { line: 0, cursor, page: edge }[from];
}

function placedAt({ x, y }: Point, direction: Direction, operations: Operation[], ratio = 1): Operation {
  const transform = compose(compose(scaling(ratio, 1), rotation(direction)), translation(x, y));
  return { kind: 'group', transform, operations };
}
