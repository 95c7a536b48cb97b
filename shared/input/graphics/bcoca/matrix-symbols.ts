import { doubleByteRows, EBCDIC_BLANK, SHIFT_IN, SHIFT_OUT } from '../../reading/encodings/code-page.ts';
import { hostText, INTERNATIONAL } from '../host-text.ts';
import { Undrawable } from '../picture.ts';
import type { SymbolPlan } from './symbol-plan.ts';

/** `bytes` are a symbol's special-function parameters, then its data. */
type Planner = (bytes: Buffer, modifier: number) => Promise<SymbolPlan>;

const CONTROL = { ebcdic: 0x80, noEscapes: 0x40, sizeIsFixed: 0x20 };
const SPECIAL = { gs1: 0x80, industry: 0x40, programming: 0x20 };
const RAW = { parsefnc: true, binarytext: true };
const GROUP_SEPARATOR = '\x1d';

/** One character for each byte to be encoded, in the encoder's notation. */
async function dataOf(bytes: Buffer, start: number, from = INTERNATIONAL, to = 'latin1'): Promise<string> {
  const control = bytes.readUInt8(0);
  const given = bytes.subarray(start);
  const text = (control & CONTROL.ebcdic ? await converted(given, from, to) : given).toString('latin1');
  if (control & CONTROL.noEscapes) return text.replaceAll('^', '^^');
  return text.replace(/\^|\\(\\|\d{6}|927\\\d{3})?/g, (whole, escaped: string | undefined) => {
    if (whole === '^') return '^^';
    if (!escaped)
      throw new Undrawable('its data has a backslash that starts no escape sequence that is read');
    return escaped === '\\' ? escaped : `^ECI${escaped.replace('927\\', '000')}`;
  });
}

async function converted(bytes: Buffer, from: number, to: string): Promise<Buffer> {
  const [single, rows] = [hostText(from), await doubleByteRows(from)];
  let text = '';
  for (let at = 0, isDouble = false; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    if (rows && (byte === SHIFT_OUT || byte === SHIFT_IN)) isDouble = byte === SHIFT_OUT;
    else if (!isDouble) text += single(bytes.subarray(at, at + 1));
    else {
      const second = (bytes[++at] ?? 0) - EBCDIC_BLANK;
      text += byte === EBCDIC_BLANK ? '\u3000' : (rows?.[byte]?.[second] ?? '\ufffd');
    }
  }
  const { default: iconv } = await import('iconv-lite');
  const encoded = iconv.encode(text, to);
  if (encoded.filter((byte) => byte === 0x3f).length > text.split('?').length - 1)
    throw new Undrawable('its data has a character that the symbology lacks');
  return encoded;
}

/** A symbol that announces GS1 data has FNC1 first, and for each separator. */
function flagged(data: string, flags: number): string {
  if (flags & SPECIAL.industry)
    throw new Undrawable('it is a symbol with an industry FNC1, which is not drawn');
  return flags & SPECIAL.gs1 ? `^FNC1${data.replaceAll(GROUP_SEPARATOR, '^FNC1')}` : data;
}

function unlinked(isLinked: unknown): string | undefined {
  return isLinked ? 'it is one of a linked set of symbols, and is drawn as one that stands alone' : undefined;
}

/** Where the size is a wish, a larger symbol is drawn if the data needs it. */
function sized(
  bytes: Buffer,
  options: SymbolPlan['size'],
  size: SymbolPlan['size'],
): Pick<SymbolPlan, 'options' | 'size'> {
  return bytes.readUInt8(0) & CONTROL.sizeIsFixed
    ? { options: { ...RAW, ...options, ...size } }
    : { options: { ...RAW, ...options }, size };
}

