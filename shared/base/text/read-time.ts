import { parseDuration } from './parse-duration.ts';

/** A day stays a day. An instant, in UTC unless it says otherwise, or a span such as `2h` ago becomes an instant. */
export function readTime(text: string): string | undefined {
  const seconds = parseDuration(text);
  const given = /^.{10}[T ][\d:.]+$/.test(text) ? `${text}Z` : text;
  const day = text.slice(0, 10);
  // Date.parse takes 31 February for a day in March.
  const isDay = /^\d{4}-\d\d-\d\d$/.test(day) && new Date(day).toJSON()?.startsWith(day);
  if (seconds === undefined && !isDay) return undefined;
  const instant: string | null = new Date(
    seconds === undefined ? given : Date.now() - seconds * 1000,
  ).toJSON();
  return isDay && text === day ? day : (instant ?? undefined);
}
