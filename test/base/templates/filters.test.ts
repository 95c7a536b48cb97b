import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Hold } from '../../../shared/base/faults/hold.ts';
import { ConfigError } from '../../../shared/base/settings/place.ts';
import { asHtml } from '../../../shared/base/templates/escapes.ts';
import { render } from './try-template.ts';

const values = {
  none: '',
  lines: [{ net: '0.10' }, { net: '1,000.20' }, { net: '.05CR' }],
  job: { received: '2024-01-31T23:30:00.000Z', timeZone: 'Europe/Berlin' },
};

describe('a filter', () => {
  it.each([
    ['"1234.679" | format_number: 2', '1,234.68'],
    ['"1234.679-" | round_down: 2 | format_number: negative: "trailing"', '1,234.67-'],
    ['"29/02/08" | host_date: "DMY"', '2008-02-29'],
    ['0.1 | plus: 0.2', '0.3'],
    ['"10 b 9 1,000.00 5- a" | split: " " | sort | join: " "', '5- 9 10 1,000.00 a b'],
    ['lines | sort: "net" | map: "net" | join: " "', '.05CR 0.10 1,000.20'],
    ['"12.50" | plus: none | times: 2', '25.00'],
    ['"90071992547409930.01" | minus: "0.02"', '90071992547409929.99'],
    ['1.005 | round: 2', '1.01'],
    ['-2.5 | round', '-3'],
    ['-0.001 | round: 2', '0.00'],
    ['1234 | divided_by: 1000 | plus: 1', '2.234'],
    ['"19.99" | percent: 19 | round: 2', '3.80'],
    ['lines | sum: "net"', '1000.25'],
    ['"1.234" | number: ","', '1234'],
    ['"0012345-" | number: implied: 2', '-123.45'],
    ['"1234}" | zoned: 2', '-123.40'],
    ['"1234.5" | money: "EUR", locale: "de-DE"', '1.234,50\u00a0€'],
    ['"12345678901234567.895CR" | money: negative: "parentheses"', '(12,345,678,901,234,567.90)'],
    ['"1234.5" | format_number: 2, group: " ", mark: ","', '1 234,50'],
    ['none | money', ''],
    ['0 | default: 5', '0'],
    ['"1240131" | host_date: "CYYMMDD"', '2024-01-31'],
    ['"991231" | host_date: "CYYMMDD"', '1999-12-31'],
    ['"24.366" | host_date: "JUL"', '2024-12-31'],
    ['"10240" | host_date: "MDY"', '1940-01-02'],
    ['" 1/02/40" | host_date: "MDY", pivot: 50', '2040-01-02'],
    ['"26 NOV 21" | host_date: "DMY"', '2021-11-26'],
    ['"0/00/00" | host_date: "DMY" | add_days: 1 | date: "%Y"', ''],
    ['"2024-01-31" | add_months: 1', '2024-02-29'],
    ['"2024-02-29" | add_years: 1', '2025-02-28'],
    ['"2024-01-31" | add_days: 30 | end_of_month', '2024-03-31'],
    ['"2024-01-31" | days_until: "2024-03-01"', '30'],
    ['"2024-03-01" | date: "%-d. %B %Y", locale: "de"', '1. März 2024'],
    ['"2024-03-01" | date: "%d", "America/Chicago"', '01'],
    ['"2024-03-01" | format_date: locale: "en-GB"', '1 March 2024'],
    ['"now" | date: "%Y-%m-%d %H:%M"', '2024-02-01 00:30'],
    ['"today" | add_days: 1', '2024-02-02'],
    [`"ANNE-MARIE O'NEIL'S 2ND" | title_case`, "Anne-Marie O'Neil's 2nd"],
    ['"PAY NOW. THANKS" | sentence_case', 'Pay now. Thanks'],
    ['"Ann " | close_up: none, " York"', 'Ann\nYork'],
    ['"000" | strip_zeros | pad_left: 3, "*"', '**0'],
    ['"ABCDEF" | substring: 2, 3 | insert: 2, "-"', 'B-CD'],
    ['"Ref: 12 / x" | after: "Ref:" | before: "/"', '12'],
    ['"one two three abcdefghij" | wrap: 7', 'one two\nthree\nabcdefg\nhij'],
    ['"400638133393" | add_check_digit: "gs1"', '4006381333931'],
    ['"7992739871" | add_check_digit: "luhn"', '79927398713'],
    ['"539007547034" | creditor_reference | in_groups: 4', 'RF18 5390 0754 7034'],
  ])('%s', (source, expected) => {
    expect(render(`{{ ${source} }}`, values)).toBe(expected);
  });

  it.each([
    ['"12O.50" | plus: 1', 'is not a number'],
    ['"1,234" | money', 'could mean'],
    ['1 | divided_by: none', 'divides by zero'],
    ['"30/02/24" | host_date: "DMY"', 'not a DMY date'],
    ['"23366" | host_date: "JUL"', 'not a JUL date'],
    ['"01/02/24" | date: "%Y"', 'host_date'],
    ['none | required', 'blank'],
    ['1 | epc_payment: name: "A", iban: "DE89370400440532013001"', 'not a valid iban'],
    ['"5-" | epc_payment: name: "A", iban: "DE89370400440532013000"', 'from 0.01'],
  ])('%s holds the document', (source, reason) => {
    expect(() => render(`{{ ${source} }}`, values)).toThrow(Hold);
    expect(() => render(`{{ ${source} }}`, values)).toThrow(reason);
  });

  it.each([
    ['none | host_date: "DDMM"', 'not a date format'],
    ['none | host_date', 'format'],
    ['none | money: local: "de"', 'Did you mean "locale"?'],
    ['none | date: "dd/MM/yyyy"', 'not a date pattern'],
    ['none | epc_payment: name: "A"', 'needs the option "iban"'],
  ])('%s is a mistake in the configuration', (source, advice) => {
    expect(() => render(`{% if none %}{{ ${source} }}{% endif %}`, values)).toThrow(ConfigError);
    expect(() => render(`{{ ${source} }}`, values)).toThrow(advice);
  });
});

describe('a template', () => {
  it('escapes values for HTML once', () => {
    const source = '<p>{{ a }} {{ a | escape }} {{ a | newline_to_br }}</p>';
    expect(render(source, { a: '<\n' }, {}, asHtml)).toBe('<p>&lt;\n &lt;\n &lt;<br>\n</p>');
  });

  it('gives the same by its fast path as by Liquid', () => {
    const source = ' {{- a }} {{ b.c -}} . {{ b.size }}{{ b.constructor }}{{ b[a] }}{{ b[0] }}';
    fc.assert(
      fc.property(fc.jsonValue({ maxDepth: 1 }), fc.string(), (a, c) => {
        const given = { a: typeof a === 'object' ? null : a, b: { c } };
        expect(render(source, given, {}, asHtml)).toBe(render(`${source}{% # %}`, given, {}, asHtml));
      }),
      { seed: 1 },
    );
  });
});
