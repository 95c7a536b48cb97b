import type { Findings } from '../../reading/findings.ts';
import { type CodedFont, DEFAULT_FONT, loadCodedFont } from '../fonts/coded-font.ts';
import { FONT_MAPS, fontReferences } from '../fonts/font-references.ts';
import type { Library } from '../resources/library.ts';
import { FIELD } from '../structure/field-ids.ts';
import { DEFAULT_UNITS, sizeOf, type Units, unitsOf } from '../structure/parameters.ts';
import type { StructuredField } from '../structure/structured-fields.ts';
import { firstData } from '../structure/structures.ts';

/** What every part of a page is read with. */
export interface Scope {
  readonly library: Library;
  readonly findings: Findings;
  /** The user's word on text whose code page is not known. */
  readonly encoding?: string;
  /** A GDDM composite document, whose defaults differ. */
  readonly isComposite: boolean;
  /** The ids of the stretches of text that the form definition leaves unprinted. */
  readonly suppressed: readonly number[];
  /** How many overlays and page segments lie around this part. */
  readonly depth: number;
}

export interface Fonts {
  readonly mapped: ReadonlyMap<number, CodedFont>;
  readonly standard: CodedFont;
}

/** What the environment group of a page or an overlay says. */
export interface Environment {
  readonly units: Units;
  readonly width: number;
  readonly height: number;
  readonly textUnits: Units;
  readonly textSize: readonly [width: number, height: number];
  /** The controls with which each text object starts. */
  readonly textDefaults?: Buffer;
  readonly fonts: Fonts;
}

export const LETTER = [612, 792] as const;
const TEXT_DEFAULTS_AT = 14;
/** The first form of the text descriptor has extents of two bytes, unless it comes from GDDM. */
const SHORT_DESCRIPTOR = 12;

/** `outer` supplies what the fields leave out. Throws `RangeError` if they are damaged. */
export async function readEnvironment(
  fields: readonly StructuredField[],
  scope: Scope,
  outer?: Environment,
): Promise<Environment> {
  const page = firstData(fields, FIELD.PGD);
  const old = firstData(fields, FIELD.PTD1);
  const text = firstData(fields, FIELD.PTD) ?? old;
  const units = page ? unitsOf(page) : (outer?.units ?? DEFAULT_UNITS);
  const [width, height] = page ? sizeOf(page) : [outer?.width ?? 0, outer?.height ?? 0];
  const isShort = text === old && !scope.isComposite && (text?.length ?? 0) <= SHORT_DESCRIPTOR;
  const [textWidth, textHeight] = text ? sizeOf(text, isShort ? 2 : 3) : [0, 0];
  return {
    units,
    width,
    height,
    textUnits: text ? unitsOf(text) : ((page ? undefined : outer?.textUnits) ?? units),
    textSize: [textWidth || width || LETTER[0], textHeight || height || LETTER[1]],
    textDefaults: text?.subarray(TEXT_DEFAULTS_AT),
    fonts: (await readFonts(fields, scope)) ?? outer?.fonts ?? (await loadFonts([], scope)),
  };
}

/** The fonts that these fields map, if they map any. Most pages map the same as the page before. */
export async function readFonts(
  fields: readonly StructuredField[],
  scope: Scope,
): Promise<Fonts | undefined> {
  const maps = fields.filter(({ id }) => FONT_MAPS.includes(id));
  if (maps.length === 0) return undefined;
  const key = maps.map(({ id, data }) => `${id} ${data.length} ${data.toString('latin1')}`).join();
  return scope.library.remember(key, () => loadFonts(maps, scope));
}

async function loadFonts(maps: readonly StructuredField[], { library, encoding }: Scope): Promise<Fonts> {
  const mapped = new Map<number, CodedFont>();
  for (const [localId, reference] of fontReferences(maps))
    mapped.set(localId, await loadCodedFont(reference, library, encoding));
  return { mapped, standard: await loadCodedFont(DEFAULT_FONT, library, encoding) };
}
