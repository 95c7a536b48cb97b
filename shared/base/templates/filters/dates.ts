import { LRUCache } from 'lru-cache';
import { Hold } from '../../faults/hold.ts';
import { isTimeZone } from '../../settings/time-zone.ts';
import {
  DATE_FORMAT_ADVICE,
  type DateReader,
  DEFAULT_PIVOT,
  daysBetween,
  hostDateReader,
  utcDate,
} from '../../values/host-date.ts';
import { isBlank, textOf } from '../text-of.ts';
import {
  choice,
  type Filter,
  type FilterCall,
  FilterMistake,
  type Filters,
  localeOf,
  wholeNumber,
} from './filter.ts';

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[-+]\d\d:?\d\d)?)?$/;
const MAX_STEPS = 1_000_000;
const STYLES = { short: 'short', medium: 'medium', long: 'long', full: 'full' } as const;
const NAMES: Readonly<Record<string, Intl.DateTimeFormatOptions>> = {
  B: { month: 'long' },
  b: { month: 'short' },
  A: { weekday: 'long' },
  a: { weekday: 'short' },
};
const readers = new LRUCache<string, DateReader>({ max: 100 });
const formats = new LRUCache<string, Intl.DateTimeFormat>({ max: 500 });

function formatFor(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const key = locale + JSON.stringify(options);
  const format = formats.get(key) ?? new Intl.DateTimeFormat(locale, options);
  formats.set(key, format);
  return format;
}

/** The calendar day on which an instant falls. */
function dayIn(timeZone: string, instant: Date): string {
  const format = formatFor('en-US', {
    timeZone,
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
  });
  const [month, day, year] = format.format(instant).split('/');
  return `${year?.padStart(4, '0')}-${month}-${day}`;
}

interface Moment {
  readonly at: Date;
  /** UTC for a date or a time without an offset, so that no zone shifts it. */
  readonly timeZone: string;
  readonly text: string;
}

function momentOf(value: unknown, { read }: FilterCall, zone?: string): Moment {
  let text = value instanceof Date ? value.toISOString() : textOf(value).trim();
  // The job's time, so that a retry writes the same.
  if (text === 'now' || text === 'today') text = textOf(read('job', 'received')) || new Date().toISOString();
  const [, day = '', time = '00:00', offset] = ISO.exec(text) ?? [];
  const at = new Date(`${day}T${time}${offset ?? 'Z'}`);
  if (Number.isNaN(at.getTime()) || new Date(day).toISOString().slice(0, 10) !== day)
    throw new Hold(
      `"${text}" is not a date such as 2024-01-31. Read it first, with host_date: "DMY" or the like`,
      { code: 'value-invalid' },
    );
  return { at, text, timeZone: offset ? (zone ?? (textOf(read('job', 'timeZone')) || 'UTC')) : 'UTC' };
}

function dayOf(value: unknown, call: FilterCall): string {
  const { at, timeZone } = momentOf(value, call);
  return timeZone === 'UTC' ? at.toISOString().slice(0, 10) : dayIn(timeZone, at);
}

function onCalendar(
  parameters: readonly string[],
  move: (year: number, month: number, day: number, steps: number) => Date,
): Filter {
  return {
    parameters,
    apply(value, call) {
      const steps = wholeNumber(call.parameters[0] ?? 0, 'The number to add', -MAX_STEPS, MAX_STEPS);
      if (isBlank(value)) return '';
      const [year = 0, month = 0, day = 0] = dayOf(value, call).split('-').map(Number);
      const moved = move(year, month, day, steps);
      if (!(moved.getUTCFullYear() >= 1 && moved.getUTCFullYear() <= 9999))
        throw new Hold('the date falls outside the years 1 to 9999. Check what is added', {
          code: 'value-invalid',
        });
      return moved.toISOString().slice(0, 10);
    },
  };
}

/** 31 January and a month is the end of February. */
function addMonths(year: number, month: number, day: number, months: number): Date {
  const last = utcDate(year, month + months + 1, 0);
  return day < last.getUTCDate() ? utcDate(year, month + months, day) : last;
}

export const DATE_FILTERS: Filters = {
  host_date: {
    parameters: ['format'],
    options: ['pivot'],
    apply(value, { parameters, options }) {
      const format = textOf(parameters[0]);
      const pivot = wholeNumber(options.pivot ?? DEFAULT_PIVOT, 'pivot', 0, 100);
      const read = readers.get(`${pivot} ${format}`) ?? hostDateReader(format, pivot);
      if (!read) throw new FilterMistake(`"${format}" is not a date format. ${DATE_FORMAT_ADVICE}`);
      readers.set(`${pivot} ${format}`, read);
      const date = read(textOf(value));
      if (date !== undefined) return date;
      throw new Hold(
        `"${textOf(value).trim()}" is not a ${format} date. Check the field's position and the format`,
        { code: 'value-invalid' },
      );
    },
  },
  add_days: onCalendar(['days'], (year, month, day, days) => utcDate(year, month, day + days)),
  add_months: onCalendar(['months'], addMonths),
  add_years: onCalendar(['years'], (year, month, day, years) => addMonths(year, month, day, years * 12)),
  end_of_month: onCalendar([], (year, month) => utcDate(year, month + 1, 0)),
  add_minutes: {
    parameters: ['minutes'],
    apply(value, call) {
      const minutes = wholeNumber(call.parameters[0], 'minutes', -MAX_STEPS, MAX_STEPS);
      if (isBlank(value)) return '';
      const { at, text } = momentOf(value, call);
      const later = new Date(at.getTime() + minutes * 60_000).toISOString();
      return ISO.exec(text)?.[3] ? later : later.slice(0, 19);
    },
  },
  days_until: {
    parameters: ['date'],
    apply: (value, call) =>
      isBlank(value) || isBlank(call.parameters[0])
        ? ''
        : daysBetween(dayOf(value, call), dayOf(call.parameters[0], call)),
  },
  date: {
    parameters: ['pattern?', 'time zone?'],
    options: ['locale'],
    apply(value, call) {
      const [pattern = '%Y-%m-%d', zone] = call.parameters.map(textOf);
      if (zone !== undefined && !isTimeZone(zone))
        throw new FilterMistake(`"${zone}" is not a time zone. Name one such as Europe/Berlin`);
      if (!pattern.includes('%'))
        throw new FilterMistake(`"${pattern}" is not a date pattern. Write one such as "%d/%m/%Y"`);
      const locale = localeOf(call);
      if (isBlank(value)) return '';
      const { at, timeZone } = momentOf(value, call, zone);
      const named = pattern.replace(/%(\^?)([%BbAa])/g, (code, upper: string, letter: string) => {
        const name = NAMES[letter] && formatFor(locale, { ...NAMES[letter], timeZone }).format(at);
        return (upper ? name?.toLocaleUpperCase(locale) : name) ?? code;
      });
      return call.builtIn('date', at, named, timeZone === 'UTC' ? 0 : timeZone);
    },
  },
  format_date: {
    parameters: ['style?'],
    options: ['locale'],
    apply(value, call) {
      const dateStyle = choice(call.parameters[0] ?? 'long', 'The style', STYLES);
      const locale = localeOf(call);
      if (isBlank(value)) return '';
      const { at, timeZone } = momentOf(value, call);
      return formatFor(locale, { dateStyle, timeZone }).format(at).replaceAll('\u202f', '\u00a0');
    },
  },
};
