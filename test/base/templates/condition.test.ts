import { describe, expect, it } from 'vitest';
import { Hold } from '../../../shared/base/faults/hold.ts';
import { ConfigError } from '../../../shared/base/settings/place.ts';
import { holds, render } from './try-template.ts';

const values = {
  total: '1,234.50-',
  count: '1,234',
  code: '007',
  name: 'ABC',
  none: '  ',
  due: '31/01/24',
  page: { number: 1 },
  spool: {},
};

describe('a condition', () => {
  it.each([
    ['total < 0', true],
    ['total == -1234.5', true],
    ['code == 7', true],
    ['code == "7"', false],
    ['code != "007"', false],
    ['code < "10"', true],
    ['name > "ABB"', true],
    ['name > 0', false],
    ['name < 0', false],
    ['name > "000"', false],
    ['name == 0', false],
    ['none', false],
    ['not none', true],
    ['none == blank', true],
    ['code == blank', false],
    ['none == 0', true],
    ['none > 0', false],
    ['spool.user == ""', true],
    ['spool.user == nil', true],
    ['name and none', false],
    ['none or name', true],
    ['(none and name) or page.number == 1', true],
    ['none and (name or page.number == 1)', false],
    ['name and (not none)', true],
    ['(not name and none) or none', false],
    ['(name | downcase) == "abc"', true],
    ['name contains "B"', true],
    ['name == "(not x"', false],
    ['(0.1 | plus: 0.2) == 0.3', true],
    ['(due | host_date: "DMY") < "2024-02-01"', true],
    ['name | is_email', false],
    ['{{ total < 0 }}', true],
    ['count > 0', true],
    ['"9007199254740993" > "9007199254740992"', true],
  ])('%s is %s', (source, expected) => {
    expect(holds(source, values)).toBe(expected);
  });

  it('holds the document when the answer depends on a guess, until the decimal mark is set', () => {
    expect(() => holds('count > 100', values)).toThrow(Hold);
    expect(() => holds('count > 100', values)).toThrow('"1,234" could mean 1234 or 1.234');
    expect(holds('count > 100', values, { decimalMark: '.' })).toBe(true);
    expect(holds('count > 100', values, { decimalMark: ',' })).toBe(false);
  });

  it.each([
    ['totl > 0', 'Did you mean "total"?'],
    ['(totl | abs) > 0', 'Did you mean "total"?'],
    ['(total | abss) > 0', 'Did you mean "abs"?'],
    ['total = 0', 'Compare with =='],
    ['total >', 'lacks a value'],
    ['name == NEW YORK', 'Put text in quotes'],
    ['name and code or none', 'Add parentheses'],
    ['{{ total }} > 0', 'without braces'],
    ['(total > 0', 'parentheses'],
    ['', 'empty'],
  ])('refuses %s', (source, advice) => {
    expect(() => holds(source, values)).toThrow(ConfigError);
    expect(() => holds(source, values)).toThrow(advice);
  });

  it('means the same inside a template', () => {
    const source = '{% if total < 0 %}credit{% endif %}{% if empty_field %}!{% endif %}';
    expect(render(source, { ...values, empty_field: '' })).toBe('credit');
  });
});
