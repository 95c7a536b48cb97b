import { UsageError } from '../../../base/faults/usage-error.ts';
import type { FontChoice } from '../../../page/model/composition.ts';
import { loadChosenFont } from '../../../page/model/load-chosen-font.ts';
import { Resource } from '../../../page/model/resource.ts';
import { encodingNamed } from '../../reading/encodings/encoding-names.ts';
import { MAX_FONT_SIZE } from '../afp-limits.ts';
import { type Library, Unusable } from '../resources/library.ts';
import { FONT_TABLE } from '../resources/resource-folder.ts';
import { FIELD, KIND } from '../structure/field-ids.ts';
import { fieldsIn, joinedData } from '../structure/structures.ts';
import {
  type Decode,
  type EncodingChoice,
  encodingOfName,
  encodingOfNumber,
  loadEncoding,
} from './encodings.ts';
import { codedFontSections, type FontReference } from './font-references.ts';
import { FontWidths } from './font-widths.ts';
import { findHostFont, type HostFont } from './host-font.ts';
import { knownStandIn, nearestStandIn } from './stand-ins.ts';

/** A font ready to set text in. */
export interface CodedFont {
  readonly name: string;
  readonly choice: FontChoice;
  readonly resource?: Resource;
  readonly encoding: EncodingChoice;
  readonly decode: Decode;
  /** It is read by one of Fanfold's EBCDIC tables, which have no characters below the blank. */
  readonly isEbcdic: boolean;
  readonly widths: FontWidths;
  readonly rotation: number;
  /** How it is drawn, for `inspect`. */
  readonly account: string;
  /** They count only on a page that has text in it. */
  readonly omissions: readonly string[];
}

const DEFAULT_SIZE = 10;
const NO_HOST_FONT: HostFont = { advances: new Map() };
/** What a printer uses when a page selects no font. */
export const DEFAULT_FONT: FontReference = { codedFont: 'X0GT12', sections: [], rotation: 0 };

/** `spoolEncoding` is the user's word on text whose code page is not known. */
export function loadCodedFont(
  reference: FontReference,
  library: Library,
  spoolEncoding?: string,
): Promise<CodedFont> {
  return library.remember(JSON.stringify(reference), async () => {
    try {
      return await load(reference, library, spoolEncoding, true);
    } catch (error) {
      if (!(error instanceof RangeError || error instanceof Unusable || error instanceof UsageError))
        throw error;
      const font = await load(reference, library, spoolEncoding, false);
      const damage = `The font ${font.name} is damaged, so ${font.choice.family} stands in. Transfer it again.`;
      return { ...font, omissions: [error instanceof Unusable ? error.message : damage] };
    }
  });
}

async function load(
  asked: FontReference,
  library: Library,
  spoolEncoding: string | undefined,
  usesResources: boolean,
): Promise<CodedFont> {
  const coded = usesResources && asked.codedFont && (await library.find(KIND.codedFont, asked.codedFont));
  const listed = coded ? codedFontSections(joinedData(fieldsIn(coded), FIELD.CFI)) : undefined;
  const reference = listed ? { ...asked, sections: listed.sections, size: asked.size ?? listed.size } : asked;
  const { characterSet, codePage } = reference.sections[0] ?? {};
  const resident = reference.resident && `FGID ${reference.resident.typeface}`;
  const names = [reference.fullName, characterSet, reference.codedFont, resident].flatMap(
    (name) => name || [],
  );
  const name = names[0] ?? 'without a name';

  const host = usesResources ? await findHostFont(reference.sections, library) : NO_HOST_FONT;
  const entry = library.folder?.fontEntry(names);
  const shapes = entry ? undefined : host.shapes;
  const file = usesResources
    ? await fontFile(entry?.file ?? (entry ? undefined : reference.fullName), library)
    : undefined;
  const known = knownStandIn(reference, names);
  const look = known ?? nearestStandIn(reference, host.set);
  const choice: FontChoice = {
    family: entry?.family ?? look.family,
    bold: entry?.bold ?? look.bold,
    italic: entry?.italic ?? look.italic,
    size: Math.min(
      MAX_FONT_SIZE,
      entry?.size ?? host.set?.size ?? look.size ?? reference.size ?? DEFAULT_SIZE,
    ),
    file: file?.id,
    shapes: shapes?.id,
    fitted: (!shapes && host.advances.size > 0) || undefined,
  };

  const omissions: string[] = [];
  if (!(entry || shapes || file || known || host.set)) {
    omissions.push(
      `The font ${name} is missing, so ${choice.family} stands in. Add it to the resource folder, or name a stand-in in ${FONT_TABLE}.`,
    );
  }
  const stated =
    entry?.encoding ??
    (codePage && (library.folder?.encodingOf(codePage) ?? encodingOfName(codePage))) ??
    encodingOfNumber(reference.codePageNumber ?? 0) ??
    spoolEncoding;
  const wanted = codePage ?? reference.codePageNumber;
  if (!host.decode && !stated && wanted) {
    omissions.push(
      `The code page ${wanted} is missing, so its text is read as IBM-500. Add it to the resource folder, or give its encoding in ${FONT_TABLE}.`,
    );
  }
  const encoding = host.characters
    ? { characters: host.characters }
    : stated || defaultEncoding(name, wanted);
  const resource = file ?? shapes;
  const style = `${choice.family}${choice.bold ? ' bold' : ''}${choice.italic ? ' italic' : ''}`;
  return {
    name,
    choice,
    resource,
    encoding,
    decode: host.decode ?? (await loadEncoding(encoding)),
    widths: new FontWidths(await loadChosenFont(choice, resource ? [resource] : []), choice, host.advances),
    isEbcdic: !host.decode && typeof encoding === 'string' && encodingNamed(encoding)?.ccsid !== undefined,
    rotation: reference.rotation,
    account: `${name}, ${Number(choice.size.toFixed(1))} pt: ${resource ? 'its own glyphs' : style}`,
    omissions,
  };
}

/** IBM's coded fonts with short names, such as X0GT12, have American code pages; the core fonts, 500. */
function defaultEncoding(name: string, wanted: unknown): string {
  return !wanted && /^X.[A-Z]{2}\d\d$/.test(name) ? '37' : '500';
}

async function fontFile(name: string | undefined, library: Library): Promise<Resource | undefined> {
  if (!name) return undefined;
  const container = await library.find(KIND.container, name);
  return (
    container &&
    library.remember(`font file ${name}`, async () => Resource.of(joinedData(fieldsIn(container), FIELD.OCD)))
  );
}
