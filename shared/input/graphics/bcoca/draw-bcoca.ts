import { loadBarcodes } from '../../../page/barcodes/draw-barcode.ts';
import { MAX_BARCODE_CHARACTERS } from '../../../page/barcodes/encode-barcode.ts';
import type { Color } from '../../../page/drawing/sheet.ts';
import { BLACK, namedColor, specifiedColor } from '../colors.ts';
import { pointsPerUnit } from '../measure.ts';
import { drawPicture, type Picture, Undrawable } from '../picture.ts';
import type { FindTypeface } from '../typeface.ts';
import { drawSymbol, MIL, type SymbolStyle } from './draw-symbol.ts';
import { planLinear } from './linear-symbols.ts';
import { MATRIX_PLANNERS } from './matrix-symbols.ts';

export interface BarcodeObject {
  /** The body of the Bar Code Data Descriptor. */
  readonly descriptor: Buffer;
  /** The body of each Bar Code Data field. */
  readonly symbols: readonly Buffer[];
}

const MAX_SYMBOLS = 500;
const DESCRIPTOR_BYTES = 23;
const SYMBOL_HEAD_BYTES = 5;
const COLOR_TRIPLET = 0x4e;
const TEXT_SIZE = 9;

/** The symbols of a BCOCA object. `color` takes the place of its descriptor's. */
export function drawBcoca(
  { descriptor, symbols }: BarcodeObject,
  findTypeface: FindTypeface,
  color?: Color,
): Promise<Picture> {
  return drawPicture(async (draft) => {
    const tools = await loadBarcodes();
    const across = pointsPerUnit(descriptor.readUInt8(0), descriptor.readUInt16BE(2));
    const down = pointsPerUnit(descriptor.readUInt8(0), descriptor.readUInt16BE(4));
    // All ones, or zero, leaves a value open.
    const stated = (at: number, size: number, unit: number): number | undefined => {
      const value = descriptor.readUIntBE(at, size);
      return value === 0 || value === 256 ** size - 1 ? undefined : value * unit;
    };
    [draft.width, draft.height] = [stated(6, 2, across) ?? 0, stated(8, 2, down) ?? 0];
    if (symbols.length > MAX_SYMBOLS)
      throw new Undrawable(`it has over ${MAX_SYMBOLS} symbols, which is the limit`);
    const [type, modifier, localId] = [
      descriptor.readUInt8(12),
      descriptor.readUInt8(13),
      descriptor.readUInt8(14),
    ];
    const { font = tools.font, size = TEXT_SIZE } =
      (localId === 0xff ? undefined : findTypeface(localId)) ?? {};
    const ratio = stated(21, 2, 1);
    const style: SymbolStyle = {
      color: color ?? colorOf(descriptor),
      module: stated(17, 1, MIL),
      width: stated(10, 2, across),
      height: stated(18, 2, down * (descriptor.readUInt8(20) || 1)),
      // Its decimal point follows its first digit.
      ratio: ratio && ratio / 10 ** (`${ratio}`.length - 1),
      font,
      size,
    };
    for (const [index, symbol] of symbols.entries()) {
      const place = symbols.length > 1 ? `symbol ${index + 1}: ` : '';
      try {
        const at = {
          flags: symbol.readUInt8(0),
          x: symbol.readUInt16BE(1) * across,
          y: symbol.readUInt16BE(3) * down,
        };
        const bytes = symbol.subarray(SYMBOL_HEAD_BYTES);
        if (bytes.length > 2 * MAX_BARCODE_CHARACTERS)
          throw new Undrawable('it has more data than any barcode holds');
        const plan = (await MATRIX_PLANNERS[type]?.(bytes, modifier)) ?? planLinear(type, modifier, bytes);
        // A field that is blank on this page has no symbol.
        if (plan.data === '') continue;
        draft.operations.push(...drawSymbol(plan, style, at, tools));
        if (plan.omission) draft.omit(place + plan.omission);
      } catch (error) {
        draft.omitFor(error, place);
      }
    }
  });
}

function colorOf(descriptor: Buffer): Color {
  for (let at = DESCRIPTOR_BYTES; at + 1 < descriptor.length; at += descriptor[at] || 1) {
    if (descriptor[at + 1] === COLOR_TRIPLET) return specifiedColor(descriptor.subarray(at + 2)) ?? BLACK;
  }
  return namedColor(descriptor.readUInt16BE(15)) ?? BLACK;
}
