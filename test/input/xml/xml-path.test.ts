import { Liquid } from 'liquidjs';
import { expect, test } from 'vitest';
import { xmlValues } from '../../../shared/input/xml/xml-path.ts';
import { path, readXml } from './read-xml.ts';

const { pages } = await readXml(
  `<run day="9"><from>Acme</from><o:order xmlns:o="urn:o" o:id="7" __proto__="p">
    <address type="ship"><city>Leeds</city></address><address type="bill"><city>York</city></address>
    <kit><item sku="k">Kit</item></kit><item sku="a">Bolt</item><item sku="b">Nut <b>M4</b></item>
    <total currency="GBP">9.50</total></o:order></run>`,
  { element: 'order' },
);
const page = pages[0]!;

test.each([
  ['item', ['Bolt', 'Nut M4']],
  ['//item', ['Kit', 'Bolt', 'Nut M4']],
  ['.//@sku', ['k', 'a', 'b']],
  ['item[2]/@sku', ['b']],
  ['item[last()]/text()', ['Nut']],
  ["address[@type='bill']/city", ['York']],
  ['address[city="Leeds"]/@type', ['ship']],
  ['*[@currency]', ['9.50']],
  ['@*', ['7', 'p']],
  ['/run/x:order/@y:id', ['7']],
  ['../from', ['Acme']],
  ['item/../../@day', ['9']],
  ['@constructor', []],
])('%s', (text, expected) => {
  expect(path(text).nodes(page).map(path('.').text)).toEqual(expected);
});

test('a page that is not XML matches nothing', () => {
  expect(path('//a').text({ lines: ['a'] })).toBe('');
});

test.each(['', 'a/', 'a[0]', 'a b', 'a[@x=1]', 'count(a)', 'a///b'])('refuses %j with its place', (text) => {
  expect(() => path(text)).toThrow(/^fanfold\.yaml:7:3: the path/);
});

test('templates read a node as plain values', () => {
  const order = xmlValues(path('.').nodes(page)[0]!);
  const template = '{{ order.id }} {{ order.total }} {{ order.total.currency }} {{ order.address[1].city }}';
  expect(new Liquid().parseAndRenderSync(template, { order })).toBe('7 9.50 GBP York');
});
