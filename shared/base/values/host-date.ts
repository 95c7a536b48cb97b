/** Two-digit years from here on are 19xx, as on IBM i: 40 is 1940, 39 is 2039. */
export const DEFAULT_PIVOT = 40;

/** Reads a date as `2024-01-31`; `''` for blanks and zeros, which hosts print for "no date". */
export type DateReader = (text: string) => string | undefined;

const NAMED_FORMATS: Readonly<Record<string, readonly string[]>> = {
  DMY: ['DDMMYY', 'DDMMYYYY'],
  MDY: ['MMDDYY', 'MMDDYYYY'],
  YMD: ['YYMMDD', 'YYYYMMDD'],
  CYMD: ['CYYMMDD'],
  CDMY: ['CDDMMYY'],
  CMDY: ['CMMDDYY'],
  JUL: ['YYDDD', 'CYYDDD', 'YYYYDDD'],
  JULIAN: ['YYDDD', 'CYYDDD', 'YYYYDDD'],
  LONGJUL: ['YYYYDDD'],
  ISO: ['YYYYMMDD'],
  JIS: ['YYYYMMDD'],
  USA: ['MMDDYYYY'],
  EUR: ['DDMMYYYY'],
};
const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const PARTS = /YYYY|YY|MM|DDD|DD|C/g;
const WHOLE_DATES = /^(?:YYYY|C?YY)(?:MMDD|DDD)$/;
const DAY_MILLISECONDS = 86_400_000;

export const DATE_FORMAT_ADVICE = 'Use DMY, MDY, YMD, CYMD, JUL, ISO, USA, EUR, or a picture such as CYYMMDD';

/** Nothing if `format` is neither a known name nor a picture of a whole date. */
export function hostDateReader(format: string, pivot: number = DEFAULT_PIVOT): DateReader | undefined {
  const name = format.toUpperCase().replace(/[^A-Z]/g, '');
  const pictures = (NAMED_FORMATS[name] ?? [name.replace('CCYY', 'YYYY')]).map(partsOf);
  if (pictures.some((parts) => parts.length === 0)) return undefined;
  return (text) => {
    if (/^[\s0/.-]*$/.test(text)) return '';
    if (/[^\dA-Za-z\s/.,-]/.test(text)) return undefined;
    const found = text.match(/\d+|[A-Za-z]+/g) ?? [];
    for (const parts of pictures) {
      const pieces = cut(found, parts);
      if (pieces) return assemble(parts, pieces, pivot);
    }
    return undefined;
  };
}

function partsOf(picture: string): string[] {
  const parts: string[] = picture.match(PARTS) ?? [];
  const inOrder = parts.toSorted((a, b) => 'CYMD'.indexOf(a.charAt(0)) - 'CYMD'.indexOf(b.charAt(0)));
  return parts.join('') === picture && WHOLE_DATES.test(inOrder.join('')) ? parts : [];
}

function cut(found: readonly string[], parts: readonly string[]): string[] | undefined {
  const [only] = found;
  if (found.length === 1 && only) {
    const width = parts.join('').length;
    // A numeric field prints without its leading zeros, but a year in front has all its digits.
    const mayLack = { YYYY: 0, YY: parts.includes('DDD') ? 1 : 2 }[parts[0] ?? ''] ?? 1;
    if (only.length > width || only.length < width - mayLack) return undefined;
    const digits = only.padStart(width, '0');
    let at = 0;
    return parts.map((part) => {
      at += part.length;
      return digits.slice(at - part.length, at);
    });
  }
  const pieces = [...found];
  if (parts[0] === 'C' && pieces.length === parts.length - 1) {
    const first = pieces.shift() ?? '';
    pieces.unshift(first.slice(0, -2) || '0', first.slice(-2));
  }
  const fits = (part: string, index: number): boolean => {
    const piece = pieces[index] ?? '';
    if (part === 'MM' && /^[a-z]/i.test(piece)) return true;
    return part === 'YYYY' ? piece.length === 4 : piece.length <= part.length;
  };
  return pieces.length === parts.length && parts.every(fits) ? pieces : undefined;
}

function assemble(parts: readonly string[], pieces: readonly string[], pivot: number): string | undefined {
  const piece = (part: string): string | undefined => pieces[parts.indexOf(part)];
  const short = Number(piece('YY'));
  const century = Number(piece('C') ?? (short < pivot ? 1 : 0));
  const year = Number(piece('YYYY') ?? 1900 + century * 100 + short);
  const dayOfYear = piece('DDD');
  const month = dayOfYear ? 1 : monthNumber(piece('MM') ?? '');
  const date = utcDate(year, month, Number(dayOfYear ?? piece('DD')));
  const exists = date.getUTCFullYear() === year && (dayOfYear || date.getUTCMonth() + 1 === month);
  return exists && year > 0 ? date.toISOString().slice(0, 10) : undefined;
}

function monthNumber(piece: string): number {
  if (/^\d/.test(piece)) return Number(piece);
  return piece.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(piece.toLowerCase())) + 1;
}

/** Unlike `Date.UTC`, it leaves the years 1 to 99 alone. Days and months run over into the next. */
export function utcDate(year: number, month: number, day: number): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date;
}

export function daysBetween(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / DAY_MILLISECONDS;
}
