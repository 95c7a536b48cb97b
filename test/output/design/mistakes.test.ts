import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { ROOT } from '../../support/fanfold.ts';
import { mistakes } from './render.ts';

const table = 'table: { rows: { fields: { qty: 1-3 } }, at: [0, 0], bottom: 99';

it.each([
  ['txet: { value: a, at: [0, 0] }', '"txet" is not a setting here. Did you mean "text"?'],
  ['group: { elements: [{ text: { value: a, at: [0, 0], colour: red } }] }', 'Did you mean "color"?'],
  ['text: { value: a, at: [2 miles, 0] }', '"2 miles" is not a length'],
  ['text: { value: a, at: [2] }', 'Give two lengths'],
  ['text: { value: a }', '"at" is missing'],
  ['text: { value: "{{ page.nmber }}", at: [0, 0] }', 'Did you mean "number"?'],
  ['text: { value: a, at: [0, 0], font: Helvetika }', 'Did you mean "Helvetica"?'],
  ['text: { value: a, at: [0, 0], color: rde }', '"rde" is not a colour'],
  ['{ copy: {}, when: pgae.first }', 'Did you mean "page"?'],
  ['{ copy: {}, else: [] }', '"else" needs a "when"'],
  ['{ copy: {}, trace: a }', 'An entry has one element'],
  ['set: { total: 1 }', '"total" is not listed under "variables"'],
  ['image: { file: ../logo.png, at: [0, 0] }', 'outside the config folder'],
  ['image: { file: "{{ job.name }}", at: [0, 0] }', 'must start with a folder'],
  ['image: { file: "../{{ job.name }}", at: [0, 0] }', 'must start with a folder'],
  ['image: { file: "logos/{{ job.name }}.png", at: [0, 0] }', 'No file in the config folder fits'],
  ['image: { file: customers.csv, at: [0, 0] }', 'cannot be used as an image'],
  ['link: { url: "file:///etc", at: [0, 0], width: 1, height: 1 }', 'A link must start with'],
  ['include: { file: designs/d.yaml }', 'A file cannot include itself'],
  [`${table}, columns: [{ field: qyt, width: 50 }] }`, 'The rows have no field "qyt"'],
  [`${table}, columns: [{ field: qty, width: 50 }], trailer: { cells: [a, b] } }`, 'only 1 column'],
  [
    `{ when: page.first, ${table}, columns: [{ field: qty, width: 50 }] } }`,
    'A table decides how many pages',
  ],
])('names the line of %s', async (element, message) => {
  const said = await mistakes(`elements:\n  - copy: {}\n  - ${element}\n`);
  expect(said).toMatch(/designs.d\.yaml:3:\d+: /);
  expect(said).toContain(message);
});

it('explains a colour that YAML took for a comment', async () => {
  expect(await mistakes('style:\n  color: #ff0000\nelements: []')).toMatch(/:2:3: Put the colour in quotes/);
});

it('names the line within a cover, with or without a list', async () => {
  const elements = 'elements:\n      - copy: { font: No }';
  expect(await mistakes(`elements: []\ncover:\n    ${elements}`)).toMatch(/:4:17: There is no font/);
  expect(await mistakes(`elements: []\ncover:\n  - ${elements}`)).toMatch(/:4:17: There is no font/);
});

it('reports several mistakes at once', async () => {
  const said = await mistakes('elements:\n  - copy: { font: A }\n  - copy: { color: b }');
  expect(said.split('\n')).toHaveLength(2);
});

it('suggests the design that was meant', async () => {
  const said = await mistakes('elements: []', {
    report: { design: 'invoce' },
    files: { 'designs/invoice.yaml': '' },
  });
  expect(said).toMatch(/fanfold.yaml:\d+:\d+: .*Did you mean "designs\/invoice.yaml"/);
});

it('gives editors a schema', () => {
  const schema = readFileSync(`${ROOT}schema/design.schema.json`, 'utf8');
  expect(JSON.parse(schema).required).toEqual(['elements']);
  expect(schema).toContain('"carriedForward"');
});
