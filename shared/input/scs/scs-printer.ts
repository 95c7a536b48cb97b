import type { TextStyle } from '../../page/drawing/grid-cells.ts';
import { type Findings, hex } from '../reading/findings.ts';
import type { InputSettings } from '../reading/input-settings.ts';
import { NoiseMeter } from '../reading/noise-meter.ts';
import { INCH, POINT, type ScsCarriage } from './scs-carriage.ts';
import type { ScsCodePages } from './scs-code-pages.ts';
import { IDLE_CONTROLS, IDLE_SETTINGS, MOVE, SCS, SET, settingOf, wordAt } from './scs-controls.ts';

/** Characters per inch by the code of Set Character Distance, where they differ from it. */
const PITCH_CODES: Readonly<Record<number, number>> = { 11: 12, 255: 10 };
/** Set Attribute, as 3270 printers take it. */
const ATTRIBUTE = { all: 0x00, highlight: 0x41, underline: 0xf4, bold: 0xf8 } as const;
const DEFAULT_LOCAL_CODE_PAGE = 0xff;

/** Obeys SCS controls. */
export class ScsPrinter {
  transparentBytes = 0;
  readonly #carriage: ScsCarriage;
  readonly #codePages: ScsCodePages;
  readonly #findings: Findings;
  readonly #settings: InputSettings;
  readonly #noise: NoiseMeter;
  #style: TextStyle | undefined;
  #tabStops: number[] = [];
  #lineStops: number[] = [];

  constructor(carriage: ScsCarriage, codePages: ScsCodePages, findings: Findings, settings: InputSettings) {
    this.#carriage = carriage;
    this.#codePages = codePages;
    this.#findings = findings;
    this.#settings = settings;
    this.#noise = new NoiseMeter(findings);
  }

  print(text: string): void {
    this.#noise.text(text.length);
    this.#carriage.print(text, this.#style);
  }

  /** `bytes` hold the whole control, from `at` to `end`. */
  obey(bytes: Buffer, at: number, end: number): void {
    const carriage = this.#carriage;
    const control = bytes[at] as number;
    switch (control) {
      case SCS.NL:
      case SCS.RNL:
      case SCS.IRS:
      case SCS.IRT:
        carriage.newLine();
        break;
      case SCS.PP:
        this.#move(bytes[at + 1] as number, bytes[at + 2] as number);
        break;
      case SCS.CR:
        carriage.toColumn(carriage.leftMargin);
        break;
      case SCS.LF:
        carriage.down(1);
        break;
      case SCS.FF:
      case SCS.RFF:
        carriage.newPage();
        carriage.toColumn(carriage.leftMargin);
        break;
      case SCS.BS:
      case SCS.NBS:
      case SCS.UBS:
        carriage.right(-1);
        break;
      case SCS.HT:
      case SCS.IT:
        carriage.right(
          (this.#tabStops.find((stop) => stop > carriage.column) ?? carriage.column + 1) - carriage.column,
        );
        break;
      case SCS.VT:
        carriage.toLine(this.#lineStops.find((stop) => stop > carriage.line) ?? carriage.line + 1);
        break;
      case SCS.VCS:
        this.#selectChannel(bytes[at + 1] as number);
        break;
      case SCS.CSP:
        this.#set(bytes.subarray(at, end));
        break;
      case SCS.SA:
        this.#setAttribute(bytes[at + 1] as number, bytes[at + 2] as number);
        break;
      case SCS.TRN:
      case SCS.ATRN:
        this.transparentBytes += end - at - 2;
        this.#findings.count('Transparent data, meant for one make of printer, was skipped.', hex(control));
        break;
      case SCS.GE:
      case SCS.SUB:
        this.#findings.count(
          'Characters that the code page lacks were read as blanks.',
          hex(...bytes.subarray(at, end)),
        );
        carriage.right(1);
        break;
      default:
        if (control !== SCS.NUL && !IDLE_CONTROLS.includes(control)) this.#unknown(control);
    }
  }

  #move(kind: number, amount: number): void {
    const carriage = this.#carriage;
    if (kind === MOVE.toColumn) carriage.toColumn(amount || carriage.column);
    else if (kind === MOVE.toLine) carriage.toLine(amount || carriage.line);
    else if (kind === MOVE.right) carriage.right(amount);
    else if (kind === MOVE.down) carriage.down(amount);
    else this.#unknown(SCS.PP, kind);
  }

