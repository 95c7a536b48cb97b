import { type BarcodeSettings, barcodeMistake } from '../../../page/barcodes/barcode-settings.ts';
import { drawBarcode, loadBarcodes } from '../../../page/barcodes/draw-barcode.ts';
import type { Color } from '../../../page/drawing/sheet.ts';
import type { Field } from '../definition.ts';
import type { Command, Subcommands } from '../source/command.ts';
import { BARCODE_TYPES, type BarcodeType } from './barcode-types.ts';
import { readColorName } from './colors.ts';
import type { BarcodeDescription, Scope } from './scope.ts';

const POINTS_PER_MIL = 0.072;
/** Printers choose their own. These scan well. */
const MODULE_MILS = { linear: 13, matrix: 20, small: 8 };
const BAR_HEIGHT = 27;
const TEXT_SIZE = 8;
const TEXT_BAND = 1.2;

/** Takes the rest of a FIELD command, where the barcode's parameters and the field's own may be mixed. */
export function readBarcode(
  command: Command,
  scope: Scope,
  fieldSubcommands: Subcommands,
): BarcodeDescription {
  let type: BarcodeType | undefined;
  let mode: number | undefined;
  let height: number | undefined;
  let color: Color | undefined;
  let trims = false;
  let showsText = true;
  const given: Partial<BarcodeSettings> = {};
  const setColor = (): unknown => (color = readColorName(command, scope));
  const own: Subcommands = {
    TYPE: () => (type = readType(command)),
    MOD: () => (mode = command.integer(0, 255)),
    HEIGHT: () => (height = scope.units.size(command, 'y')),
    MODWIDTH(): void {
      const word = command.take('OPTIMAL', 'SMALL');
      if (word !== 'OPTIMAL')
        given.moduleWidth = POINTS_PER_MIL * (word ? MODULE_MILS.small : command.integer(1, 254));
    },
    HRI(): void {
      const where = command.expect('ON', 'OFF', 'BELOW', 'ABOVE');
      showsText = where !== 'OFF';
      if (where === 'ABOVE') command.warn('HRI ABOVE has no effect: the text prints below the bars.');
    },
    HRIFONT: () => (given.textSize = scope.fonts.read(command).size),
    SSASTERISK: () =>
      command.expect('ON', 'OFF') === 'ON' && command.warn('SSASTERISK ON has no effect on the text.'),
    BCCOLOR: setColor,
    BCOLOR: setColor,
    SUPPBLANKS: () => (trims = true),
    RATIO: () => (given.ratio = command.integer(200, 300) / 100),
    BCXPARMS: () => readSymbolParameters(command, type, given),
  };
  const name = command.sees(...Object.keys(own)) ? undefined : command.name();
  command.subcommands({ ...fieldSubcommands, ...own });
  if (!type) {
    const earlier = scope.barcodes.get(name ?? '');
    if (earlier) return earlier;
    throw command.error('A BARCODE needs a TYPE, or the name of one above it.');
  }
  const { shape, modes } = type;
  const base = mode === undefined ? Object.values(modes)[0] : modes[mode];
  if (!base)
    throw command.error(
      `Fanfold does not support MOD ${mode} for this TYPE. It reads ${Object.keys(modes).join(', ')}.`,
    );
  const text = shape === 'linear' && showsText;
  const settings: BarcodeSettings = {
    ...base,
    // The position is that of the symbol itself, and the definition leaves the room around it.
    quietZone: 0,
    trim: false,
    ...(shape !== 'postal' && { moduleWidth: POINTS_PER_MIL * MODULE_MILS[shape] }),
    ...(shape === 'linear' && { text }),
    ...(text && { textSize: TEXT_SIZE }),
    ...given,
  };
  const mistake = barcodeMistake(settings);
  if (mistake) throw command.error(mistake);
  if (height !== undefined && shape !== 'linear')
    command.warn("HEIGHT has no effect: this barcode's standard sets its shape.");
  const bars =
    shape === 'linear'
      ? (height ?? BAR_HEIGHT) + (text ? TEXT_BAND * (given.textSize ?? TEXT_SIZE) : 0)
      : undefined;
  const description = { settings, height: bars, color, trims };
  if (name) scope.barcodes.set(name, description);
  scope.lastSteps.push(loadBarcodes);
  return description;
}

export function barcodeDrawer(
  { settings, height, color, trims }: BarcodeDescription,
  textColor: Color | undefined,
): NonNullable<Field['barcode']> {
  return (value, warn) => {
    const data = trims ? value.trimEnd() : value;
    // The host leaves out UPC-E's number system, which is always 0.
    const whole = settings.type === 'upce' && data.length === 10 ? `0${data}` : data;
    return [
      ...drawBarcode(settings, whole, { x: 0, y: 0, height, color: color ?? textColor }, warn).operations,
    ];
  };
}

function readType(command: Command): BarcodeType {
  const names = Object.keys(BARCODE_TYPES);
  const number = command.seesNumber() ? command.number() : undefined;
  const type =
    Object.values(BARCODE_TYPES).find((one) => one.number === number) ??
    BARCODE_TYPES[command.take(...names) ?? ''];
  if (type) return type;
  throw number === undefined
    ? command.unknown('as a barcode type', names)
    : command.error(`Fanfold does not support barcode type ${number}.`);
}

function readSymbolParameters(
  command: Command,
  type: BarcodeType | undefined,
  given: Partial<BarcodeSettings>,
): void {
  const words = ['E2A', 'NOE2A', 'NOESC', 'SIZE', 'ECLEV', 'SECLEV', 'MODE'] as const;
  for (let word = command.take(...words); word; word = command.take(...words)) {
    // The spool has been decoded, so its text is never still EBCDIC.
    if (word === 'E2A' && /^CP\d+$/.test(command.peek()?.text ?? '')) command.name();
    if (word === 'ECLEV') given.errorLevel = command.expect('L', 'M', 'Q', 'H');
    if (word === 'SECLEV') given.errorLevel = command.integer(0, 8) as BarcodeSettings['errorLevel'];
    if (word === 'MODE') given.mode = command.integer(2, 6);
    if (word !== 'SIZE' || command.take('MIN')) continue;
    const first = command.integer(1, 177);
    const second = command.take('BY') && !command.take('MIN') ? command.integer(1, 177) : undefined;
    if (type === BARCODE_TYPES['2DPDF417'])
      Object.assign(given, { columns: first }, second && { rows: second });
    else if (type === BARCODE_TYPES['2DQRCODE']) given.size = String((first - 17) / 4);
    else given.size = `${first}x${second ?? first}`;
  }
}
