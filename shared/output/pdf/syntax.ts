import type { Matrix } from '../../page/drawing/matrix.ts';
import type { Color } from '../../page/drawing/sheet.ts';

const LARGEST_NUMBER = 2 ** 31;

/** PDF has no exponents, and a thousandth of a point is finer than any printer. */
export function decimal(value: number, precision = 1000): string {
  if (!(Math.abs(value) < LARGEST_NUMBER)) throw new RangeError(`${value} cannot be drawn as a length`);
  return `${Math.round(value * precision) / precision}`;
}

/** For factors, whose error grows with what they multiply. */
export function factor(value: number): string {
  return decimal(value, 1_000_000);
}

export function matrix([a, b, c, d, e, f]: Matrix): string {
  if (a === 1 && b === 0 && c === 0 && d === 1) return `1 0 0 1 ${decimal(e)} ${decimal(f)}`;
  return `${factor(a)} ${factor(b)} ${factor(c)} ${factor(d)} ${decimal(e)} ${decimal(f)}`;
}

export function fillColor(color: Color): string {
  return `${color.map((part) => decimal(part)).join(' ')} ${color.length === 3 ? 'rg' : 'k'} `;
}

export function strokeColor(color: Color): string {
  return fillColor(color).toUpperCase();
}

export function escaped(codes: string): string {
  return codes.replaceAll('\\', '\\\\').replaceAll('(', '\\(').replaceAll(')', '\\)');
}

export function name(text: string): string {
  const bytes = Buffer.from(text).toString('latin1');
  return `/${bytes.replace(/[^\w.+-]/g, (byte) => `#${byte.charCodeAt(0).toString(16).padStart(2, '0')}`)}`;
}

export function references(objects: readonly number[]): string {
  return `[${objects.map((object) => `${object} 0 R`).join(' ')}]`;
}

export function date(when: Date): string {
  return `D:${when.toISOString().slice(0, 19).replace(/\D/g, '')}Z`;
}

export function textBytes(text: string): Buffer {
  return /^[ -~]*$/.test(text) ? Buffer.from(text) : Buffer.from(`\ufeff${text}`, 'utf16le').swap16();
}
