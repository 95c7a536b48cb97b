import { COURIER_PITCH } from '../../page/drawing/font.ts';
import type { StandardFamily } from '../../page/drawing/load-standard-font.ts';

export interface FontLook {
  readonly family: StandardFamily;
  readonly bold: boolean;
  readonly italic: boolean;
  /** In points. An outline font has none of its own. */
  readonly size?: number;
}

const CORE_FAMILIES: Readonly<Record<string, StandardFamily>> = { H: 'Helvetica', N: 'Times' };
/** Pitches whose names round them. */
const EXACT_PITCH: Readonly<Record<string, number>> = { 13: 240 / 18, 17: 240 / 14 };

/** The stand-in for one of IBM's coded fonts or character sets, with or without its prefix: GT12, X0H210BC. */
export function ibmFont(fullName: string): FontLook | undefined {
  const prefix = fullName.length > 4 ? /^(?:X[\dA-GZ]|C[\dA-GZ])(?=\w{4})/.exec(fullName)?.[0] : undefined;
  const name = fullName.slice(prefix?.length ?? 0);

  // Typeface, then B for bold or I for italic, then characters per inch.
  const [, style, pitch] = /^(?:[DLS]0)?(?:[CGLOPRST])([A-Z])(\d\d)$/.exec(name) ?? [];
  if (pitch && Number(pitch) > 0) {
    const size = 72 / (EXACT_PITCH[pitch] ?? Number(pitch)) / COURIER_PITCH;
    return { family: 'Courier', bold: style === 'B', italic: style === 'I', size };
  }

  // Typeface, then 2 to 5 for medium, italic, bold and both. The size comes last but one: 0 is 10, A is 11.
  const [, typeface = '', weight, size] = /^([HN4567])([2-5])(?:\w\w)?([\dA-Z])\w$/.exec(name) ?? [];
  if (weight === undefined || size === undefined) return undefined;
  const digit = Number.parseInt(size, 36);
  return {
    family: CORE_FAMILIES[typeface] ?? 'Courier',
    bold: weight >= '4',
    italic: weight === '3' || weight === '5',
    ...(!prefix?.endsWith('Z') && { size: digit === 0 ? 10 : digit + (digit > 9 ? 1 : 0) }),
  };
}

const FULL_NAMES: readonly (readonly [RegExp, StandardFamily])[] = [
  [/^(courier|liberation ?mono)/i, 'Courier'],
  [/^(arial|helvetica|liberation ?sans)/i, 'Helvetica'],
  [/^(times|liberation ?serif)/i, 'Times'],
];

/** The stand-in for a TrueType font's full name, where one has the same widths. */
export function fontByFullName(name: string): FontLook | undefined {
  const family = FULL_NAMES.find(([pattern]) => pattern.test(name))?.[1];
  if (!family || /narrow|condensed|black/i.test(name)) return undefined;
  return { family, bold: /bold/i.test(name), italic: /italic|oblique/i.test(name) };
}
