import { Hold } from '../../../base/faults/hold.ts';
import { messageOf } from '../../../base/faults/message-of.ts';
import { type BarcodeTools, drawBarcode } from '../../../page/barcodes/draw-barcode.ts';
import type { Encoded } from '../../../page/barcodes/encode-barcode.ts';
import { barsOf, hexagonPath, MAXICODE_SIZE, matrixPath } from '../../../page/barcodes/shapes.ts';
import { type BarcodeType, SYMBOLOGIES } from '../../../page/barcodes/symbologies.ts';
import type { Font } from '../../../page/drawing/font.ts';
import { measureText } from '../../../page/drawing/measure-text.ts';
import type { Path, PathSegment } from '../../../page/drawing/path.ts';
import type { Color, Operation } from '../../../page/drawing/sheet.ts';
import { Undrawable } from '../picture.ts';
import type { SymbolPlan } from './symbol-plan.ts';

/** What the descriptor asks of each symbol. Lengths are in points, and undefined where they are left open. */
export interface SymbolStyle {
  readonly color: Color;
  readonly module: number | undefined;
  readonly width: number | undefined;
  readonly height: number | undefined;
  readonly ratio: number | undefined;
  readonly font: Font;
  readonly size: number;
}

/** The top left corner of the bars, in points, and the flags of the symbol's data. */
export interface Placement {
  readonly x: number;
  readonly y: number;
  readonly flags: number;
}

/** A path, its extent in its own units, and the size of those in points. */
interface Marks {
  readonly path: Path;
  readonly across: number;
  readonly down: number;
  readonly unit: readonly [number, number];
}

export const MIL = 72 / 1000;
const FLAG = { noText: 0x80, above: 0x40, below: 0x20, asterisks: 0x10, noBars: 0x04 };
const LEAST_HEIGHT = 250 * MIL;
const BEARER = { thickness: 2, quietZone: 10 };
const TEXT_GAP = 1.5;

export function drawSymbol(
  plan: SymbolPlan,
  style: SymbolStyle,
  at: Placement,
  tools: BarcodeTools,
): Operation[] {
  const { x, y, flags } = at;
  if (plan.shape === 'retail' && !(flags & FLAG.noBars)) return retail(plan, style, at);
  const { color, font, size } = style;
  const encoded = plan.shape === 'retail' ? {} : encode(plan, tools);
  const text = flags & FLAG.noText ? '' : readable(plan, encoded, flags);
  if (flags & FLAG.noBars) return text ? [{ kind: 'text', text, font, size, color, x, y }] : [];

  const { path, across, down, unit } = marksOf(plan, style, encoded);
  const marks: Operation = { kind: 'path', path, fill: color, evenOdd: plan.shape === 'hexagons' };
  const bars: Operation = { kind: 'group', operations: [marks], transform: [unit[0], 0, 0, unit[1], x, y] };
  if (!text) return [bars];
  const gap = TEXT_GAP + (plan.bearers ? BEARER.thickness * unit[0] : 0);
  const isAbove = flags & FLAG.above || (plan.textAbove && !(flags & FLAG.below));
  const baseline = isAbove ? y - gap - size * 0.15 : y + down * unit[1] + gap + size * 0.75;
  const left = x + Math.max(0, across * unit[0] - measureText(text, font, size)) / 2;
  return [bars, { kind: 'text', text, font, size, color, x: left, y: baseline }];
}

function encode(plan: SymbolPlan, { encoder }: BarcodeTools): Encoded {
  const options = { ...plan.options, ...(plan.text === true ? { includetext: true } : {}) };
  let fault: unknown;
  for (const size of plan.size ? [plan.size, {}] : [{}]) {
    try {
      const [encoded] = encoder(plan.encoder, plan.data, { ...options, ...size });
      if (encoded) return encoded;
    } catch (error) {
      fault = error;
    }
  }
  throw new Undrawable(
    `its data cannot be encoded as ${plan.encoder}: ${messageOf(fault).replace(/^bwip\S*: /, '')}`,
  );
}

function readable({ text = '', encoder }: SymbolPlan, { txt = [] }: Encoded, flags: number): string {
  const isCode39 = encoder.startsWith('code39');
  const shown =
    text === true
      ? txt
          .map(([part]) => part)
          .join('')
          .replace(/^\*(.*)\*$/, '$1')
      : text;
  return isCode39 && flags & FLAG.asterisks ? `*${shown}*` : shown;
}

function marksOf(plan: SymbolPlan, style: SymbolStyle, encoded: Encoded): Marks {
  const moduleFor = (across: number): number =>
    style.width ? style.width / across : (style.module ?? (plan.mils ?? 13) * MIL);
  if (plan.shape === 'hexagons') {
    const { module } = SYMBOLOGIES.maxicode;
    return { path: hexagonPath(encoded), ...MAXICODE_SIZE, unit: [module, module] };
  }
  if (plan.shape === 'matrix') {
    const [across, down] = [encoded.pixx ?? 1, encoded.pixy ?? 1];
    const module = moduleFor(across);
    const row = plan.modulesHigh ? (style.height ?? plan.modulesHigh * module) : module;
    return { path: matrixPath(encoded), across, down, unit: [module, row] };
  }
  const bars = barsOf(encoded, plan.ratio && (style.ratio ?? plan.ratio));
  const across = bars.reduce((right, { left, width }) => Math.max(right, left + width), 0);
  if (plan.shape === 'postal') {
    const down = bars.reduce((highest, { top }) => Math.max(highest, top), 0);
    const path = bars.map(
      ({ left, width, bottom, top }): PathSegment => ['rectangle', left, down - top, width, top - bottom],
    );
    return { path, across, down, unit: [1, 1] };
  }
  const { thickness, quietZone } = BEARER;
  const margin = plan.bearers === 'box' ? quietZone + thickness : 0;
  const module = moduleFor(across + 2 * margin);
  const usual = plan.modulesHigh ? plan.modulesHigh * module : Math.max(LEAST_HEIGHT, 0.15 * across * module);
  const down = (style.height ?? usual) / module;
  const path = bars
    .filter(({ width }) => width > 0)
    .map(({ left, width }): PathSegment => ['rectangle', left, 0, width, down]);
  for (const top of plan.bearers ? [-thickness, down] : [])
    path.push(['rectangle', -margin, top, across + 2 * margin, thickness]);
  for (const left of margin ? [-margin, across + quietZone] : [])
    path.push(['rectangle', left, 0, thickness, down]);
  return { path, across, down, unit: [module, module] };
}

/** The height of these takes in their digits. They are drawn without the white ground, as a printer draws them. */
function retail({ encoder, data }: SymbolPlan, style: SymbolStyle, { x, y, flags }: Placement): Operation[] {
  const moduleWidth = style.width ? undefined : (style.module ?? 13 * MIL);
  const settings = { type: encoder as BarcodeType, quietZone: 0, text: !(flags & FLAG.noText), moduleWidth };
  try {
    const { operations } = drawBarcode(settings, data, {
      x,
      y,
      width: style.width,
      height: style.height,
      color: style.color,
    });
    return operations.slice(1);
  } catch (error) {
    throw error instanceof Hold ? new Undrawable(error.message.replace(/\. [^.]*\.$/, '')) : error;
  }
}
