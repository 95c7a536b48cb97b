import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseHostNumber } from '../../../shared/base/values/host-number.ts';

describe('a host number', () => {
  it.each([
    ['1,234.50-', '-1234.5'],
    ['1.234,50-', '-1234.5'],
    ['  12.00CR', '-12'],
    ['12.00 cr', '-12'],
    ['12.00 DR', '12'],
    ['($7.50)', '-7.5'],
    ['$(7.50)', '-7.5'],
    ['-$7.50', '-7.5'],
    ['$***1,005.00', '1005'],
    ['1 234,5 €', '1234.5'],
    ["CHF 1'234.50", '1234.5'],
    ['7,00 kr.', '7'],
    ['12 IDR', '12'],
    ['12,34,567.00', '1234567'],
    ['.05', '0.05'],
    [',05-', '-0.05'],
    ['0.125', '0.125'],
    ['1234.679', '1234.679'],
    ['1,234,567', '1234567'],
    ['00042', '42'],
    ['12345678901234567890.12', '12345678901234567890.12'],
  ])('%s is %s', (text, expected) => {
    expect(parseHostNumber(text)?.toFixed()).toBe(expected);
  });

  it.each([
    '',
    '-',
    '$',
    'ABC',
    'INV 12',
    '1,23,4',
    '1.2.3',
    '12-34',
    '-5-',
    '(5)CR',
    '1e5',
    '12  345',
    '31.01.2024',
    '*****',
  ])('"%s" is none', (text) => expect(parseHostNumber(text)).toBeUndefined());

  it('needs the decimal mark for a form that reads two ways', () => {
    expect(parseHostNumber('1.234')).toBeUndefined();
    expect(parseHostNumber('1.234', { decimalMark: '.' })?.toFixed()).toBe('1.234');
    expect(parseHostNumber('1.234', { decimalMark: ',' })?.toFixed()).toBe('1234');
    expect(parseHostNumber('1,50', { decimalMark: '.' })).toBeUndefined();
  });

  it('reads back amounts as several countries write them', () => {
    const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'sv-SE');
    fc.assert(
      fc.property(fc.integer(), locales, (cents, locale) => {
        const text = (cents / 100).toLocaleString(locale, { minimumFractionDigits: 2 });
        expect(parseHostNumber(text)?.times(100).toFixed()).toBe(String(cents));
      }),
      { seed: 1 },
    );
  });
});
