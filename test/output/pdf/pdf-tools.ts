import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { type PdfOptions, writePdf } from '../../../shared/output/pdf/write-pdf.ts';
import type { Operation, Sheet } from '../../../shared/page/drawing/sheet.ts';
import { ROOT } from '../../support/fanfold.ts';
import { hasTool } from '../../support/outside.ts';
import { scratch } from '../../support/scratch.ts';

export const hasCheckers = ['qpdf', 'pdftotext', 'pdftoppm'].every(hasTool);

export function sheet(...operations: Operation[]): Sheet {
  return { width: 200, height: 100, operations };
}

export function sheetSaying(text: string): Sheet {
  return sheet({ kind: 'lines', x: 10, y: 10, columnWidth: 6, lineHeight: 12, lines: [text] });
}

export function pdfOf(sheets: Iterable<Sheet> | AsyncIterable<Sheet>, options?: PdfOptions) {
  return buffer(writePdf(sheets, options));
}

export function fontFile(name: string) {
  return readFileSync(join(ROOT, `fonts/${name}.ttf`));
}

/** Runs a tool on the PDF, which stands where `FILE` does. It throws unless the tool exits with 0. */
export function tool(pdf: Uint8Array, command: string, ...args: string[]) {
  const file = join(scratch({ 'a.pdf': pdf }), 'a.pdf');
  return execFileSync(
    command,
    args.map((arg) => (arg === 'FILE' ? file : arg)),
    { maxBuffer: 1 << 28, stdio: 'pipe' },
  );
}

export function checkSyntax(pdf: Uint8Array, password = '') {
  return tool(pdf, 'qpdf', `--password=${password}`, '--check', 'FILE').toString();
}

/** Each word's box, in points from the top left corner, as Poppler finds it. */
export function wordsOf(pdf: Uint8Array) {
  const html = tool(pdf, 'pdftotext', '-bbox', 'FILE', '-').toString();
  return [...html.matchAll(/<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)].map(
    (match) => {
      const [left, top, right, bottom] = match.slice(1, 5).map(Number);
      return { text: match[5], left, top, right, bottom };
    },
  );
}

/** The first page as Poppler draws it: a function from a place in points to its red, green and blue. */
export function pictureOf(pdf: Uint8Array, dotsPerPoint = 1, ...args: string[]) {
  const ppm = tool(pdf, 'pdftoppm', '-r', `${72 * dotsPerPoint}`, '-l', '1', ...args, 'FILE');
  const [header, width] = /^P6\s(\d+)\s\d+\s255\s/.exec(ppm.toString('latin1', 0, 40))!;
  return (x: number, y: number) => {
    const at =
      header.length + (Math.floor(y * dotsPerPoint) * Number(width) + Math.floor(x * dotsPerPoint)) * 3;
    return [...ppm.subarray(at, at + 3)];
  };
}

/** The nearest of the eight pure colours. */
export function colorName(rgb: number[]) {
  const index = rgb.reduce((bits, level) => bits * 2 + Number(level > 127), 0);
  return ['black', 'blue', 'green', 'cyan', 'red', 'magenta', 'yellow', 'white'][index];
}

/** How many square points of a box are inked. */
export function inkIn(
  picture: ReturnType<typeof pictureOf>,
  x: number,
  y: number,
  width: number,
  height: number,
) {
  let ink = 0;
  for (let down = 0; down < height; down += 0.25) {
    for (let across = 0; across < width; across += 0.25)
      ink += (255 - picture(x + across, y + down)[1]) / 255 / 16;
  }
  return ink;
}
