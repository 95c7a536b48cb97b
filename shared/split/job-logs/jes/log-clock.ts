import { daysBetween, hostDateReader } from '../../../base/values/host-date.ts';

const readDate = hostDateReader('DMY');
const DAY_MILLISECONDS = 86_400_000;

export interface Moment {
  /** Days since the log's first line. */
  readonly day: number;
  readonly time: string;
}

/** JESMSGLG stamps lines with the time alone. The date comes now and then, or on MVS 3.8 only at the end. */
export class LogClock {
  now: Moment | undefined;
  #firstDate: string | undefined;

  tick(time: string): Moment {
    const { day = 0, time: before = time } = this.now ?? {};
    // Lines may be a little out of order, so only a long step back is midnight.
    const pastMidnight = Number(before.slice(0, 2)) - Number(time.slice(0, 2)) > 1;
    this.now = { day: day + (pastMidnight ? 1 : 0), time };
    return this.now;
  }

  /** `printed`, such as `25 NOV 2026`, is today's date. */
  today(printed: string): void {
    const date = readDate?.(printed);
    if (!date || !this.now) return;
    if (this.#firstDate) this.now = { ...this.now, day: daysBetween(this.#firstDate, date) };
    else this.dated(printed, this.now);
  }

  dated(printed: string, moment: Moment | undefined): void {
    const date = readDate?.(printed);
    if (date) this.#firstDate ??= shifted(date, -(moment?.day ?? 0));
  }

  format(moment: Moment | undefined): string | undefined {
    return moment && this.#firstDate && `${shifted(this.#firstDate, moment.day)}T${moment.time}`;
  }
}

function shifted(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY_MILLISECONDS).toISOString().slice(0, 10);
}
