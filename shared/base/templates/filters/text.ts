import { Hold } from '../../faults/hold.ts';
import { gs1CheckDigit, luhnCheckDigit, swissCheckDigit } from '../../values/check-digits.ts';
import { asNamePart } from '../escapes.ts';
import { isBlank, textOf } from '../text-of.ts';
import { choice, type Filter, type Filters, wholeNumber } from './filter.ts';

const MAX_WIDTH = 10_000;
const DEFAULT_WRAP = 35;
const CHECK_DIGITS = { gs1: gs1CheckDigit, luhn: luhnCheckDigit, swiss: swissCheckDigit };

function onText(
  parameters: readonly string[],
  apply: (text: string, ...parameters: unknown[]) => unknown,
): Filter {
  return { parameters, apply: (value, call) => apply(textOf(value), ...call.parameters) };
}

function padding(share: number): Filter {
  return onText(['width', 'filler?'], (text, width, filler) => {
    const lacking = Math.max(0, wholeNumber(width, 'The width', 0, MAX_WIDTH) - [...text].length);
    const [character = ' '] = textOf(filler);
    const before = Math.floor(lacking * share);
    return character.repeat(before) + text + character.repeat(lacking - before);
  });
}

function wrapLine(line: string, width: number): string[] {
  return line.trim().match(new RegExp(`\\S.{0,${width - 1}}(?<=\\S)(?=\\s|$)|\\S{${width}}`, 'gu')) ?? [''];
}

export const TEXT_FILTERS: Filters = {
  title_case: onText([], (text) =>
    text
      .toLowerCase()
      .replace(/(?<![\p{L}\p{M}\p{N}'’])\p{L}|(?<=(?<!\p{L})[odl]['’])\p{L}/gu, (first) =>
        first.toUpperCase(),
      ),
  ),
  sentence_case: onText([], (text) =>
    text.toLowerCase().replace(/(?:^\s*|[.!?]\s+)\p{L}/gu, (start) => start.toUpperCase()),
  ),
  squeeze: onText([], (text) => text.trim().replace(/[^\S\n]+/g, ' ')),
  digits: onText([], (text) => text.replace(/\D/g, '')),
  strip_zeros: onText([], (text) => text.trim().replace(/^0+(?=[\p{L}\d])/u, '')),
  pad_left: padding(1),
  pad_right: padding(0),
  center: padding(0.5),
  substring: onText(['start', 'length?'], (text, start, length = MAX_WIDTH) => {
    const from = wholeNumber(start, 'The start', 1, MAX_WIDTH) - 1;
    return [...text].slice(from, from + wholeNumber(length, 'The length', 0, MAX_WIDTH)).join('');
  }),
  insert: onText(['position', 'text'], (text, position, inserted) =>
    [...text]
      .toSpliced(wholeNumber(position, 'The position', 1, MAX_WIDTH) - 1, 0, textOf(inserted))
      .join(''),
  ),
  position: onText(['text'], (text, sought) => {
    const at = text.indexOf(textOf(sought));
    return at < 0 ? 0 : [...text.slice(0, at)].length + 1;
  }),
  after: onText(['text'], (text, label) => {
    const at = text.indexOf(textOf(label));
    return at < 0 ? '' : text.slice(at + textOf(label).length).trim();
  }),
  before: onText(['text'], (text, label) => text.slice(0, Math.max(0, text.indexOf(textOf(label)))).trim()),
  wrap: onText(['width?'], (text, width = DEFAULT_WRAP) => {
    const most = wholeNumber(width, 'The width', 1, MAX_WIDTH);
    return text
      .split('\n')
      .flatMap((line) => wrapLine(line, most))
      .join('\n');
  }),
  in_groups: onText(['size'], (text, size) => {
    const group = new RegExp(`.{1,${wholeNumber(size, 'The size', 1, MAX_WIDTH)}}`, 'gu');
    return text.replace(/\s/g, '').match(group)?.join(' ') ?? '';
  }),
  close_up: {
    parameters: ['...lines'],
    options: ['separator'],
    apply: (value, { parameters, options }) =>
      [value, ...parameters]
        .flat()
        .flatMap((lines) => textOf(lines).split('\n'))
        .map((line) => line.trim())
        .filter(Boolean)
        .join(textOf(options.separator ?? '\n')),
  },
  hex: onText([], (text) => Buffer.from(text).toString('hex').toUpperCase()),
  from_hex: onText([], (text) => {
    if (/^(?:[\da-f]{2})*$/i.test(text.trim())) return Buffer.from(text.trim(), 'hex').toString();
    throw new Hold(`"${text}" is not pairs of hexadecimal digits. Check the field's position`, {
      code: 'value-invalid',
    });
  }),
  file_name: onText([], (text) => (isBlank(text) ? '' : asNamePart(text.trim()))),
  is_email: onText([], (text) => /^[^\s@,;]+@[^\s@,;.]+(?:\.[^\s@,;.]+)+$/.test(text.trim())),
  add_check_digit: onText(['method'], (text, method) => {
    const checkDigit = choice(method, 'The method', CHECK_DIGITS);
    const digits = text.replace(/\s/g, '');
    if (/\D/.test(digits))
      throw new Hold(`"${text}" is not all digits, so it has no check digit. Check the field`, {
        code: 'value-invalid',
      });
    return digits && digits + checkDigit(digits);
  }),
  required: {
    apply(value) {
      if (!isBlank(value)) return value;
      throw new Hold('a required value is blank. Check the field or the table, then release the job', {
        code: 'field-blank',
      });
    },
  },
  // Liquid's own would replace a computed zero too.
  default: {
    parameters: ['value'],
    options: ['allow_false'],
    apply: (value, { parameters, options }) =>
      isBlank(value) || (value === false && !options.allow_false) ? parameters[0] : value,
  },
};
