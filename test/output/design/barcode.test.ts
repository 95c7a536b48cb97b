import { expect, it } from 'vitest';
import { hasTool } from '../../support/outside.ts';
import { mistakes, render, scan, spool } from './render.ts';

const report = { fields: { key: { line: 1 } }, split: { by: 'key' } };

it.skipIf(!hasTool('pdftoppm'))('scans back, turned or not, with each page its own data', async () => {
  const { pdfs } = await render(
    `page: { size: A6 }
fields: { words: { line: 1 } }
elements:
  - barcode: { type: qrcode, value: "{{ words }}", at: [10mm, 10mm], width: 30mm }
  - barcode: { type: code128, value: "P{{ page.number }}", at: [90mm, 60mm], width: 40mm, height: 12mm, rotate: 90 }`,
    spool(['Łódź Ωμέγα'], ['second']),
  );
  expect([await scan(pdfs[0]!, 1), await scan(pdfs[0]!, 2)]).toEqual([
    ['P1', 'Łódź Ωμέγα'],
    ['P2', 'second'],
  ]);
});

it('holds only the document whose data cannot be encoded, and warns of a symbol off the page', async () => {
  const design = 'elements:\n  - barcode: { type: ean13, value: "{{ key }}", at: [200mm, 0], width: 40mm }';
  const { pdfs, reasons, warnings } = await render(design, spool(['40063813339X'], ['400638133393']), {
    report,
  });
  expect(pdfs).toHaveLength(1);
  expect(reasons).toEqual([expect.stringMatching(/page 1: designs\/d.yaml:2:5: .*40063813339X/)]);
  expect(warnings).toEqual([expect.stringContaining('The barcode falls off the page')]);
});

it('refuses a setting that the symbology does not have', async () => {
  const design = 'elements:\n  - barcode: { type: code128, value: a, at: [0, 0], errorLevel: H }';
  expect(await mistakes(design)).toMatch(/:2:5: "errorLevel" does not apply to code128/);
});
