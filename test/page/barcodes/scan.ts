import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { writePdf } from '../../../shared/output/pdf/write-pdf.ts';

// Left alone, the scanner would download its WebAssembly.
const wasm = readFileSync(createRequire(import.meta.url).resolve('zxing-wasm/reader/zxing_reader.wasm'));
prepareZXingModule({ overrides: { wasmBinary: wasm } });

/** The barcodes on a PDF's first page, as a scanner reads them from its picture. */
export function scanPdf(pdf: Uint8Array, options = {}) {
  const picture = execFileSync('pdftoppm', ['-r', '300', '-gray', '-png', '-singlefile', '-'], {
    input: pdf,
  });
  return readBarcodes(picture, options);
}

export async function scanDrawing({ operations, width, height }, options = {}) {
  return scanPdf(await buffer(writePdf([{ width, height, operations }])), options);
}
