import { COURIER_PITCH } from '../../../page/drawing/font.ts';
import { compose, type Matrix, transformPoint } from '../../../page/drawing/matrix.ts';
import { measureText } from '../../../page/drawing/measure-text.ts';
import { rectangle } from '../../../page/drawing/path.ts';
import type { Operation } from '../../../page/drawing/sheet.ts';
import { WHITE } from '../colors.ts';
import { MIX } from './attributes.ts';
import type { Pen } from './pen.ts';
import { checkReach } from './surface.ts';

const DIRECTION = { right: 1, down: 2, left: 3, up: 4 } as const;
/** In points: ten characters to the inch. */
const USUAL_SIZE = 12;
/** How much of a character's cell is below its baseline. */
const DESCENT = 0.2;
/** By GDF's codes, the point of a string's box that lies on its position: left, centre, right. */
const ACROSS: Readonly<Record<number, number>> = { 2: 0, 3: 0.5, 4: 1 };
/** Normal, top, cap, half, base, bottom; in heights of the cell, from its top. */
const DOWN: Readonly<Record<number, number>> = {
  1: 1 - DESCENT,
  2: 0,
  3: 0.15,
  4: 0.5,
  5: 1 - DESCENT,
  6: 1,
};
const HALF = 4;

/** At the current position, which it leaves alone. */
export function drawString(pen: Pen, bytes: Uint8Array): void {
  const { surface, attributes } = pen;
  const { cell, color, direction, spacing, alignment } = attributes;
  const typeface = surface.typeface(attributes.font);
  const text = typeface.decode(bytes);
  if (text.trim() === '') return;
  const [across, up] = [Math.abs(surface.toPage[0]), Math.abs(surface.toPage[3])];
  const fitted = typeface.size === undefined ? cell : undefined;
  const size = typeface.size ?? (fitted ? Math.abs(fitted[1]) * up : USUAL_SIZE);
  const stretch = fitted ? (fitted[0] * across) / (size * COURIER_PITCH) : 1;
  const letterSpacing = (spacing[0] * across) / Math.abs(stretch);
  const { font } = typeface;

  const isReversed = direction === DIRECTION.left || direction === DIRECTION.up;
  const isStacked = direction === DIRECTION.down || direction === DIRECTION.up;
  const characters = isReversed ? [...text].reverse() : [...text];
  const rows = isStacked ? characters : [characters.join('')];
  const pitch = size + spacing[1] * up;
  const width = Math.max(...rows.map((row) => measureText(row, font, size, letterSpacing))) - letterSpacing;
  const height = size + (rows.length - 1) * pitch;
  const left = -width * (ACROSS[alignment[0]] ?? Number(direction === DIRECTION.left));
  const top = -anchorDepth(pen, size, height);

  const operations = rows.map((row, index): Operation => {
    const y = top + index * pitch + size * (1 - DESCENT);
    return { kind: 'text', text: row, font, size, color, letterSpacing, x: left, y };
  });
  if (attributes.backgroundMix === MIX.overpaint)
    operations.unshift({ kind: 'path', path: rectangle(left, top, width, height), fill: WHITE });
  const upright: Matrix = [stretch / across, 0, 0, -Math.sign(fitted?.[1] ?? 1) / up, 0, 0];
  const transform = compose(compose(upright, slantAndAngle(pen, across / up)), pen.toPage);
  checkReach([...transform, size, width, height, letterSpacing]);
  pen.effort.spend(characters.length);
  pen.add({ kind: 'group', operations, transform });
  const [x, y] = transformPoint(transform, left, top + size * (1 - DESCENT));
  surface.onText?.({ text, x, y, width: width * Math.abs(transform[0]), size });
}

/** How far below the top of the string's box its position is. */
function anchorDepth({ attributes, surface }: Pen, size: number, height: number): number {
  const [, code] = attributes.alignment;
  const stated = DOWN[code];
  if (code === HALF) return height / 2;
  if (attributes.direction === DIRECTION.down && (stated === undefined || code === 1)) return 0;
  // GDDM sets a cell's corner on the position, and AFP printers the baseline.
  const depth = stated ?? (surface.dialect === 'gdf' ? 1 : 1 - DESCENT);
  return depth * size + (depth > 0.5 ? height - size : 0);
}

/** `aspect` is a unit's width over its height: letters turn without being squeezed. */
function slantAndAngle({ attributes: { angle, shear }, position }: Pen, aspect: number): Matrix {
  const turn = Math.atan2(angle[1], angle[0] * aspect);
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  const slant: Matrix = [1, 0, shear[1] ? shear[0] / shear[1] : 0, 1, 0, 0];
  return compose(slant, [cos, sin * aspect, -sin / aspect, cos, ...position]);
}
