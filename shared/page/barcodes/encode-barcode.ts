import { Hold } from '../../base/faults/hold.ts';
import { messageOf } from '../../base/faults/message-of.ts';
import type { BarcodeSettings } from './barcode-settings.ts';
import { SYMBOLOGIES, type Symbology } from './symbologies.ts';

/** A symbol as bwip-js gives it. */
export interface Encoded {
  /** Widths of bars and spaces in turn. */
  readonly sbs?: readonly number[];
  /** Each bar's height, and its bottom's height above the baseline, in inches. */
  readonly bhs?: readonly number[];
  readonly bbs?: readonly number[];
  readonly txt?: readonly (readonly [text: string, x: number, y: number])[];
  /** Modules row by row; for MaxiCode, the numbers of the dark ones. */
  readonly pixs?: readonly number[];
  readonly pixx?: number;
  readonly pixy?: number;
}

export type Encoder = (name: string, data: string, options: object) => Encoded[];

/** The most that any symbology holds: a QR code of digits. */
export const MAX_BARCODE_CHARACTERS = 7089;
const MAX_QUOTED = 40;
const PAYMENTS: Readonly<Record<string, { start: RegExp; filter: string }>> = {
  epcqr: { start: /^BCD\r?\n00[12]\r?\n1\r?\n/, filter: 'epc_payment' },
  swissqr: { start: /^SPC\r?\n02\d\d\r?\n1\r?\n/, filter: 'swiss_payment' },
};

/** Throws `Hold` for data that the symbology cannot carry. */
export function encodeBarcode(encoder: Encoder, settings: BarcodeSettings, data: string): Encoded {
  const { type, checkDigit } = settings;
  const symbology: Symbology = SYMBOLOGIES[type];
  const refusal = (cause: string): Hold => {
    const quoted = JSON.stringify(data.length > MAX_QUOTED ? `${data.slice(0, MAX_QUOTED)}...` : data);
    return new Hold(
      `${quoted} cannot be encoded as ${type}: ${cause}. Check the value, or choose another type.`,
      { code: 'barcode-failed' },
    );
  };
  if (data.length > MAX_BARCODE_CHARACTERS) throw refusal(`it has over ${MAX_BARCODE_CHARACTERS} characters`);
  const payment = PAYMENTS[type];
  if (payment && !payment.start.test(data))
    throw refusal(`it is not a payment as ${payment.filter} builds it`);
  const { alphabet } = symbology;
  const [foreign] = (alphabet === 'latin-1' ? /[^\0-ÿ]/u : /\P{ASCII}/u).exec(data) ?? [];
  if (foreign && alphabet !== 'eci' && alphabet !== 'utf-8') throw refusal(`it has no "${foreign}"`);
  const announced = foreign !== undefined && alphabet === 'eci';

  const options = {
    ...symbology.options,
    includetext: symbology.shape === 'linear' || symbology.shape === 'retail' || undefined,
    includecheckintext: checkDigit ? true : undefined,
    ...(checkDigit ? { includecheck: true } : {}),
    ...(settings.errorLevel === undefined ? {} : { eclevel: settings.errorLevel, fixedeclevel: true }),
    checktype: typeof checkDigit === 'string' ? checkDigit : undefined,
    version: settings.size,
    columns: settings.columns,
    rows: settings.rows,
    compact: settings.compact,
    mode: settings.mode,
    binarytext: alphabet === 'latin-1' || undefined,
    parsefnc: announced || undefined,
  };
  try {
    const [encoded] = encoder(
      symbology.encoder ?? type,
      announced ? `^ECI000026${data.replaceAll('^', '^^')}` : completed(type, data),
      Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)),
    );
    if (encoded) return encoded;
  } catch (error) {
    throw refusal(messageOf(error).replace(/^bwip\S*: /, ''));
  }
  throw refusal('it gives no symbol');
}

/** Hosts leave out what never varies: UPC-E's number system, Codabar's start and stop. */
function completed(type: string, data: string): string {
  if (type === 'upce' && /^(\d{6}|\d{10})( |$)/.test(data)) return `0${data}`;
  return type === 'codabar' && !/[A-D]/.test(data) ? `A${data}A` : data;
}
