import { rotation } from '../../../page/drawing/matrix.ts';
import type { Path, PathSegment } from '../../../page/drawing/path.ts';
import type { Color, Operation } from '../../../page/drawing/sheet.ts';
import type { Command, Subcommands } from '../source/command.ts';
import { readColorName } from './colors.ts';
import type { Scope } from './scope.ts';

const BLACK: Color = [0, 0, 0];
/** A line weight is a hundredth of an inch. */
const WEIGHT = 0.72;
const WEIGHTS = { LIGHT: 1, MEDIUM: 2, BOLD: 3 };
/** In line widths. */
const DASHES: Readonly<Record<string, readonly number[]>> = {
  SOLID: [],
  DOTTED: [1, 2],
  SHORTDASH: [3, 2],
  DASHDOT: [5, 2, 1, 2],
  DBLDOT: [1, 1, 1, 4],
  LONGDASH: [8, 3],
  DSHDBLDOT: [6, 2, 1, 2, 1, 2],
};
/** A share of ink, or the slope and spacing of hatching. */
type Pattern = number | readonly [degrees: number, spacing: number];
const PATTERNS: Readonly<Record<string, Pattern>> = {
  ...{ SOLID: 1, NOFILL: 0, DOT01: 0.85, DOT02: 0.7, DOT03: 0.55, DOT04: 0.4 },
  ...{ DOT05: 0.3, DOT06: 0.2, DOT07: 0.12, DOT08: 0.06 },
  ...{ HORZLN: [0, 4], VERTLN: [90, 4], BLTR1: [-45, 4], BLTR2: [-45, 8], TLBR1: [45, 4], TLBR2: [45, 8] },
};

interface Fill {
  /** From 1; all of them if absent. */
  readonly copy: number | undefined;
  readonly pattern: Pattern;
  readonly color: Color;
}

/** How a drawn graphic is outlined and filled. */
export class GraphicStyle {
  readonly subcommands: Subcommands;
  readonly #fills: Fill[] = [];
  #weight = WEIGHTS.MEDIUM;
  #dash: readonly number[] = [];
  #color = BLACK;

  constructor(command: Command, scope: Scope) {
    this.subcommands = {
      LINEWT: () => (this.#weight = command.seesNumber() ? command.integer(0, 255) : command.choose(WEIGHTS)),
      LINETYPE: () => (this.#dash = command.sees('COLOR') ? [] : command.choose(DASHES)),
      COLOR: () => (this.#color = readColorName(command, scope)),
      FILL: (): void => {
        const which = command.take('ALL', 'BOX', 'CIRCLE');
        const copy = which && which !== 'ALL' ? command.integer(1, 256) : undefined;
        const pattern = command.sees(...Object.keys(PATTERNS)) ? command.choose(PATTERNS) : 1;
        this.#fills.push({
          copy,
          pattern,
          color: command.take('COLOR') ? readColorName(command, scope) : BLACK,
        });
      },
    };
  }

  paint(path: Path, copy: number): Operation[] {
    const operations: Operation[] = [];
    const { pattern = 0, color = BLACK } = this.#fills.findLast((fill) => (fill.copy ?? copy) === copy) ?? {};
    if (typeof pattern !== 'number') operations.push(hatch(path, pattern, color));
    else if (pattern > 0) operations.push({ kind: 'path', path, fill: tint(color, pattern) });
    const width = this.#weight * WEIGHT;
    const stroke = { width, color: this.#color, dash: this.#dash.map((length) => length * width) };
    if (width > 0) operations.push({ kind: 'path', path, stroke });
    return operations;
  }
}

function tint(color: Color, share: number): Color {
  return color.map((part) =>
    color.length === 4 ? part * share : 1 - (1 - part) * share,
  ) as unknown as Color;
}

function pointsOf(segment: PathSegment): [x: number, y: number][] {
  if (segment[0] === 'rectangle') {
    const [, x, y, width, height] = segment;
    return [x, x + width].flatMap((edge): [number, number][] => [
      [edge, y],
      [edge, y + height],
    ]);
  }
  const [, ...numbers] = segment;
  return numbers.flatMap((x, at) => (at % 2 ? [] : [[x, numbers[at + 1] ?? 0]]));
}

function hatch(clip: Path, [degrees, spacing]: readonly [number, number], color: Color): Operation {
  const transform = rotation(degrees);
  const [a, b, c, d] = transform;
  // The shape's points, as measured along the lines and across them.
  const points = clip.flatMap(pointsOf);
  const along = points.map(([x, y]) => a * x + b * y);
  const across = points.map(([x, y]) => c * x + d * y);
  const [start, end, last] = [Math.min(...along), Math.max(...along), Math.max(...across)];
  const path: PathSegment[] = [];
  for (let y = Math.floor(Math.min(...across) / spacing) * spacing; y < last + spacing; y += spacing)
    path.push(['move', start, y], ['line', end, y]);
  const lines: Operation = { kind: 'path', path, stroke: { width: 0.4, color } };
  return {
    kind: 'group',
    clip,
    operations: [{ kind: 'group', transform, operations: [lines] }],
  };
}
