export const MILLIMETRE = 72 / 25.4;

export type EncoderOptions = Readonly<Record<string, string | number | boolean>>;

export interface Symbology {
  /** `retail` has guard bars between its digits; `postal` has its data in the bars' heights. */
  readonly shape: 'linear' | 'retail' | 'postal' | 'matrix' | 'hexagons';
  /** The name in bwip-js, where it is not ours. */
  readonly encoder?: string;
  readonly options?: EncoderOptions;
  /** The settings that apply, beyond those of every barcode. */
  readonly takes?: readonly string[];
  /** In modules. */
  readonly quietZone: number;
  /** Readable text is shown unless it is turned off. */
  readonly text?: boolean;
  /** `eci`: UTF-8, announced to the scanner. `utf-8`: the payload announces it. Default: ASCII. */
  readonly alphabet?: 'latin-1' | 'eci' | 'utf-8';
  /** In points, where a standard fixes the size. */
  readonly module?: number;
}

const linear = (more: Partial<Symbology> = {}): Symbology => ({ shape: 'linear', quietZone: 10, ...more });
const checked = (more: Partial<Symbology> = {}): Symbology =>
  linear({ takes: ['checkDigit', 'ratio'], ...more });
// The encoder's own gap before an add-on is the widest allowed, which scanners can miss.
const retail = (quietZone: number): Symbology => ({
  shape: 'retail',
  quietZone,
  text: true,
  options: { addongap: 9 },
});
const postal = (quietZone: number): Symbology => ({ shape: 'postal', quietZone, module: 1 });
const matrix = (quietZone: number, takes: string[], more: Partial<Symbology> = {}): Symbology => ({
  shape: 'matrix',
  quietZone,
  takes,
  ...more,
});
const payment = matrix(4, [], {
  encoder: 'qrcode',
  alphabet: 'utf-8',
  options: { eclevel: 'M', fixedeclevel: true },
});

export const SYMBOLOGIES = {
  code128: linear({ alphabet: 'latin-1' }),
  'gs1-128': linear({ text: true }),
  code39: checked(),
  code39ext: checked(),
  code93: linear({ encoder: 'code93ext', options: { includecheck: true } }),
  codabar: checked({ encoder: 'rationalizedCodabar' }),
  interleaved2of5: checked(),
  itf14: linear({ text: true, takes: ['ratio'] }),
  industrial2of5: checked(),
  matrix2of5: checked(),
  msi: linear({ quietZone: 12, takes: ['checkDigit'] }),
  ean13: retail(11),
  ean8: retail(7),
  upca: retail(9),
  upce: retail(9),
  ean2: linear({ quietZone: 7, text: true }),
  ean5: linear({ quietZone: 7, text: true }),
  postnet: postal(9),
  planet: postal(9),
  onecode: postal(9),
  royalmail: postal(2 * MILLIMETRE),
  kix: postal(2 * MILLIMETRE),
  japanpost: postal(2 * MILLIMETRE),
  auspost: postal(6 * MILLIMETRE),
  qrcode: matrix(4, ['errorLevel', 'size'], { alphabet: 'eci' }),
  gs1qrcode: matrix(4, ['errorLevel', 'size']),
  datamatrix: matrix(2, ['size'], { alphabet: 'eci' }),
  gs1datamatrix: matrix(2, ['size']),
  pdf417: matrix(2, ['errorLevel', 'columns', 'rows', 'compact'], { alphabet: 'eci' }),
  azteccode: matrix(1, [], { alphabet: 'eci' }),
  maxicode: { shape: 'hexagons', quietZone: 1, takes: ['mode'], alphabet: 'eci', module: 0.88 * MILLIMETRE },
  epcqr: payment,
  swissqr: payment,
} satisfies Record<string, Symbology>;

export type BarcodeType = keyof typeof SYMBOLOGIES;
