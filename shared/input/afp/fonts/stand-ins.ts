import { COURIER_PITCH } from '../../../page/drawing/font.ts';
import type { StandardFamily } from '../../../page/drawing/load-standard-font.ts';
import { type FontLook, fontByFullName, ibmFont } from '../../ppfa/ibm-fonts.ts';
import type { CharacterSet } from './character-set.ts';
import type { FontReference } from './font-references.ts';

/** IBM's scalable core typefaces: the numbers of medium, bold, italic and bold italic. */
const CORE_TYPEFACES: readonly (readonly [StandardFamily, readonly number[]])[] = [
  ['Courier', [416, 420, 424, 428]],
  ['Helvetica', [2304, 2305, 2306, 2307]],
  ['Times', [2308, 2309, 2310, 2311]],
  ['Times', [5687, 5707, 5815, 5835]],
];
/** The fixed-pitch typefaces are numbered in ranges: the last number of each, and its characters per inch. */
const PITCHES = [
  [65, 10],
  [153, 12],
  [200, 0],
  [210, 13.3],
  [239, 15],
  [246, 5],
  [257, 17.1],
  [259, 18],
  [273, 8.55],
  [279, 17.1],
  [284, 20],
  [289, 25],
  [299, 26.7],
] as const;
const BOLD_TYPEFACES = [39, 46, 69, 108, 110, 111, 253];
const ITALIC_TYPEFACES = [18, 68, 91, 92, 112];
/** OCR-B and OCR-A, which machines read, so no other shapes will do. */
const MACHINE_TYPEFACES = [3, 19];

/** The open font with the widths of one of IBM's, if there is one. */
export function knownStandIn(reference: FontReference, names: readonly string[]): FontLook | undefined {
  if (reference.fullName !== undefined) return fontByFullName(reference.fullName);
  const byName = names.map(ibmFont).find((look) => look !== undefined);
  return byName ?? (reference.resident && residentFont(reference.resident));
}

function residentFont({ typeface, width }: NonNullable<FontReference['resident']>): FontLook | undefined {
  const points = width > 0 && width < 0xffff ? width / 20 : undefined;
  for (const [family, numbers] of CORE_TYPEFACES) {
    const style = numbers.indexOf(typeface);
    // The blank of a typographic font is a third of its size.
    const size = points && (family === 'Courier' ? points / COURIER_PITCH : points * 3);
    if (style >= 0) return { family, bold: style % 2 === 1, italic: style >= 2, size };
  }
  const pitch = PITCHES.find(([last]) => typeface <= last)?.[1];
  if (!pitch || MACHINE_TYPEFACES.includes(typeface)) return undefined;
  const [bold, italic] = [BOLD_TYPEFACES.includes(typeface), ITALIC_TYPEFACES.includes(typeface)];
  return { family: 'Courier', bold, italic, size: (points ?? 72 / pitch) / COURIER_PITCH };
}

/** The nearest open font to any other, by what the spool says of it. */
export function nearestStandIn(reference: FontReference, set: CharacterSet | undefined): FontLook {
  const name = set?.typeface ?? reference.fullName ?? '';
  const isFixed = set ? new Set(set.advances.values()).size === 1 : /mono|consol|courier/i.test(name);
  const isSerif = /times|roman|garamond|georgia|(?<!sans.?)serif/i.test(name);
  return {
    family: isFixed ? 'Courier' : isSerif ? 'Times' : 'Helvetica',
    bold: set?.bold ?? reference.bold ?? /bold/i.test(name),
    italic: set?.italic ?? reference.italic ?? /italic|oblique/i.test(name),
  };
}
