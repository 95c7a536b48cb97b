import type { Command } from './command.ts';

const POINTS_IN = { IN: 72, INCH: 72, INCHES: 72, MM: 72 / 25.4, CM: 72 / 2.54, POINTS: 1 };
const UNIT_NAMES = [
  ...(Object.keys(POINTS_IN) as (keyof typeof POINTS_IN)[]),
  'PELS',
  'PEL',
  'LPI',
  'CPI',
] as const;
/** The largest side that a PDF page can have. */
const MAX_LENGTH = 14_400;

/** What SETUNITS and PELSPERINCH have set. Every length is given in points. */
export class Units {
  lineSpacing = 12;
  pelsPerInch = 240;
  #across = 72;
  #down = 72;

  set(command: Command): void {
    if (command.seesNumber()) {
      this.#across = this.size(command, 72);
      this.#down = this.size(command, 72);
    }
    command.subcommands({ LINESP: () => (this.lineSpacing = this.size(command, this.#down)) });
  }

  x(command: Command): number {
    return this.length(command, this.#across);
  }

  y(command: Command): number {
    return this.length(command, this.#down);
  }

  /** A length that must be more than nothing. */
  size(command: Command, plainUnit: number | 'x' | 'y'): number {
    const size = typeof plainUnit === 'number' ? this.length(command, plainUnit) : this[plainUnit](command);
    if (size <= 0) throw command.error('This length must be more than 0.');
    return size;
  }

  /** `plainUnit` is what a number without a unit counts. */
  length(command: Command, plainUnit: number): number {
    const value = command.number();
    const unit = command.take(...UNIT_NAMES);
    let points = value * plainUnit;
    if (unit === 'LPI' || unit === 'CPI') points = 72 / value;
    else if (unit === 'PELS' || unit === 'PEL') points = (value * 72) / this.pelsPerInch;
    else if (unit) points = value * POINTS_IN[unit];
    if (Math.abs(points) <= MAX_LENGTH) return points;
    throw command.error(`This length is past the limit of ${MAX_LENGTH / 72} inches. Is its unit missing?`);
  }
}
