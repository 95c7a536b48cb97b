import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect } from 'vitest';
import { stringify } from 'yaml';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { loadConfigFolder } from '../../../index.ts';
import { openPdf } from '../../support/read-pdf.ts';
import { scratch } from '../../support/scratch.ts';
import { site } from '../../support/site.ts';

export const MM = 72 / 25.4;

interface Options {
  files?: Record<string, string | Uint8Array>;
  report?: object;
  settings?: object;
}

/** Pages of a spool, each from its lines. */
export const spool = (...pages: string[][]) => pages.map((lines) => `${lines.join('\n')}\n`).join('\f');

/** A report whose key is the first word of line 1. */
export const KEYED = { fields: { key: { line: 1, column: 1, length: 4 } }, split: { by: 'key' } };

function siteFor(design: string | object | undefined, { files, report, settings }: Options) {
  const deliver = [{ file: { path: '{{ document.number }}.pdf' } }];
  const yaml = typeof design === 'string' ? design : stringify(design ?? {});
  return site(
    {
      ...settings,
      reports: [{ name: 'r', design: design && 'd', input: { format: 'text' }, deliver, ...report }],
    },
    { 'designs/d.yaml': yaml, ...files },
  );
}

/** Runs a spool through the pipeline, which publishes the design first, and reads the PDFs back. */
export async function render(design: string | object | undefined, text = 'x\n', options: Options = {}) {
  const place = siteFor(design, options);
  const job = await place.run(text);
  const pdfs = place.files().map((name) => place.file(name));
  const documents = await Promise.all(pdfs.map((pdf) => readSheets(pdf)));
  return {
    job,
    pdfs,
    documents,
    sheets: documents[0] ?? [],
    texts: documents.map((sheets) => sheets.map(({ text }) => text)),
    reasons: job.documents.flatMap(({ reason }) => reason ?? []),
    warnings: job.documents.flatMap(({ warnings }) => warnings ?? []),
  };
}

/** What `fanfold check` would say. */
export function mistakes(design: string | object, options: Options = {}) {
  return loadConfigFolder(siteFor(design, options).config).then(
    () => 'no mistake',
    (error: Error) => error.message,
  );
}

/** Each page as pdf.js sees it; `x` and `y` are the start of the baseline, from the top left corner. */
export async function readSheets(bytes: Uint8Array, password?: string) {
  const pdf = await openPdf(bytes, password);
  return Promise.all(
    Array.from({ length: pdf.numPages }, async (_, index) => {
      const page = await pdf.getPage(index + 1);
      const [, , width, height] = page.view as [number, number, number, number];
      const items = (await page.getTextContent()).items
        .flatMap((item) => ('str' in item && item.str.trim() ? item : []))
        .map(({ str, transform, width }) => ({
          text: str,
          x: transform[4],
          y: height - transform[5],
          width,
          transform,
        }));
      const find = (text: string) =>
        items.find((item) => item.text === text) ??
        expect.fail(`no "${text}" in ${items.map((item) => item.text)}`);
      return { page, width, height, items, find, text: items.map((item) => item.text).join(' ') };
    }),
  );
}

export function expectNear(actual: Record<string, unknown>, expected: Record<string, number>) {
  for (const [key, value] of Object.entries(expected))
    expect(Math.abs(Number(actual[key]) - value), `${key} is ${actual[key]}, not ${value}`).toBeLessThan(0.5);
}

function raster(pdf: Uint8Array, page: number, ...options: string[]) {
  const file = join(scratch({ 'a.pdf': pdf }), 'a.pdf');
  return execFileSync('pdftoppm', [...options, '-f', `${page}`, '-l', `${page}`, file], { maxBuffer: 1e8 });
}

/** The colour at a point of a page, as Poppler paints it. */
export function colors(pdf: Uint8Array, page = 1) {
  const ppm = raster(pdf, page, '-r', '144');
  const [header, width] = /^P6\s(\d+) \d+\s255\s/.exec(ppm.toString('latin1', 0, 30))!;
  return (x: number, y: number) => {
    const at = header.length + (Math.floor(y * 2) * Number(width) + Math.floor(x * 2)) * 3;
    return ppm.subarray(at, at + 3).toString('hex');
  };
}

// Left to itself, the scanner would download its own code.
const scanner = createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm');
prepareZXingModule({ overrides: { wasmBinary: new Uint8Array(readFileSync(scanner)).buffer } });

export async function scan(pdf: Uint8Array, page = 1) {
  const found = await readBarcodes(new Uint8Array(raster(pdf, page, '-r', '200', '-gray', '-png')), {
    tryHarder: true,
  });
  return found.map(({ text }) => text).sort();
}
