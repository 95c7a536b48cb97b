import type { ShapedGlyph } from '../../../page/drawing/shaped-font.ts';
import { Resource } from '../../../page/model/resource.ts';
import type { Library } from '../resources/library.ts';
import { KIND } from '../structure/field-ids.ts';
import { fieldsIn, type Structure } from '../structure/structures.ts';
import { characterOfId } from './character-ids.ts';
import { type CharacterSet, readCharacterSet } from './character-set.ts';
import { type CodePoint, readCodePage } from './code-page.ts';
import { byPairs, type Decode, encodingOfName, loadEncoding, printable } from './encodings.ts';
import type { Section } from './font-references.ts';

/** As much of a font as the spool and the resource folder hold. */
export interface HostFont {
  /** Of its first section. */
  readonly set?: CharacterSet;
  /** Thousandths of the size, by Unicode value. */
  readonly advances: ReadonlyMap<number, number>;
  readonly shapes?: Resource;
  /** These three are known only from a code page resource. */
  readonly decode?: Decode;
  readonly characters?: string;
  readonly isDoubleByte?: boolean;
}

interface FoundSection {
  readonly number: number;
  readonly set?: Structure;
  readonly codePage?: Structure;
  readonly encoding?: string;
}

/** A character that nothing identifies still needs a value of its own, to be drawn by. */
export const PRIVATE_USE = { first: 0xe000, last: 0xf8ff, beyond: 0xf0000 } as const;

/** Throws `RangeError` if a resource is damaged. */
export async function findHostFont(sections: readonly Section[], library: Library): Promise<HostFont> {
  const found: FoundSection[] = [];
  for (const { number, characterSet, codePage } of sections) {
    found.push({
      number,
      set: characterSet ? await library.find(KIND.characterSet, characterSet) : undefined,
      codePage: codePage ? await library.find(KIND.codePage, codePage) : undefined,
      encoding: codePage && (library.folder?.encodingOf(codePage) ?? encodingOfName(codePage)),
    });
  }
  const structures = found.flatMap(({ set, codePage }) => [set ?? [], codePage ?? []].flat());
  if (structures.length === 0) return { advances: new Map() };
  // Known by its content, because every spool of a report brings the same fonts.
  const content = Resource.of(Buffer.concat(structures.flatMap(fieldsIn).map(({ data }) => data)));
  const way = found.map(({ number, encoding }) => `${number} ${encoding}`).join();
  return content.decodeOnce(way, () => assemble(found));
}

async function assemble(sections: readonly FoundSection[]): Promise<HostFont> {
  const glyphs = new Map<number, ShapedGlyph>();
  const byCode = new Map<number, string>();
  let first: CharacterSet | undefined;
  let isDoubleByte = false;
  let unnamed: number = PRIVATE_USE.first;
  const privateCharacter = (): string => {
    if (unnamed === PRIVATE_USE.last + 1) unnamed = PRIVATE_USE.beyond;
    return String.fromCodePoint(unnamed++);
  };

  for (const section of sections) {
    const set = section.set && readCharacterSet(section.set);
    const codePage =
      section.codePage && (await readCodePage(section.codePage, section.number, section.encoding));
    first ??= set;
    isDoubleByte ||= codePage?.isDoubleByte ?? false;
    for (const point of codePage?.points ?? pointsOf(set)) {
      const character = point.character ?? privateCharacter();
      const codePoint = character.codePointAt(0) ?? 0;
      const advance = set?.advances.get(point.id);
      if (codePage) byCode.set(point.code, character);
      if (advance === undefined || glyphs.has(codePoint)) continue;
      glyphs.set(codePoint, { codePoint, advance, shape: set?.shapeOf?.(point.id) });
    }
  }
  const table = Array.from({ length: 256 }, (_, code) => byCode.get(code)?.charAt(0) ?? ' ').join('');
  const characters = byCode.size > 0 && !isDoubleByte ? table : undefined;
  return {
    set: first && { ...first, shapeOf: undefined },
    advances: new Map([...glyphs].map(([codePoint, { advance }]) => [codePoint, advance])),
    shapes: first?.shapeOf && Resource.of(Buffer.from(JSON.stringify([...glyphs.values()]))),
    decode: isDoubleByte
      ? byPairs((code) => byCode.get(code) ?? '\u3000')
      : characters === undefined
        ? undefined
        : await loadEncoding({ characters }),
    characters,
    isDoubleByte,
  };
}

/** Without its code page, a character set still serves for each character whose id is known. */
function pointsOf(set: CharacterSet | undefined): CodePoint[] {
  return [...(set?.advances.keys() ?? [])].flatMap((id) => {
    const character = characterOfId(id);
    return character === undefined ? [] : { code: 0, id, character: printable(character) };
  });
}
