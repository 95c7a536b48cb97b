import { type Matrix, transformPoint } from '../../../page/drawing/matrix.ts';
import { type Path, type PathSegment, rectangle } from '../../../page/drawing/path.ts';
import type { Box, Operation } from '../../../page/drawing/sheet.ts';
import { type PictureDraft, Undrawable } from '../picture.ts';
import { PixelBudget } from '../raster/pixels.ts';
import type { Typeface } from '../typeface.ts';
import { type Attributes, MIX } from './attributes.ts';
import { type CoordinateSize, MAX_STEPS, type Point, tooManySteps } from './orders.ts';

/** What a picture's descriptor or prolog settles for all its orders. */
export interface Surface {
  readonly dialect: 'goca' | 'gdf';
  readonly draft: PictureDraft;
  /** From the picture's coordinates to points. */
  readonly toPage: Matrix;
  readonly coordinateSize: CoordinateSize;
  readonly defaults: Attributes;
  /** In points. */
  readonly normalLineWidth: number;
  /** The size in points of an image's pixel. */
  readonly pixel: Point;
  /** One with no size is fitted to the character cell. */
  typeface(localId: number): Omit<Typeface, 'size'> & { readonly size?: number };
  onText?(text: PlacedText): void;
}

/** A string, from the start of its baseline. In points. */
export interface PlacedText {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly size: number;
}

/** GOCA's recommendation. */
export const NORMAL_LINE_WIDTH = 72 / 120;
/** In points: far beyond any sheet, and well within what a PDF can state. */
const FARTHEST = 1e7;

export function checkReach(values: readonly number[]): void {
  if (!values.every((value) => Math.abs(value) < FARTHEST))
    throw new Undrawable('it reaches far outside the picture');
}

export function transformed(path: Path, matrix: Matrix): PathSegment[] {
  return path.map((segment) => {
    const values: number[] = [];
    for (let at = 1; at < segment.length; at += 2)
      values.push(...transformPoint(matrix, segment[at] as number, segment[at + 1] as number));
    checkReach(values);
    return [segment[0], ...values] as unknown as PathSegment;
  });
}

/** It holds the path, and the part of it that is outside the picture is left off. */
export function boundsOf(path: Path, { width, height }: Pick<Box, 'width' | 'height'>): Box {
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (const segment of path) {
    for (let at = 1; at < segment.length; at += 2) {
      const [x, y] = [segment[at] as number, segment[at + 1] as number];
      [left, top, right, bottom] = [
        Math.min(left, x),
        Math.min(top, y),
        Math.max(right, x),
        Math.max(bottom, y),
      ];
    }
  }
  const [x, y] = [Math.max(0, left), Math.max(0, top)];
  return {
    x,
    y,
    width: Math.max(0, Math.min(right, width) - x),
    height: Math.max(0, Math.min(bottom, height) - y),
  };
}

/** Counts the work of one picture. */
export class Effort {
  readonly pixels = new PixelBudget();
  steps = 0;

  spend(steps: number): void {
    this.steps += steps;
    if (!(this.steps <= MAX_STEPS)) throw tooManySteps();
  }
}

/** What has been drawn, in the order that the mix of each part gives. */
export class Layers {
  readonly #surface: Surface;
  readonly #under: Operation[] = [];
  readonly #over: Operation[] = [];

  constructor(surface: Surface) {
    this.#surface = surface;
  }

  add(operation: Operation, { mix, window }: Attributes): void {
    const { draft, toPage } = this.#surface;
    if (mix === MIX.leaveAlone) return;
    if (mix === MIX.or || mix === MIX.exclusiveOr)
      draft.omit('it mixes colours, which are drawn over each other instead');
    const layer = mix === MIX.underpaint ? this.#under : this.#over;
    if (!window) layer.push(operation);
    else {
      const [[left, right, bottom, top], [a, , , d, e, f]] = [window, toPage];
      const { x, y, width, height } = boundsOf(
        [
          ['move', left * a + e, bottom * d + f],
          ['line', right * a + e, top * d + f],
        ],
        draft,
      );
      layer.push({ kind: 'group', operations: [operation], clip: rectangle(x, y, width, height) });
    }
  }

  get operations(): Operation[] {
    return [...[...this.#under].reverse(), ...this.#over];
  }
}
