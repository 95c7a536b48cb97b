import { z } from 'zod';

export const timeZoneSchema = z
  .string()
  .refine(isTimeZone, 'Give a time zone by its IANA name, such as Europe/Berlin.');

const formats = new Map<string, Intl.DateTimeFormat>();

/** The calendar day of an instant, as `2026-03-31`. */
export function dayIn(timeZone: string | undefined, instant: string): string {
  if (timeZone === undefined) return instant.slice(0, 10);
  const format = formats.get(timeZone) ?? new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short' });
  formats.set(timeZone, format);
  return format.format(new Date(instant));
}

/** The clock at an instant, as `2026-03-31T22:10:05`. */
export function clockIn(timeZone: string | undefined, instant: string): string {
  return new Date(instant).toLocaleString('sv-SE', { timeZone: timeZone ?? 'UTC' }).replace(' ', 'T');
}

export function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}
