import { toValue } from 'liquidjs';

/** A value as a template prints it. */
export function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  return String(toValue(value) ?? '');
}

export function isBlank(value: unknown): boolean {
  return textOf(value).trim() === '';
}