  /** Channels 1 to 9 are X'81' to X'89', and 10 to 12 X'7A' to X'7C'. Their lines are the vertical tab stops. */
  #selectChannel(code: number): void {
    const carriage = this.#carriage;
    const channel = code & 0x0f;
    const inSpool = channel === 1 ? carriage.topMargin : this.#lineStops[channel - 2];
    const stops = [this.#settings.channels?.[channel] ?? inSpool ?? carriage.line + 1]
      .flat()
      .sort((a, b) => a - b);
    const next = stops.find((stop) => stop > carriage.line);
    if (next) carriage.toLine(next);
    else carriage.newPage(stops[0]);
  }

  #set(control: Buffer): void {
    const carriage = this.#carriage;
    const { setting, parameters } = settingOf(control);
    const [first = 0] = parameters;
    switch (setting) {
      case SET.horizontalFormat:
        this.#setHorizontalFormat(parameters);
        break;
      case SET.verticalFormat:
        this.#setVerticalFormat(parameters);
        break;
      case SET.pageSize:
        this.#setPageSize(wordAt(parameters, 0), wordAt(parameters, 2));
        break;
      case SET.lineDensity:
        carriage.lineHeight = first * POINT || INCH / 6;
        break;
      case SET.lineDistance:
        carriage.lineHeight = wordAt(parameters, 0) || carriage.lineHeight;
        break;
      case SET.characterDistance: {
        const code = parameters.at(-1);
        if (code) carriage.columnWidth = Math.round(INCH / (PITCH_CODES[code] ?? code));
        break;
      }
      case SET.font:
        carriage.columnWidth = wordAt(parameters, 2) || carriage.columnWidth;
        break;
      case SET.codePage:
        this.#codePages.select(wordAt(parameters, 2));
        break;
      case SET.localCodePage:
        if (first === DEFAULT_LOCAL_CODE_PAGE) this.#codePages.reset();
        else this.#codePages.refuse(`local id ${hex(first)}`);
        break;
      case SET.beginBold:
      case SET.endBold:
        this.#setStyle(setting === SET.beginBold, this.#style?.underline);
        break;
      case SET.beginUnderline:
      case SET.endUnderline:
        this.#setStyle(this.#style?.bold, setting === SET.beginUnderline);
        break;
      default:
        if (!IDLE_SETTINGS.includes(setting)) this.#unknown(...control.subarray(0, 4));
    }
  }

  #setHorizontalFormat([columns = 0, left = 0, _right, ...stops]: Buffer): void {
    const carriage = this.#carriage;
    carriage.formWidth = columns * carriage.columnWidth || undefined;
    carriage.lastColumn = carriage.formWidth ? { count: columns, distance: carriage.formWidth } : undefined;
    carriage.leftMargin = left || 1;
    this.#tabStops = [left, ...stops].sort((a, b) => a - b);
  }

  #setVerticalFormat([lines = 0, top = 0, bottom = 0, ...stops]: Buffer): void {
    const carriage = this.#carriage;
    carriage.topMargin = top || 1;
    this.#lineStops = stops;
    // A form of one line is how a host says that there are no pages.
    if (lines <= 1 || this.#settings.pageLength) return;
    const count = bottom || lines;
    carriage.formDepth = lines * carriage.lineHeight;
    carriage.lastLine = { count, distance: count * carriage.lineHeight };
  }

  #setPageSize(width: number, depth: number): void {
    const carriage = this.#carriage;
    if (width) {
      carriage.formWidth = width;
      carriage.lastColumn = undefined;
    }
    if (depth && !this.#settings.pageLength) {
      carriage.formDepth = depth;
      carriage.lastLine = { count: 1, distance: depth };
    }
  }

  #setAttribute(type: number, value: number): void {
    if (type !== ATTRIBUTE.all && type !== ATTRIBUTE.highlight) return;
    this.#setStyle(value === ATTRIBUTE.bold, value === ATTRIBUTE.underline);
  }

  #setStyle(bold = false, underline = false): void {
    this.#style = bold || underline ? { ...(bold && { bold }), ...(underline && { underline }) } : undefined;
  }

  #unknown(...bytes: number[]): void {
    this.#findings.count('Unknown SCS controls were skipped.', hex(...bytes));
    this.#noise.strayControl();
  }
}
