import { FIELD } from '../structure/field-ids.ts';
import {
  entriesOf,
  findTriplet,
  groupsOf,
  NAME,
  nameBytes,
  nameIn,
  nameText,
  quarterTurnAt,
  TRIPLET,
  type Triplet,
  tripletsOf,
} from '../structure/parameters.ts';
import type { StructuredField } from '../structure/structured-fields.ts';

/** One font as a page asks for it. */
export interface FontReference {
  readonly codedFont?: string;
  /** A double-byte raster font has one for each first byte. */
  readonly sections: Section[];
  /** The full name of a TrueType or OpenType font. */
  readonly fullName?: string;
  /** A font in the printer, by IBM's typeface number and the width of its blank in 1440ths of an inch. */
  readonly resident?: { readonly typeface: number; readonly width: number };
  readonly codePageNumber?: number;
  /** In points. */
  readonly size?: number;
  readonly bold?: boolean;
  readonly italic?: boolean;
  /** Of each character, clockwise from the direction of the text. */
  readonly rotation: number;
}

export interface Section {
  readonly number: number;
  readonly characterSet?: string;
  readonly codePage?: string;
}

export const FONT_MAPS: readonly number[] = [FIELD.MCF, FIELD.MCF1, FIELD.MDR];
const TWENTIETHS = 20;
const BOLD = 7;
const UTF_8_SCHEME = 0x7807;

/** The fonts that an environment group maps, by local id. */
export function fontReferences(fields: readonly StructuredField[]): Map<number, FontReference> {
  const fonts = new Map<number, FontReference>();
  for (const [localId, font] of fields.flatMap(mappedBy)) {
    const earlier = fonts.get(localId);
    if (earlier && font.sections[0]?.number) earlier.sections.push(...font.sections);
    else fonts.set(localId, font);
  }
  return fonts;
}

function mappedBy({ id, data }: StructuredField): [number, FontReference][] {
  if (id === FIELD.MCF1) return entriesOf(data, data[0] ?? 0, 4).map(oldCodedFont);
  const groups = groupsOf(data).map((group) => tripletsOf(group, 0));
  if (id === FIELD.MCF) return groups.map(codedFont);
  return groups.filter((group) => findTriplet(group, TRIPLET.dataObjectFont)).map(trueTypeFont);
}

function oldCodedFont(entry: Buffer): [number, FontReference] {
  const name = (at: number): string | undefined => nameText(entry.subarray(at, at + 8)) || undefined;
  const sections = [{ number: entry[2] ?? 0, codePage: name(12), characterSet: name(20) }];
  return [entry[0] ?? 0, { codedFont: name(4), sections, rotation: quarterTurnAt(entry, 28) }];
}

function codedFont(triplets: Triplet[]): [number, FontReference] {
  const descriptor = findTriplet(triplets, TRIPLET.fontDescriptor);
  const rotation = findTriplet(triplets, TRIPLET.characterRotation);
  // Eight bytes of numbers in MO:DCA, but the name of a coded font in GDDM's documents.
  const global = nameBytes(triplets, NAME.resource);
  const isName = global && /^[A-Z][A-Z\d@#$]{3,7}$/.test(nameText(global));
  const numbers = isName ? undefined : global;
  const section = {
    number: findTriplet(triplets, TRIPLET.section)?.[0] ?? 0,
    codePage: nameIn(triplets, NAME.codePage),
    characterSet: nameIn(triplets, NAME.characterSet),
  };
  return [
    findTriplet(triplets, TRIPLET.localId)?.[1] ?? 0,
    {
      codedFont: nameIn(triplets, isName ? NAME.resource : NAME.codedFont),
      sections: [section],
      resident: numbers && { typeface: numbers.readUInt16BE(4), width: numbers.readUInt16BE(6) },
      codePageNumber: (numbers ?? findTriplet(triplets, TRIPLET.fontCodePage))?.readUInt16BE(2),
      size: (descriptor && descriptor.readUInt16BE(2) / TWENTIETHS) || undefined,
      bold: descriptor && descriptor.readUInt8(0) >= BOLD,
      italic: descriptor && (descriptor[6] ?? 0) >= 0x80,
      rotation: rotation ? quarterTurnAt(rotation, 0) : 0,
    },
  ];
}

function trueTypeFont(triplets: Triplet[]): [number, FontReference] {
  const descriptor = findTriplet(triplets, TRIPLET.dataObjectFont) as Buffer;
  const scheme = findTriplet(triplets, TRIPLET.encodingScheme);
  const codePage = nameIn(triplets, NAME.codePage);
  const unicode = scheme?.length === 4 && scheme.readUInt16BE(2) === UTF_8_SCHEME ? 1208 : 1200;
  return [
    nameBytes(triplets, NAME.localId)?.at(-1) ?? 0,
    {
      fullName: nameIn(triplets, NAME.dataObject) ?? '',
      sections: [{ number: 0, codePage }],
      codePageNumber:
        findTriplet(triplets, TRIPLET.fontCodePage)?.readUInt16BE(2) ?? (codePage ? undefined : unicode),
      size: descriptor.readUInt16BE(2) / TWENTIETHS || undefined,
      rotation: quarterTurnAt(descriptor, 6),
    },
  ];
}

/** A coded font resource names the character set and code page of each section, and may give a size. */
export function codedFontSections(index: Buffer): Pick<FontReference, 'sections' | 'size'> {
  const entries = entriesOf(index, 25);
  const sections = entries.map((entry) => ({
    number: entry[24] ?? 0,
    characterSet: nameText(entry.subarray(0, 8)),
    codePage: nameText(entry.subarray(8, 16)),
  }));
  return { sections, size: (entries[0]?.readUInt16BE(16) ?? 0) / TWENTIETHS || undefined };
}
