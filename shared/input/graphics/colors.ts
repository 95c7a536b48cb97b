import type { Color } from '../../page/drawing/sheet.ts';

export const BLACK: Color = [0, 0, 0];
export const WHITE: Color = [1, 1, 1];

/** The standard OCA colours from 1, blue, to 16, brown. */
const NAMED: readonly Color[] = [
  0x0000ff, 0xff0000, 0xff00ff, 0x00ff00, 0x00ffff, 0xffff00, 0xffffff, 0x000000, 0x0000aa, 0xff8000,
  0xaa00aa, 0x009200, 0x0092aa, 0xc4a020, 0x838383, 0x903000,
].map((rgb) => [(rgb >> 16) / 255, ((rgb >> 8) & 0xff) / 255, (rgb & 0xff) / 255]);
const COLOR_OF_MEDIUM = 0xff08;
const SPACE = { rgb: 0x01, cmyk: 0x04, highlight: 0x06, lab: 0x08, named: 0x40 } as const;

/** A standard OCA colour. Undefined for the values that mean "the default", and for reserved ones. */
export function namedColor(value: number): Color | undefined {
  if (value === COLOR_OF_MEDIUM) return WHITE;
  return NAMED[(value > 0xff00 && value < 0xff07 ? value & 0xff : value) - 1];
}

/**
 * A colour as every AFP architecture specifies it: a reserved byte, the space, four reserved bytes, four sizes in
 * bits, then the components. Undefined if it is the default, or cannot be read.
 */
export function specifiedColor(specification: Uint8Array): Color | undefined {
  return colorIn(specification[1] ?? 0, specification.subarray(6));
}

/** From the four sizes and the components that follow them. */
export function colorIn(space: number, bytes: Uint8Array): Color | undefined {
  const [first, second = 0, third = 0] = bytes.subarray(4);
  if (first === undefined) return undefined;
  const part = (index: number): number =>
    Math.min(1, (bytes[4 + index] ?? 0) / (2 ** (bytes[index] || 8) - 1));
  switch (space) {
    case SPACE.rgb:
      return [part(0), part(1), part(2)];
    case SPACE.cmyk:
      return [part(0), part(1), part(2), part(3)];
    case SPACE.lab:
      return fromLab(part(0) * 100, (second << 24) >> 24, (third << 24) >> 24);
    case SPACE.named:
      return namedColor((first << 8) | second);
    case SPACE.highlight: {
      // Which ink is loaded is known only to the printer, so it is drawn as that much black.
      const gray = bytes[1] ? 1 - Math.min(third, 100) / 100 : 0;
      return [gray, gray, gray];
    }
    default:
      return undefined;
  }
}

/** CIELAB under D50, to sRGB. */
function fromLab(lightness: number, a: number, b: number): Color {
  const cubed = (t: number): number => (t > 6 / 29 ? t ** 3 : 3 * (6 / 29) ** 2 * (t - 4 / 29));
  const middle = (lightness + 16) / 116;
  const [x, y, z] = [0.9642 * cubed(middle + a / 500), cubed(middle), 0.8249 * cubed(middle - b / 200)];
  const encoded = (linear: number): number =>
    Math.min(1, linear > 0.0031308 ? 1.055 * linear ** (1 / 2.4) - 0.055 : Math.max(0, 12.92 * linear));
  return [
    encoded(3.1339 * x - 1.6169 * y - 0.4906 * z),
    encoded(-0.9788 * x + 1.9161 * y + 0.0335 * z),
    encoded(0.0719 * x - 0.229 * y + 1.4052 * z),
  ];
}
