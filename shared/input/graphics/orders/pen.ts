import { compose, IDENTITY, type Matrix } from '../../../page/drawing/matrix.ts';
import type { Path, PathSegment } from '../../../page/drawing/path.ts';
import type { Operation, Stroke } from '../../../page/drawing/sheet.ts';
import type { Attributes } from './attributes.ts';
import type { Point } from './orders.ts';
import { type Effort, Layers, type Surface, transformed } from './surface.ts';

/** An area's figures, in points. */
export interface Area {
  readonly path: PathSegment[];
  readonly evenOdd: boolean;
  /** As they were when the area began. */
  readonly attributes: Attributes;
}

interface OpenArea extends Area {
  readonly hasBoundary: boolean;
  /** Its boundary, which goes over its fill. */
  readonly boundary: [Operation, Attributes][];
  figureStart?: Point | undefined;
}

const DRAW_BOUNDARY = 0x40;
const NONZERO_WINDING = 0x20;

/** Draws lines and gathers areas. Lines that follow on are one path, so that they join and their dashes run on. */
export class Pen {
  readonly surface: Surface;
  readonly effort: Effort;
  readonly layers: Layers;
  attributes: Attributes;
  /** The transform of the segments that called this one. */
  outer: Matrix = IDENTITY;
  position: Point = [0, 0];
  #line: { path: PathSegment[]; attributes: Attributes; end: Point } | undefined;
  #area: OpenArea | undefined;

  constructor(surface: Surface, effort: Effort) {
    this.surface = surface;
    this.effort = effort;
    this.layers = new Layers(surface);
    this.attributes = surface.defaults;
  }

  get toPage(): Matrix {
    return compose(compose(this.attributes.transform, this.outer), this.surface.toPage);
  }

  moveTo(point: Point): void {
    // Producers start each side of an area at the end of the last, and mean one figure.
    if (isSame(point, this.position)) return;
    this.position = point;
    if (this.#area) this.#area.figureStart = undefined;
  }

  /** Lines and curves that go on from the current position. */
  trace(segments: Path): void {
    const last = segments.at(-1);
    if (!last) return;
    const from = this.position;
    const [start, ...rest] = this.#onPage([['move', ...from], ...segments]) as [PathSegment];
    this.position = last.slice(-2) as unknown as Point;
    const area = this.#area;
    if (area) {
      area.path.push(...(area.figureStart ? rest : [start, ...rest]));
      area.figureStart ??= from;
    }
    const line = this.#line;
    if (line?.attributes === this.attributes && isSame(line.end, from)) {
      line.path.push(...rest);
      line.end = this.position;
    } else {
      const path = [start, ...rest];
      this.#stroke(path);
      this.#line = { path, attributes: this.attributes, end: this.position };
    }
  }

  /** A closed shape, which leaves the current position alone. */
  figure(path: Path, join = this.attributes.join): void {
    const placed = this.#onPage(path);
    this.#stroke(placed, join);
    this.#line = undefined;
    this.#area?.path.push(...placed);
    if (this.#area) this.#area.figureStart = undefined;
  }

  add(operation: Operation, attributes = this.attributes): void {
    this.effort.spend(1);
    this.#line = undefined;
    this.layers.add(operation, attributes);
  }

  beginArea(flags: number): void {
    const [evenOdd, hasBoundary] = [!(flags & NONZERO_WINDING), (flags & DRAW_BOUNDARY) !== 0];
    this.#area = { path: [], evenOdd, attributes: this.attributes, hasBoundary, boundary: [] };
    this.#line = undefined;
  }

  endArea(fill: (area: Area) => Operation[]): void {
    const area = this.#area;
    this.#area = undefined;
    this.#line = undefined;
    if (!area || area.path.length === 0) return;
    this.position = area.figureStart ?? this.position;
    for (const operation of fill(area)) this.add(operation, area.attributes);
    for (const [operation, attributes] of area.boundary) this.add(operation, attributes);
  }

  get isInArea(): boolean {
    return this.#area !== undefined;
  }

  #onPage(path: Path): PathSegment[] {
    this.effort.spend(path.length);
    return transformed(path, this.toPage);
  }

  #stroke(path: Path, join = this.attributes.join): void {
    const { color, dash, lineWidth, cap } = this.attributes;
    if (dash === 'invisible' || this.#area?.hasBoundary === false) return;
    const width = lineWidth * this.surface.normalLineWidth;
    const stroke: Stroke = { color, width, cap, join, dash: dash.map((length) => length * width) };
    if (this.#area) this.#area.boundary.push([{ kind: 'path', path, stroke }, this.attributes]);
    else this.add({ kind: 'path', path, stroke });
  }
}

function isSame(one: Point, other: Point): boolean {
  return one[0] === other[0] && one[1] === other[1];
}
