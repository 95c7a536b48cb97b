import { Hold } from '../../base/faults/hold.ts';
import type { Font } from '../drawing/font.ts';
import { loadStandardFont } from '../drawing/load-standard-font.ts';
import { measureText } from '../drawing/measure-text.ts';
import { type PathSegment, rectangle } from '../drawing/path.ts';
import type { Color, Operation, TextOperation } from '../drawing/sheet.ts';
import type { BarcodeSettings } from './barcode-settings.ts';
import { type Encoded, type Encoder, encodeBarcode } from './encode-barcode.ts';
import { type Bar, barsOf, hexagonPath, MAXICODE_SIZE, matrixPath, swissCross } from './shapes.ts';
import { MILLIMETRE, SYMBOLOGIES, type Symbology } from './symbologies.ts';

/** In points. It takes in the quiet zones and the readable text. */
export interface BarcodeBox {
  readonly x: number;
  readonly y: number;
  readonly width?: number | undefined;
  readonly height?: number | undefined;
  readonly color?: Color | undefined;
}

export interface DrawnBarcode {
  readonly operations: Operation[];
  readonly width: number;
  readonly height: number;
}

/** One dot of a 300 dpi printer. */
const MIN_MODULE = 72 / 300;
const SMALL_MODULE = 0.17 * MILLIMETRE;
const LINEAR_MODULE = 0.33 * MILLIMETRE;
const MATRIX_MODULE = 0.5 * MILLIMETRE;
const BAR_HEIGHT = 15 * MILLIMETRE;
const POSTAL_MARGIN = 2 * MILLIMETRE;
const TEXT_SIZE = 9;
const TEXT_BAND = 1.2;
/** In modules: retail digits stand under the bars that encode them. */
const RETAIL = { textSize: 10, guard: 5, height: 69 };
const BLACK: Color = [0, 0, 0];
const WHITE: Color = [1, 1, 1];
const SWISS_LETTERS = /^[\r\n -~\u00a0-\u017fȘșȚț€]*$/;

export interface BarcodeTools {
  readonly encoder: Encoder;
  /** For readable text. */
  readonly font: Font;
}

let loaded: BarcodeTools | undefined;

/** Call it before `drawBarcode`. The encoders are two megabytes that most runs never need. */
export async function loadBarcodes(): Promise<BarcodeTools> {
  if (loaded) return loaded;
  const [bwip, font] = await Promise.all([import('bwip-js'), loadStandardFont('Helvetica')]);
  loaded = { encoder: bwip.default.raw as unknown as Encoder, font };
  return loaded;
}

