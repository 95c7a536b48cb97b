import { InvalidArgumentError } from 'commander';
import { readTime } from '../../shared/base/text/read-time.ts';

export function repeatable(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1.');
}

export function wholeNumberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from 1 to ${most}.`);
  };
}

export function parseTime(text: string): string {
  const time = readTime(text);
  if (time !== undefined) return time;
  throw new InvalidArgumentError('Write a day such as 2027-01-31, or a span such as 2h or 7d.');
}
