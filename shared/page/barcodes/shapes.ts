import { type Path, type PathSegment, rectangle } from '../drawing/path.ts';
import type { Encoded } from './encode-barcode.ts';

export interface Bar {
  readonly left: number;
  readonly width: number;
  /** Above the baseline, in points at the encoder's own size. */
  readonly bottom: number;
  readonly top: number;
}

const HEXAGONS_ACROSS = 30;
const ROW_PITCH = Math.sqrt(3) / 2;
const HEXAGON_RADIUS = 1 / Math.sqrt(3);
const FINDER_RADII = [0.58, 1.34, 2.1, 2.86, 3.62, 4.38];
export const MAXICODE_SIZE = { across: HEXAGONS_ACROSS, down: 32 * ROW_PITCH + 2 * HEXAGON_RADIUS };

/** In modules. With a `ratio`, every bar or space of more than one module is that wide. */
export function barsOf({ sbs = [], bhs = [], bbs = [] }: Encoded, ratio?: number): Bar[] {
  const bars: Bar[] = [];
  let left = 0;
  for (const [index, encoded] of sbs.entries()) {
    const width = ratio && encoded > 1 ? ratio : encoded;
    if (index % 2 === 0) {
      const bottom = (bbs[index / 2] ?? 0) * 72;
      bars.push({ left, width, bottom, top: bottom + (bhs[index / 2] ?? 1) * 72 });
    }
    left += width;
  }
  return bars;
}

/** One rectangle for each run of dark modules, in modules. */
export function matrixPath({ pixs = [], pixx = 1, pixy = 1 }: Encoded): Path {
  const path: PathSegment[] = [];
  const rows = pixs.length / pixx;
  const rowHeight = pixy / rows;
  for (let row = 0; row < rows; row++) {
    let run = 0;
    for (let column = 0; column <= pixx; column++) {
      if (column < pixx && pixs[row * pixx + column]) run++;
      else if (run > 0) {
        path.push(['rectangle', column - run, row * rowHeight, run, rowHeight]);
        run = 0;
      }
    }
  }
  return path;
}

/** MaxiCode, in modules, to be filled by the even-odd rule. */
export function hexagonPath({ pixs = [] }: Encoded): Path {
  const hexagons = pixs.flatMap((index): Path => {
    const row = Math.floor(index / HEXAGONS_ACROSS);
    const x = (index % HEXAGONS_ACROSS) + (row % 2 ? 1 : 0.5);
    const y = HEXAGON_RADIUS + row * ROW_PITCH;
    const corners = [0, 1, 2, 3, 4, 5].map((corner): PathSegment => {
      const angle = (corner * Math.PI) / 3;
      return [
        corner ? 'line' : 'move',
        x + HEXAGON_RADIUS * Math.sin(angle),
        y + HEXAGON_RADIUS * Math.cos(angle),
      ];
    });
    return [...corners, ['close']];
  });
  const [x, y] = [(HEXAGONS_ACROSS - 1) / 2, MAXICODE_SIZE.down / 2];
  const rings = FINDER_RADII.flatMap((radius) =>
    rectangle(x - radius, y - radius, 2 * radius, 2 * radius, radius),
  );
  return [...hexagons, ...rings];
}

/** The mark in the middle of a QR-bill's code, which is 7 mm on a symbol of 46 mm. */
export function swissCross(across: number): { edge: Path; field: Path; cross: Path } {
  const centred = (width: number, height: number): PathSegment => {
    const [wide, high] = [(width * across) / 46, (height * across) / 46];
    return ['rectangle', (across - wide) / 2, (across - high) / 2, wide, high];
  };
  return { edge: [centred(7, 7)], field: [centred(6, 6)], cross: [centred(3.9, 1.17), centred(1.17, 3.9)] };
}
