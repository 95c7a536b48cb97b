import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { rebase } from '../../../console/designer/publish/rebase.ts';
import { append, type Path, set, swap, valueAt } from '../../../console/designer/yaml/edit-yaml.ts';
import { readYaml } from '../../../console/designer/yaml/read-yaml.ts';
import { ROOT } from '../../support/fanfold.ts';

const DESIGN = `# Ours
page:   {size: A4}   # odd spacing
elements:
# The logo
- image: { file: 'a.png', at: [20mm,   10mm] }  # top left
# The words
- text:
    value: |
      Two
      lines
    at: [1, 2] # here
  when: page.first

# The end
style: { size: 9 }
`;

describe('an edit changes only its own stretch of the file', () => {
  it.each([
    ['a part of a list', set(['elements', 0, 'image', 'at'], ['25mm', '10mm']), '[20mm,', '[25mm,'],
    [
      'a new key between braces',
      set(['page', 'orientation'], 'landscape'),
      'A4}',
      'A4, orientation: landscape}',
    ],
    [
      'a new key in a block',
      set(['elements', 1, 'text', 'bold'], true),
      '# here\n',
      '# here\n    bold: true\n',
    ],
    [
      'a block of text',
      set(['elements', 1, 'text', 'value'], '{{ a }}: #1'),
      '|\n      Two\n      lines',
      '"{{ a }}: #1"',
    ],
    ['a code', set(['style', 'size'], '0010'), 'size: 9', 'size: "0010"'],
    ['maps on the way', set(['colors', 'brand'], '#123'), '9 }\n', '9 }\ncolors: { brand: "#123" }\n'],
    ['a removed key', set(['elements', 1, 'when'], undefined), '  when: page.first\n', ''],
    ['a removed key between braces', set(['elements', 0, 'image', 'file'], undefined), "file: 'a.png', ", ''],
    ['a removed element, with its own comments', set(['elements', 0], undefined), /# The logo\n.*\n/, ''],
    [
      'a new element',
      append(['elements'], { box: { width: 5 } }),
      'page.first\n',
      'page.first\n- box: { width: 5 }\n',
    ],
    ['swapped elements', swap(['elements'], 0), /(# The logo.*left\n)(.*first\n)/s, '$2$1'],
  ])('%s', (_, edit, from, to) => {
    const expected = DESIGN.replace(from, to);
    expect(edit(DESIGN)).toBe(expected);
    expect(edit(DESIGN.replaceAll('\n', '\r\n'))).toBe(expected.replaceAll('\n', '\r\n'));
  });

  it('fills an empty list as a block', () => {
    expect(append(['elements'], { box: { width: 5 } })('elements: [] # none\n')).toBe(
      'elements: # none\n  - box: { width: 5 }\n',
    );
  });

  it('refuses a broken file, and a setting behind an alias', () => {
    expect(() => set(['a'], 1)('a: [1')).toThrow('not valid YAML');
    expect(() => set(['b', 'x'], 2)('a: &one { x: 1, y: 2 }\nb: *one\n')).toThrow('alias');
  });

  it("gives any value of the example's design any text, and keeps its comments and other lines", () => {
    const text = readFileSync(join(ROOT, 'examples/invoices/designs/invoice.yaml'), 'utf8');
    const leaves = (value: unknown, path: Path): Path[] =>
      typeof value === 'object'
        ? Object.entries(value!).flatMap(([key, inner]) =>
            leaves(inner, [...path, Array.isArray(value) ? Number(key) : key]),
          )
        : [path];
    const property = fc.property(
      fc.constantFrom(...leaves(parse(text), [])),
      fc.string({ unit: 'grapheme' }),
      (path, value) => {
        const edited = set(path, value)(text);
        expect(valueAt(parse(edited), path)).toBe(value);
        expect(text.split('\n').filter((line) => !edited.includes(line)).length).toBeLessThanOrEqual(2);
      },
    );
    fc.assert(property, { seed: 3, numRuns: 40 });
  });
});

describe('numbers and codes that the file spells in its own way', () => {
  const odd = 'list:\n  - { price: 1.50, form: 007, account: 12E4, card: 12345678901234567890 }\n';
  const meant = { price: 1.5, form: '007', account: '12E4', card: '12345678901234567890' };

  it('are copied as they are', () => {
    const copied = append(['list'], valueAt(readYaml(odd), ['list', 0]))(odd).slice(odd.length);
    expect(copied).toContain('price: 1.50,');
    expect(parse(copied)).toEqual([meant]);
  });

  it('survive an edit that writes the file anew', () => {
    // A key in the long form cannot be spliced.
    const edited = set(['key'], '\u00a0a\n\u00a0b')(`${odd}?   key\n`);
    expect(edited).toContain('price: 1.50,');
    expect(parse(edited)).toEqual({ list: [meant], key: '\u00a0a\n\u00a0b' });
  });

  it('can be changed to what YAML would take for the same', () => {
    expect(set(['list', 0, 'form'], 7)(odd)).toBe(odd.replace('007', '7'));
    expect(set(['list', 0, 'price'], 1.5)(odd)).toBe(odd.replace('1.50', '1.5'));
  });

  it('are seen through a merged anchor', () => {
    expect(readYaml('a: &a { form: 007 }\nb: { <<: *a }')).toMatchObject({ b: { form: '007' } });
  });
});

describe("taking in somebody's newer version", () => {
  const version = (text: string) => ({ version: text, names: ['d.yaml'], texts: { 'd.yaml': text } });
  const mine = { 'd.yaml': { text: DESIGN.replace('size: 9', 'size: 11') } };

  it('keeps both changes where they are apart, and refuses where they meet', () => {
    const theirs = DESIGN.replace('A4', 'A5');
    expect(rebase(mine, version(DESIGN), version(theirs))).toEqual({
      'd.yaml': { text: theirs.replace('size: 9', 'size: 11') },
    });
    expect(() => rebase(mine, version(DESIGN), version(DESIGN.replace('size: 9', 'size: 8')))).toThrow(
      'same part of d.yaml',
    );
  });
});