export const MATRIX_PLANNERS: Readonly<Record<number, Planner>> = {
  28: async (bytes, modifier) => {
    const [columns, rows, flags] = [bytes.readUInt16BE(1), bytes.readUInt16BE(3), bytes.readUInt8(9)];
    const given = flagged(await dataOf(bytes, 10), flags);
    const macro = [undefined, '05', '06'][(flags >> 3) & 3];
    const data = macro ? `[)>\x1e${macro}${GROUP_SEPARATOR}${given}\x1e\x04` : given;
    const size = columns || rows ? { version: `${rows || columns}x${columns || rows}` } : undefined;
    return {
      ...{ shape: 'matrix', encoder: 'datamatrix', mils: 21, omission: unlinked(bytes[5]) },
      data: flags & SPECIAL.programming ? `^PROG${data}` : data,
      ...sized(bytes, { dmre: modifier === 1 }, size),
    };
  },
  29: async (bytes) => {
    const [mode, place, count] = [bytes.readUInt8(1), bytes.readUInt8(2), bytes.readUInt8(3)];
    const options = { ...RAW, mode, ...(place ? { sam: place * 10 + count } : {}) };
    return { shape: 'hexagons', encoder: 'maxicode', data: await dataOf(bytes, 5), options };
  },
  30: async (bytes, modifier) => {
    const [columns, rows, eclevel, macro] = [
      bytes.readUInt8(1),
      bytes.readUInt8(2),
      bytes.readUInt8(3),
      bytes.readUInt16BE(4),
    ];
    return {
      ...{ shape: 'matrix', encoder: 'pdf417', mils: 14, modulesHigh: 4, omission: unlinked(macro) },
      data: await dataOf(bytes, 6 + macro, INTERNATIONAL, 'cp437'),
      options: { ...RAW, columns, eclevel, fixedeclevel: true, compact: modifier === 1, rowmult: 1 },
      size: rows === 0xff ? undefined : { rows },
    };
  },
  32: async (bytes, modifier) => {
    const [conversion, version, level] = [bytes.readUInt8(1), bytes.readUInt8(2), bytes.readUInt8(3)];
    const from = conversion < 2 ? INTERNATIONAL : conversion % 2 ? 939 : 930;
    const hasImages = modifier === 0x12;
    const start = hasImages ? 12 + bytes.readUInt16BE(10) : 9;
    return {
      ...{ shape: 'matrix', encoder: 'qrcode', mils: 12 },
      omission: hasImages && start > 12 ? 'the image in its QR code is not drawn' : unlinked(bytes[4]),
      data: flagged(
        await dataOf(bytes, start, from, conversion < 2 ? 'latin1' : 'cp932'),
        bytes.readUInt8(7),
      ),
      ...sized(
        bytes,
        { eclevel: 'LMQH'.charAt(level & 3), fixedeclevel: true },
        version ? { version: `${version}` } : undefined,
      ),
    };
  },
  38: async (bytes, modifier) => {
    const [layers, level, flags] = [bytes.readUInt8(2), bytes.readUInt8(3), bytes.readUInt8(4)];
    const more = 9 + bytes.readUInt8(8);
    const start = more + 1 + bytes.readUInt8(more);
    const common = { shape: 'matrix', encoder: 'azteccode', mils: 14, omission: unlinked(bytes[6]) } as const;
    if (modifier === 2) return { ...common, data: `${bytes.readUInt8(start)}`, options: { format: 'rune' } };
    const options = {
      ...(level === 0xff ? {} : { eclevel: level }),
      readerinit: (flags & SPECIAL.programming) !== 0,
    };
    const size = { ...(modifier ? { format: 'compact' } : {}), ...(layers === 0xff ? {} : { layers }) };
    return { ...common, data: flagged(await dataOf(bytes, start), flags), ...sized(bytes, options, size) };
  },
  39: async (bytes) => {
    const [version, level] = [bytes.readUInt8(2), bytes.readUInt8(3)];
    const data = flagged(await dataOf(bytes, 7 + bytes.readUInt8(6)), bytes.readUInt8(4));
    const size = version ? { version: `${version}` } : undefined;
    return {
      shape: 'matrix',
      encoder: 'hanxin',
      mils: 12,
      data,
      ...sized(bytes, { eclevel: `L${level || 1}` }, size),
    };
  },
};
