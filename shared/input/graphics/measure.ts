import { POINTS_PER_INCH } from '../../page/drawing/paper-sizes.ts';
import { Undrawable } from './picture.ts';

const TEN_CENTIMETRES = 1;

/** The size of a unit in points, from AFP's unit base (ten inches or ten centimetres) and the units in it. */
export function pointsPerUnit(base: number, units: number): number {
  if (units === 0) throw new Undrawable('its descriptor gives a resolution of 0');
  return (10 * POINTS_PER_INCH) / (base === TEN_CENTIMETRES ? 2.54 : 1) / units;
}
