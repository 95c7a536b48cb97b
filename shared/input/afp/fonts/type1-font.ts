import type { GlyphShape } from '../../../page/drawing/face.ts';
import { traceCharString } from './type1-outline.ts';

const SEGMENT = { mark: 0x80, binary: 2, end: 3, header: 6 } as const;
const KEYS = { privatePart: 55665, charString: 4330 } as const;
const RANDOM_BYTES = 4;
/** `dup 5 23 RD` starts a subroutine, and `/A 186 RD` a glyph; binary data of that length follows. */
const ENTRY = /(?:dup (\d+)|\/([^\s/]{1,127}))\s+(\d+) (?:RD|-\|) /g;

/** The outlines of a Type 1 font in its PFB form, by glyph name. Throws `RangeError` if it is damaged. */
export function readType1(program: Buffer): (name: string) => GlyphShape | undefined {
  const clear: Buffer[] = [];
  const binary: Buffer[] = [];
  for (let at = 0; program[at] === SEGMENT.mark && program[at + 1] !== SEGMENT.end; ) {
    const end = at + SEGMENT.header + program.readUInt32LE(at + 2);
    (program[at + 1] === SEGMENT.binary ? binary : clear).push(program.subarray(at + SEGMENT.header, end));
    at = end;
  }
  const secret = decrypt(Buffer.concat(binary), KEYS.privatePart, RANDOM_BYTES);
  const text = secret.toString('latin1');
  const skipped = Number(/\/lenIV (\d+)/.exec(text)?.[1] ?? RANDOM_BYTES);
  const subroutines = new Map<number, Buffer>();
  const glyphs = new Map<string, Buffer>();
  const entry = new RegExp(ENTRY);
  for (let found = entry.exec(text); found; found = entry.exec(text)) {
    const [, number, name, length] = found;
    const start = entry.lastIndex;
    entry.lastIndex += Number(length);
    const code = decrypt(secret.subarray(start, entry.lastIndex), KEYS.charString, skipped);
    if (name === undefined) subroutines.set(Number(number), code);
    else glyphs.set(name, code);
  }
  if (glyphs.size === 0) throw new RangeError('no glyphs');
  const scale =
    1000 * Number(/\/FontMatrix\s*\[\s*(0?\.\d+)/.exec(clear[0]?.toString('latin1') ?? '')?.[1] ?? 0.001);
  return (name) => {
    const code = glyphs.get(name);
    return code && { outline: traceCharString(code, { subroutines, glyphs, scale }) };
  };
}

function decrypt(cipher: Buffer, key: number, skipped: number): Buffer {
  const plain = Buffer.alloc(cipher.length);
  for (let at = 0, state = key; at < cipher.length; at++) {
    const byte = cipher[at] as number;
    plain[at] = byte ^ (state >> 8);
    state = (Math.imul(byte + state, 52845) + 22719) & 0xffff;
  }
  return plain.subarray(skipped);
}
