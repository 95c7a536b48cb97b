import { Hold } from '../../../base/faults/hold.ts';
import { suggestion } from '../../../base/text/closest.ts';
import type { Image } from '../../../page/drawing/image.ts';
import type { Color } from '../../../page/drawing/sheet.ts';
import type { Page } from '../../../page/model/page.ts';
import { hexColor } from '../color.ts';
import type { TextStyle } from '../theme.ts';
import type { CodedBarcode, Codes } from './compile-codes.ts';

/** What the codes so far have switched on. It lasts to the end of the document. */
interface Pen {
  readonly style?: TextStyle;
  readonly color?: Color;
  readonly underline?: 'all' | 'words';
  readonly grid?: boolean;
  readonly margin?: number;
  readonly offset?: readonly [x: number, y: number];
}

/** A stretch of a line in one pen, or a picture, which takes no columns. */
export interface Piece {
  readonly column: number;
  readonly text: string;
  readonly pen: Pen;
  readonly image?: Image;
  readonly barcode?: CodedBarcode & { readonly data: string };
}

/** The grid has the codes taken out and the text closed up. */
export interface DecodedPage extends Page {
  /** By index of line. */
  readonly pieces?: readonly (readonly Piece[])[];
}

const CODE = /^(?:[FMR]\d|U[012]|[ABIV][01]|W[12]|E[\dA-Fa-f]{6}|X\d{8}|[GP]\S+ ?|C[A-Z])/;
/** The old fax codes are other names for font slots. */
const FAX_SLOTS: Readonly<Record<string, string>> = { B1: '0', B0: '1', V1: '2', V0: '1', W2: '3', W1: '1' };
const UNDERLINES = [undefined, 'all', 'words'] as const;
const POINTS_PER_TENTH_INCH = 7.2;
const POINTS_PER_TWIP = 72 / 1440;

export async function* decodePages(
  pages: AsyncIterable<Page>,
  codes: Codes,
  warn: (message: string) => void,
): AsyncIterable<DecodedPage> {
  let pen: Pen = {};
  let where = '';

  function defined<Found>(key: string, name: string, known: ReadonlyMap<string, Found>, code: string): Found {
    const found = known.get(name);
    if (found) return found;
    const problem = `${codes.introducer}${code.trim()} on ${where} names nothing in "${key}".`;
    throw new Hold(codes.place.at(key).describe(`${problem} ${suggestion(name, known.keys())}`), {
      code: 'design-failed',
    });
  }

  function change(code: string): Pen {
    const argument = code.slice(1);
    const slot = FAX_SLOTS[code] ?? (code[0] === 'F' ? argument : undefined);
    if (slot) return { style: defined('fonts', slot, codes.fonts, code) };
    switch (code[0]) {
      case 'U':
        return { underline: UNDERLINES[Number(argument)] };
      case 'A':
        return { grid: argument === '1' };
      case 'E':
        return { color: hexColor(argument) };
      case 'M':
        return { margin: Number(argument) * POINTS_PER_TENTH_INCH };
      case 'X':
        return {
          offset: [Number(code.slice(5)) * POINTS_PER_TWIP, Number(code.slice(1, 5)) * POINTS_PER_TWIP],
        };
      case 'I':
        return {};
      default:
        warn(
          codes.place.describe(
            `The code ${codes.introducer}${code[0]} has no effect in a PDF, and is left out.`,
          ),
        );
        return {};
    }
  }

  function decodeLine(line: string): Piece[] {
    const [before = '', ...coded] = line.split(codes.introducer);
    const pieces: Piece[] = [{ column: 1, text: before, pen }];
    let column = 1 + before.length;
    for (const part of coded) {
      const code = CODE.exec(part)?.[0];
      let text = code ? part.slice(code.length) : codes.introducer + part;
      if (code?.startsWith('G')) {
        const image = defined('images', code.slice(1).trim().toUpperCase(), codes.images, code);
        pieces.push({ column, text: '', pen, image });
      } else if (code?.startsWith('C')) {
        const barcode = defined('barcodes', code.slice(1), codes.barcodes, code);
        const data = barcode.length ? text.slice(0, barcode.length) : (text.split(' ', 1)[0] ?? '');
        pieces.push({ column, text: '', pen, barcode: { ...barcode, data: data.trim() } });
        text = text.slice(data.length);
      } else if (code) pen = { ...pen, ...change(code) };
      pieces.push({ column, text, pen });
      column += text.length;
    }
    return pieces;
  }

  let number = 0;
  for await (const page of pages) {
    number++;
    if (Object.keys(pen).length === 0 && !page.lines.some((line) => line.includes(codes.introducer))) {
      yield page;
      continue;
    }
    const pieces = page.lines.map((line, index) => {
      where = `line ${index + 1} of the document's page ${number}`;
      return decodeLine(line);
    });
    const lines = pieces.map((line) => line.reduce((whole, { text }) => whole + text, '').trimEnd());
    // Columns have moved on the lines that held codes, so the host's own bold and underline no longer fit them.
    const unmoved = ({ line }: { line: number }): boolean => lines[line - 1] === page.lines[line - 1];
    yield {
      ...page,
      lines,
      pieces,
      styles: page.styles?.filter(unmoved),
      overstrikes: page.overstrikes?.filter(unmoved),
    };
  }
}
