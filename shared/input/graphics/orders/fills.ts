import { transformPoint, translation } from '../../../page/drawing/matrix.ts';
import { type Path, rectangle } from '../../../page/drawing/path.ts';
import type { Box, Color, Operation } from '../../../page/drawing/sheet.ts';
import { WHITE } from '../colors.ts';
import { MIX, type Window } from './attributes.ts';
import { type Gradient, paintGradient } from './gradient.ts';
import type { Area, Pen } from './pen.ts';
import { boundsOf } from './surface.ts';

export interface CustomPattern {
  readonly window: Window;
  /** One tile, where its window lies on the page. */
  draw(color: Color): Operation[];
}

/** How much ink patterns 1 to 8 lay down. Printers make them of dots, which would shimmer on a screen. */
const SHADES = [0.85, 0.7, 0.55, 0.4, 0.3, 0.2, 0.12, 0.06];
/** Patterns 9 to 14: the direction of their lines on the page, in degrees clockwise. */
const HATCHES = [90, 0, -45, -26.57, 45, 26.57];
const HATCH = { gap: 4.8, width: 0.5 };
const NO_FILL = [0x0f, 0x40];
const SOLID = 0x10;
const STAND_IN_SHADE = 0.3;

export function fillArea(area: Area, pen: Pen, own: CustomPattern | Gradient | undefined): Operation[] {
  const { path, evenOdd, attributes } = area;
  const { pattern, patternSet, color } = attributes;
  const { draft } = pen.surface;
  const filled = (fill: Color): Operation => ({ kind: 'path', path, evenOdd, fill });
  const isStandard = patternSet === 0 || patternSet === 0xff;
  if (isStandard && pattern === SOLID) return [filled(color)];
  const ground = attributes.backgroundMix === MIX.overpaint ? [filled(WHITE)] : [];
  const box = boundsOf(path, draft);
  if ((isStandard && NO_FILL.includes(pattern)) || box.width * box.height === 0) return ground;

  const clipped = (operations: Operation[]): Operation[] => [
    ...ground,
    { kind: 'group', operations, clip: path, evenOdd },
  ];
  if (own && 'ramp' in own) return clipped([paintGradient(own, box, pen.toPage, pen.effort.pixels)]);
  if (own) return clipped(tiles(own, area, box, pen));
  const angle = isStandard ? HATCHES[pattern - 1 - SHADES.length] : undefined;
  if (angle !== undefined)
    return clipped([
      { kind: 'path', path: hatching(box, angle, pen), stroke: { color, width: HATCH.width } },
    ]);
  const shade = isStandard ? SHADES[pattern - 1] : undefined;
  if (!shade) draft.omit(`its pattern ${pattern} is not in the picture, and is drawn as a tint`);
  return [...ground, { kind: 'group', operations: [filled(color)], opacity: shade ?? STAND_IN_SHADE }];
}

/** Lines are counted from the picture's origin, so that they run on from one area to the next. */
function hatching({ x, y, width, height }: Box, degrees: number, pen: Pen): Path {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  const [middleX, middleY, reach] = [x + width / 2, y + height / 2, Math.hypot(width, height) / 2];
  const middle = middleY * cos - middleX * sin;
  const first = Math.ceil((middle - reach) / HATCH.gap);
  const count = Math.ceil((2 * reach) / HATCH.gap);
  pen.effort.spend(2 * count);
  return Array.from({ length: count }, (_, index) => (first + index) * HATCH.gap - middle).flatMap(
    (away): Path => {
      const [atX, atY] = [middleX - away * sin, middleY + away * cos];
      return [
        ['move', atX - reach * cos, atY - reach * sin],
        ['line', atX + reach * cos, atY + reach * sin],
      ];
    },
  );
}

function tiles({ window, draw }: CustomPattern, { attributes }: Area, box: Box, pen: Pen): Operation[] {
  const { toPage } = pen.surface;
  const [left, top] = transformPoint(toPage, window[0], window[3]);
  const [right, bottom] = transformPoint(toPage, window[1], window[2]);
  const [width, height] = [right - left, bottom - top];
  if (!(width > 0 && height > 0)) return [];
  const before = pen.effort.steps;
  const tile = {
    kind: 'group',
    operations: draw(attributes.color),
    clip: rectangle(left, top, width, height),
  } as const;
  const [originX, originY] = transformPoint(toPage, ...attributes.patternOrigin);
  const firstX = originX + Math.floor((box.x - originX) / width) * width;
  const firstY = originY + Math.floor((box.y - originY) / height) * height;
  const across = Math.ceil((box.x + box.width - firstX) / width);
  const count = across * Math.ceil((box.y + box.height - firstY) / height);
  pen.effort.spend(count * (pen.effort.steps - before + 1));
  return Array.from({ length: count }, (_, index) => {
    const [x, y] = [firstX + (index % across) * width, firstY + Math.floor(index / across) * height];
    return { ...tile, transform: translation(x - left, y - top) };
  });
}
