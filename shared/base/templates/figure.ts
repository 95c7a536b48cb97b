import { Drop } from 'liquidjs';
import { Hold } from '../faults/hold.ts';
import { Decimal } from '../values/decimal.ts';
import { type DecimalMark, type Reading, readingsOf } from '../values/host-number.ts';
import { textOf } from './text-of.ts';

/** A computed number. Unlike its text, it cannot be misread by the next filter. */
export class Figure extends Drop implements Reading {
  readonly value: Decimal;
  readonly decimals: number;

  /** It shows all its digits, and at least `decimals` decimals. */
  constructor(value: Decimal, decimals = 0) {
    super();
    this.value = value;
    this.decimals = Math.max(decimals, value.c.length - value.e - 1);
  }

  override valueOf(): string {
    return this.value.toFixed(this.decimals);
  }

  override toString(): string {
    return this.valueOf();
  }

  toJSON(): string {
    return this.valueOf();
  }
}

const ZERO: readonly Reading[] = [{ value: new Decimal(0), decimals: 0 }];

/** Small whole numbers stay plain, for Liquid's ranges, indexes and limits. */
export function figure(value: Decimal, decimals = 0): Figure | number {
  const result = new Figure(value, decimals);
  return result.decimals === 0 && value.e < 15 ? Number(result.valueOf()) : result;
}

export function isComputed(value: unknown): boolean {
  return typeof value === 'number' || value instanceof Figure || value instanceof Decimal;
}

/** A blank is zero, because hosts print zero as blanks. */
export function readingsOfValue(value: unknown, decimalMark?: DecimalMark): readonly Reading[] {
  if (value instanceof Figure) return [value];
  if (value instanceof Decimal) return [new Figure(value)];
  if (typeof value === 'number') return Number.isFinite(value) ? [new Figure(new Decimal(value))] : [];
  if (Array.isArray(value)) return [];
  const text = textOf(value);
  return text.trim() === '' ? ZERO : readingsOf(text, decimalMark);
}

/** Throws `Hold` unless the value is exactly one number. */
export function numberOf(value: unknown, decimalMark?: DecimalMark): Reading {
  const readings = readingsOfValue(value, decimalMark);
  const [reading, rival] = readings;
  if (rival) throw ambiguous(value, readings);
  if (reading) return reading;
  const mark = decimalMark ? ` with the decimal mark "${decimalMark}"` : '';
  throw new Hold(`"${textOf(value).trim()}" is not a number${mark}. Check the field's position`, {
    code: 'value-invalid',
  });
}

export function ambiguous(value: unknown, readings: readonly Reading[]): Hold {
  const either = readings.map((reading) => reading.value.toFixed()).join(' or ');
  return new Hold(
    `"${textOf(value).trim()}" could mean ${either}. Set decimalMark: "." or "," in fanfold.yaml, then release the job under the current rules`,
    { code: 'decimal-mark-unclear' },
  );
}