/** The symbol as vectors on a white ground, at the box's top left. Throws `Hold`. */
export function drawBarcode(
  settings: BarcodeSettings,
  value: string,
  box: BarcodeBox,
  warn: (message: string) => void = () => {},
): DrawnBarcode {
  if (!loaded) throw new Error('loadBarcodes() must be awaited first.');
  const { type, prefix = '', suffix = '' } = settings;
  if (value.trim() === '')
    throw new Hold(
      `The value of the ${type} barcode is blank. Check its field, or draw it only "when:" there is one.`,
      { code: 'barcode-failed' },
    );
  const data = prefix + (settings.trim === false ? value : value.replace(/^[ \r\n]+/, '').trimEnd()) + suffix;
  const encoded = encodeBarcode(loaded.encoder, settings, data);
  if (type === 'swissqr' && !SWISS_LETTERS.test(data))
    warn('A QR-bill has letters beyond the Latin alphabet, which Swiss banks may refuse.');

  const { shape, takes, ...symbology }: Symbology = SYMBOLOGIES[type];
  const bars = barsOf(encoded, takes?.includes('ratio') ? (settings.ratio ?? 3) : undefined);
  const { across, down } = extentOf(shape, encoded, bars);
  const quiet = settings.quietZone ?? (type === 'swissqr' ? (across * 5) / 46 : symbology.quietZone);
  const standard = type === 'swissqr' ? (46 * MILLIMETRE) / across : symbology.module;
  const showsText = settings.text ?? symbology.text ?? false;
  const textSize = settings.textSize ?? TEXT_SIZE;
  const plainBand = showsText ? textSize * TEXT_BAND : 0;

  const fitting = Math.min(
    (box.width ?? Number.POSITIVE_INFINITY) / (across + 2 * quiet),
    down && box.height && shape !== 'postal'
      ? (box.height - plainBand) / (down + 2 * quiet)
      : Number.POSITIVE_INFINITY,
  );
  const natural = standard ?? (down ? MATRIX_MODULE : LINEAR_MODULE);
  const module = settings.moduleWidth ?? (Number.isFinite(fitting) ? fitting : natural);
  const width = (across + 2 * quiet) * module;
  if (module > fitting * 1.001 || module < MIN_MODULE) {
    const needed = Math.ceil(((across + 2 * quiet) * Math.max(module, SMALL_MODULE)) / MILLIMETRE);
    throw new Hold(
      `The ${type} barcode needs ${needed}mm for this value. Give it more room, or shorten the value.`,
      { code: 'barcode-failed' },
    );
  }
  if (standard && Math.abs(module / standard - 1) > 0.05)
    warn(`The ${type} barcode is not of its standard size. Leave out its width and height.`);
  else if (module < SMALL_MODULE)
    warn(`The ${type} barcode's bars are finer than many scanners read. Make it wider.`);

  const color = box.color ?? BLACK;
  const margin = shape === 'postal' ? Math.min(POSTAL_MARGIN, quiet) : down ? quiet * module : 0;
  const [left, top] = [box.x + quiet * module, box.y + margin];
  const band = shape === 'retail' && showsText ? RETAIL.textSize * module : plainBand;
  const barHeight = shape === 'retail' ? RETAIL.height * module : Math.max(BAR_HEIGHT, 0.15 * width);
  const height = down ? down * module + 2 * margin + band : (box.height ?? barHeight + band);
  if (height <= band)
    throw new Hold(`The ${type} barcode is too low for its bars and text. Give it more height.`, {
      code: 'barcode-failed',
    });

  const marks: Operation[] = bars.length > 0 ? [] : modulesOf(type, encoded, color);
  if (bars.length > 0) {
    const path = bars.map((bar) => barIn(bar, shape, down || (height - band) / module, showsText));
    marks.push({ kind: 'path', path, fill: color });
  }
  const operations: Operation[] = [
    { kind: 'path', path: rectangle(box.x, box.y, width, height), fill: WHITE },
    { kind: 'group', operations: marks, transform: [module, 0, 0, module, left, top] },
  ];
  const { font } = loaded;
  const centred = (text: string, x: number, y: number, wanted: number): TextOperation => {
    const size = Math.min(wanted, width / measureText(text, font, 1));
    return { kind: 'text', text, font, size, color, x: x - measureText(text, font, size) / 2, y };
  };
  if (showsText && shape === 'retail') {
    for (const [digit, x, y] of encoded.txt ?? []) {
      // An add-on's digits stand above it.
      const baseline = y > 0 ? top + 8 * module : box.y + height - module;
      operations.push(centred(digit, left + (x - 0.75) * module, baseline, RETAIL.textSize * module));
    }
  } else if (showsText) {
    // Only these show digits that the encoder adds.
    const added = shape === 'linear' && (settings.checkDigit || /^(gs1|itf|interleaved)/.test(type));
    const text = added ? (encoded.txt?.map(([part]) => part).join('') ?? data) : data;
    operations.push(centred(text, box.x + width / 2, box.y + height - textSize * 0.25, textSize));
  }
  return { operations, width, height };
}

/** In modules; `down` is 0 where the height is free. */
function extentOf(shape: Symbology['shape'], encoded: Encoded, bars: readonly Bar[]): typeof MAXICODE_SIZE {
  if (shape === 'hexagons') return MAXICODE_SIZE;
  const last = bars.at(-1);
  if (!last) return { across: encoded.pixx ?? 1, down: encoded.pixy ?? 1 };
  return {
    across: last.left + last.width,
    down: shape === 'postal' ? Math.max(...bars.map(({ top }) => top)) : 0,
  };
}

function barIn(bar: Bar, shape: Symbology['shape'], down: number, showsText: boolean): PathSegment {
  if (shape === 'postal') return ['rectangle', bar.left, down - bar.top, bar.width, bar.top - bar.bottom];
  if (shape !== 'retail' || !showsText) return ['rectangle', bar.left, 0, bar.width, down];
  const isAddOn = bar.top < 71;
  const top = isAddOn ? RETAIL.textSize : 0;
  return ['rectangle', bar.left, top, bar.width, down - top + (bar.bottom < 0 ? RETAIL.guard : 0)];
}

function modulesOf(type: string, encoded: Encoded, fill: Color): Operation[] {
  if (type === 'maxicode') return [{ kind: 'path', path: hexagonPath(encoded), fill, evenOdd: true }];
  const modules: Operation = { kind: 'path', path: matrixPath(encoded), fill };
  if (type !== 'swissqr') return [modules];
  const { edge, field, cross } = swissCross(encoded.pixx ?? 1);
  return [
    modules,
    { kind: 'path', path: edge, fill: WHITE },
    { kind: 'path', path: field, fill },
    { kind: 'path', path: cross, fill: WHITE },
  ];
}
