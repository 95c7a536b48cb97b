import {
  PDFArray,
  type PDFContext,
  PDFDict,
  PDFHexString,
  PDFName,
  PDFNull,
  type PDFObject,
  PDFRawStream,
  PDFRef,
  PDFStream,
  PDFString,
} from 'pdf-lib';
import { decodeStreams } from './decode-streams.ts';
import type { Overlay, OverlayObject, OverlayToken } from './overlay.ts';

/** Entries that lead to the rest of the source file or to its editor's own data, and paint nothing. */
const LEFT_OUT = new Set([
  '/Parent',
  '/Metadata',
  '/PieceInfo',
  '/StructParent',
  '/StructParents',
  '/Alternate',
  '/Alternates',
  '/OPI',
]);
const SETS_CMYK = /(?:\s[\d.]{1,20}){3}\s[kK]\s|\/DeviceCMYK/;
const FONT_PROGRAMS = ['FontFile', 'FontFile2', 'FontFile3'];
const FONTS_WITH_PROGRAMS = ['/Type1', '/MMType1', '/TrueType', '/CIDFontType0', '/CIDFontType2'];

/** An object and all that it refers to, spelled out once so that each PDF need only number them. */
export function copyObjects(
  root: PDFObject,
  context: PDFContext,
): Pick<Overlay, 'objects' | 'fontsNotEmbedded' | 'usesCmyk'> {
  const indexes = new Map<PDFObject, number>([[root, 0]]);
  const fontsNotEmbedded = new Set<string>();
  let usesCmyk = false;

  function entries(dictionary: PDFDict, ofStream: boolean): OverlayToken[] {
    if (isFontWithoutProgram(dictionary))
      fontsNotEmbedded.add(`${dictionary.lookup(PDFName.of('BaseFont'))}`.slice(1));
    return dictionary.entries().flatMap(([key, value]) => {
      const name = key.asString();
      return LEFT_OUT.has(name) || (ofStream && name === '/Length') ? [] : [`${name} `, ...spell(value)];
    });
  }

  function spell(object: PDFObject): OverlayToken[] {
    if (object instanceof PDFRef) {
      const target = context.lookup(object) ?? PDFNull;
      if (!indexes.has(target)) indexes.set(target, indexes.size);
      return [indexes.get(target) ?? 0];
    }
    if (object instanceof PDFDict) return ['<<', ...entries(object, false), '>>'];
    if (object instanceof PDFArray)
      return ['[', ...object.asArray().flatMap((item) => [...spell(item), ' ']), ']'];
    if (object instanceof PDFString || object instanceof PDFHexString) return [object.asBytes()];
    usesCmyk ||= object === PDFName.of('DeviceCMYK');
    return [object.toString()];
  }

  const objects: OverlayObject[] = [];
  // The map grows as references are met.
  for (const object of indexes.keys()) {
    usesCmyk ||= paintsInCmyk(object);
    objects.push(
      object instanceof PDFStream
        ? { tokens: joined(entries(object.dict, true)), stream: object.getContents() }
        : { tokens: joined(spell(object)) },
    );
  }
  return { objects, fontsNotEmbedded: [...fontsNotEmbedded], usesCmyk };
}

function paintsInCmyk(object: PDFObject): boolean {
  if (!(object instanceof PDFRawStream) || object.dict.get(PDFName.of('Subtype')) !== PDFName.of('Form'))
    return false;
  return SETS_CMYK.test(decodeStreams([object]).toString('latin1'));
}

function isFontWithoutProgram(dictionary: PDFDict): boolean {
  if (!FONTS_WITH_PROGRAMS.includes(`${dictionary.get(PDFName.of('Subtype'))}`)) return false;
  const descriptor = dictionary.lookupMaybe(PDFName.of('FontDescriptor'), PDFDict);
  return !FONT_PROGRAMS.some((key) => descriptor?.has(PDFName.of(key)));
}

function joined(tokens: readonly OverlayToken[]): OverlayToken[] {
  const result: OverlayToken[] = [];
  for (const token of tokens) {
    const last = result.at(-1);
    if (typeof token === 'string' && typeof last === 'string') result[result.length - 1] = last + token;
    else result.push(token);
  }
  return result;
}
