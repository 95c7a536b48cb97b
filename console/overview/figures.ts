import type { Figures } from '../api/api-types.ts';

const DAY_MILLISECONDS = 86_400_000;

export const sumOf = (rows: readonly Figures[], amountOf: (row: Figures) => number | undefined): number =>
  rows.reduce((sum, row) => sum + (amountOf(row) ?? 0), 0);

/** Oldest first, ending today. */
export function lastDays(count: number): string[] {
  return Array.from({ length: count }, (_, at) =>
    new Date(Date.now() - (count - 1 - at) * DAY_MILLISECONDS).toISOString().slice(0, 10),
  );
}

export function meanSecondsOf(rows: readonly Figures[]): number | undefined {
  const timed = rows.filter(({ meanSeconds }) => meanSeconds !== null);
  if (timed.length === 0) return undefined;
  return (
    sumOf(timed, ({ meanSeconds, jobs }) => (meanSeconds ?? 0) * jobs) / sumOf(timed, ({ jobs }) => jobs)
  );
}
