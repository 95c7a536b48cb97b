const SECONDS: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };
export const DURATION = /^\s*(\d{1,6})\s*([smhdw])\s*$/;

/** `30s`, `5m`, `2h`, `7d` or `2w`, in seconds. */
export function parseDuration(text: string): number | undefined {
  const [, count, unit = ''] = DURATION.exec(text) ?? [];
  return count === undefined ? undefined : Number(count) * (SECONDS[unit] ?? 0);
}
