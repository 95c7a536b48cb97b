import { type Path, rectangle } from '../../../page/drawing/path.ts';
import type { Graphic, Point, Positioned } from '../definition.ts';
import type { Command, Subcommands } from '../source/command.ts';
import { GraphicStyle } from './graphic-style.ts';
import { readOffsetDown, readOffsets } from './offsets.ts';
import type { OpenLine, Scope } from './scope.ts';

const MAX_GRAPHIC_ID = 255;
const MAX_COPIES = 255;
const CORNER_RADII = { SMALL: 3, MEDIUM: 6, LARGE: 12, MAX: Number.POSITIVE_INFINITY };

/** One kind of graphic. A depth that is not given is left to ENDGRAPHIC. */
interface Shape {
  readonly subcommands: Subcommands;
  /** What the command must have. */
  readonly needs: string;
  size(): { readonly x: number; readonly y?: number } | undefined;
  path(origin: Point, size: Point): Path;
  /** From one copy's origin to the next, given its extent that way and any SPACED. */
  step(extent: number, spacing: number | undefined): number;
}

export function parseGraphic(command: Command, scope: Scope): void {
  const { content } = openLayout(command, scope);
  const { units } = scope;
  const shape = command.choose({ BOX: box, LINE: line, CIRCLE: circle, ELLIPSE: ellipse })(command, scope);
  const style = new GraphicStyle(command, scope);
  const at: Positioned = { x: { from: 'line', by: 0 }, y: { from: 'cursor', by: units.lineSpacing } };
  let id = 0;
  let copies = 0;
  let axis: 'x' | 'y' = 'x';
  let spacing: number | undefined;
  command.subcommands({
    GRAPHID: () => (id = command.integer(0, MAX_GRAPHIC_ID)),
    POSITION: () => readOffsets(command, scope, at),
    COPY(): void {
      axis = command.choose({ ACROSS: 'x', DOWN: 'y' } as const);
      copies = command.integer(1, MAX_COPIES);
      if (command.take('SPACED') && !command.take('DIAMETER')) spacing = units[axis](command);
    },
    ...shape.subcommands,
    ...style.subcommands,
  });
  const given = shape.size();
  if (!given) throw command.error(`This graphic needs ${shape.needs}.`);
  const draw: Graphic['draw'] = (openDepth) => {
    const size = { x: given.x, y: given.y ?? openDepth };
    const step = shape.step(size[axis], spacing);
    return Array.from({ length: copies + 1 }, (_, copy) =>
      style.paint(shape.path({ x: 0, y: 0, [axis]: copy * step }, size), copy + 1),
    ).flat();
  };
  content.items.push({ kind: 'graphic', ...at, openId: given.y === undefined ? id : undefined, draw });
}

export function parseGraphicEnd(command: Command, scope: Scope): void {
  const { content } = openLayout(command, scope);
  const id = command.take('GRAPHID') ? command.integer(0, MAX_GRAPHIC_ID) : 0;
  const y = readOffsetDown(command, scope) ?? { from: 'line', by: scope.units.lineSpacing };
  command.subcommands({});
  content.items.push({ kind: 'end', id, y });
}

function openLayout(command: Command, scope: Scope): OpenLine {
  const open = scope.openLine(command);
  if (!open.layout) throw command.error(`${command.verb} is for LAYOUT and XLAYOUT, not for PRINTLINE.`);
  scope.needFixedLine(command, 'graphics');
  return open;
}

function box(command: Command, { units }: Scope): Shape {
  let size: ReturnType<Shape['size']>;
  let radius = 0;
  return {
    needs: 'BOXSIZE',
    subcommands: {
      BOXSIZE: () =>
        (size = {
          x: units.size(command, 'x'),
          ...(command.seesNumber() && { y: units.size(command, 'y') }),
        }),
      ROUNDED: () => (radius = command.choose(CORNER_RADII)),
    },
    size: () => size,
    path: ({ x, y }, extent) => rectangle(x, y, extent.x, extent.y, radius),
    step: (extent, gap = 0) => extent + gap,
  };
}

function line(command: Command, { units }: Scope): Shape {
  let size: ReturnType<Shape['size']>;
  return {
    needs: 'ACROSS, DOWN or TO',
    subcommands: {
      ACROSS: () => (size = { x: units.x(command), y: 0 }),
      DOWN: () => (size = { x: 0, ...(command.seesNumber() && { y: units.y(command) }) }),
      TO: () => (size = { x: units.x(command), y: units.y(command) }),
    },
    size: () => size,
    path: ({ x, y }, extent) => [
      ['move', x, y],
      ['line', x + extent.x, y + extent.y],
    ],
    step: (_extent, spacing = 0) => spacing,
  };
}

function circle(command: Command, { units }: Scope): Shape {
  let radius: number | undefined;
  return {
    needs: 'RADIUS',
    subcommands: { RADIUS: () => (radius = units.size(command, 'x')) },
    size: () => (radius === undefined ? undefined : { x: 2 * radius, y: 2 * radius }),
    path: (centre, { x }) => oval(centre, { x: x / 2, y: 0 }, { x: 0, y: x / 2 }),
    step: (diameter, spacing) => spacing ?? diameter,
  };
}

function ellipse(command: Command, { units }: Scope): Shape {
  const axes: Point[] = [];
  const axis = (index: number) => () => (axes[index] = { x: units.x(command), y: units.y(command) });
  return {
    needs: 'AXIS1 and AXIS2',
    subcommands: { AXIS1: axis(0), AXIS2: axis(1) },
    size: () => axes[1] && axes[0],
    path: (centre, first) => oval(centre, first, axes[1] as Point),
    step: (extent, spacing) => spacing ?? 2 * extent,
  };
}

/** A unit circle, stretched so that its radii reach the ends of two axes. */
function oval(centre: Point, first: Point, second: Point): Path {
  return rectangle(-1, -1, 2, 2, 1).map((segment) => {
    const [verb, ...numbers] = segment;
    const moved = numbers.map((_, at) => {
      const [u = 0, v = 0] = numbers.slice(at & ~1);
      const axis = at % 2 === 0 ? 'x' : 'y';
      return centre[axis] + u * first[axis] + v * second[axis];
    });
    return [verb, ...moved] as unknown as typeof segment;
  });
}
