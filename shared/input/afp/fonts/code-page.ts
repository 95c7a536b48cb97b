import { FIELD } from '../structure/field-ids.ts';
import { ebcdicText } from '../structure/parameters.ts';
import { fieldsIn, firstData, joinedData, type Structure } from '../structure/structures.ts';
import { characterOfId } from './character-ids.ts';
import { encodingOfNumber, loadEncoding, printable } from './encodings.ts';

export interface CodePoint {
  /** With the section of a double-byte font as its first byte. */
  readonly code: number;
  readonly id: string;
  /** Absent where nothing says which character it is. */
  readonly character?: string;
}

export interface CodePage {
  readonly isDoubleByte: boolean;
  readonly points: readonly CodePoint[];
}

/** The forms of a code page's entries. The last two also give Unicode values. */
const ENTRY = { doubleByte: 0x0b, singleWithUnicode: 0xfe, doubleWithUnicode: 0xff } as const;
/** Where ids are the producer's own, the code of the blank still tells EBCDIC from ASCII. */
const BY_BLANK: Readonly<Record<number, string>> = { 64: '500', 32: '1252' };

/** A code page resource. `encoding` is what its name or the user says, for ids that are not IBM's. */
export async function readCodePage(
  structure: Structure,
  section: number,
  encoding?: string,
): Promise<CodePage> {
  const fields = fieldsIn(structure);
  const control = firstData(fields, FIELD.CPC) ?? Buffer.alloc(0);
  const descriptor = firstData(fields, FIELD.CPD);
  const form = control.readUInt8(9);
  const codeBytes = form === ENTRY.doubleByte || form === ENTRY.doubleWithUnicode ? 2 : 1;
  const isDoubleByte = codeBytes === 2 || section > 0;
  const blank = codeBytes === 2 ? control.readUInt16BE(10) : control.readUInt8(11);
  const stated =
    descriptor && descriptor.length >= 42 ? encodingOfNumber(descriptor.readUInt16BE(40)) : undefined;
  const fallback = encoding ?? stated ?? (isDoubleByte ? undefined : BY_BLANK[blank]);
  const decode = fallback === undefined ? undefined : await loadEncoding(fallback);

  const index = joinedData(fields, FIELD.CPI);
  const points: CodePoint[] = [];
  for (let at = 0; at + 9 + codeBytes <= index.length; ) {
    const id = ebcdicText(index.subarray(at, at + 8));
    const own = index.readUIntBE(at + 9, codeBytes);
    const code = codeBytes === 2 ? own : (section << 8) | own;
    at += 9 + codeBytes;
    let given: string | undefined;
    if (form >= ENTRY.singleWithUnicode) {
      const count = index.readUInt8(at);
      if (count > 0) given = String.fromCodePoint(index.readUInt32BE(at + 1));
      at += 1 + 4 * count;
    }
    const known = given ?? characterOfId(id) ?? (own === blank && section === 0 ? ' ' : undefined);
    const guessed = known ?? decode?.(Buffer.from(isDoubleByte ? [code >> 8, code] : [code]));
    const isSound = known !== undefined || (guessed?.length === 1 && !' \ufffd'.includes(guessed));
    points.push({ code, id, character: isSound ? printable(guessed ?? '') : undefined });
  }
  return { isDoubleByte, points };
}
