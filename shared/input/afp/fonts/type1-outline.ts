import type { Path, PathSegment } from '../../../page/drawing/path.ts';

export interface Type1Program {
  readonly subroutines: ReadonlyMap<number, Buffer>;
  readonly glyphs: ReadonlyMap<string, Buffer>;
  /** From the font's units to thousandths of the size. */
  readonly scale: number;
}

const ESCAPE = 12;
const OPERATOR = {
  vmoveto: 4,
  rlineto: 5,
  hlineto: 6,
  vlineto: 7,
  rrcurveto: 8,
  closepath: 9,
  callsubr: 10,
  return: 11,
  hsbw: 13,
  endchar: 14,
  rmoveto: 21,
  hmoveto: 22,
  vhcurveto: 30,
  hvcurveto: 31,
  seac: 106,
  sbw: 107,
  div: 112,
  callothersubr: 116,
  pop: 117,
} as const;
const FLEX = { end: 0, start: 1, points: 7 } as const;
/** The parts of accented letters, by their codes in Adobe's standard encoding. Letters are their own names. */
const ACCENTS_FROM = 193;
const ACCENTS =
  'grave acute circumflex tilde macron breve dotaccent dieresis - ring cedilla - hungarumlaut ogonek caron';
const DOTLESS_I = 245;
const MAX_DEPTH = 12;
const MAX_STEPS = 20_000;
const MAX_COORDINATE = 100_000;

const quotient = ([over = 0, under = 1]: number[]): number => over / under;

/** Runs a Type 1 glyph's program, and leaves out its hints. y grows upwards. */
export function traceCharString(code: Buffer, { subroutines, glyphs, scale }: Type1Program): Path {
  const path: PathSegment[] = [];
  const stack: number[] = [];
  let results: number[] = [];
  let flex: [number, number][] | undefined;
  let [x, y, originX, originY, bearing, steps] = [0, 0, 0, 0, 0, 0];

  function step(across: number, down: number): [number, number] {
    x += across;
    y += down;
    if (!((Math.abs(x) + Math.abs(y)) * scale < MAX_COORDINATE)) throw new RangeError('a glyph is too large');
    return [Math.round(x * scale * 10) / 10, Math.round(y * scale * 10) / 10];
  }
  const move = (across: number, up: number): unknown =>
    flex ? flex.push(step(across, up)) : path.push(['move', ...step(across, up)]);
  const line = (across: number, up: number): unknown => path.push(['line', ...step(across, up)]);
  const curve = (...[a = 0, b = 0, c = 0, d = 0, e = 0, f = 0]: number[]): unknown =>
    path.push(['curve', ...step(a, b), ...step(c, d), ...step(e, f)]);

  function callOther(): void {
    const [count = 0, number] = stack.splice(-2);
    results = stack.splice(stack.length - count);
    if (number === FLEX.start) flex = [];
    if (number !== FLEX.end) return;
    // The first of the seven points only says where the flat version would be.
    if (flex?.length === FLEX.points)
      for (const from of [1, 4])
        path.push(['curve', ...flex.slice(from, from + 3).flat()] as unknown as PathSegment);
    flex = undefined;
  }

  function part(standardCode: number, left: number, bottom: number, depth: number): void {
    const accent = standardCode === DOTLESS_I ? 'dotlessi' : ACCENTS.split(' ')[standardCode - ACCENTS_FROM];
    [originX, originY] = [left, bottom];
    run(glyphs.get(accent ?? String.fromCharCode(standardCode)), depth + 1);
  }

  function draw(operator: number, depth: number): void {
    const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = stack.splice(0);
    if (operator === OPERATOR.rmoveto) move(a, b);
    else if (operator === OPERATOR.hmoveto) move(a, 0);
    else if (operator === OPERATOR.vmoveto) move(0, a);
    else if (operator === OPERATOR.rlineto) line(a, b);
    else if (operator === OPERATOR.hlineto) line(a, 0);
    else if (operator === OPERATOR.vlineto) line(0, a);
    else if (operator === OPERATOR.rrcurveto) curve(a, b, c, d, e, f);
    else if (operator === OPERATOR.vhcurveto) curve(0, a, b, c, d, 0);
    else if (operator === OPERATOR.hvcurveto) curve(a, 0, b, c, 0, d);
    else if (operator === OPERATOR.closepath && path.length > 0) path.push(['close']);
    else if (operator === OPERATOR.hsbw) [x, y, bearing] = [originX + a, originY, a];
    else if (operator === OPERATOR.sbw) [x, y, bearing] = [originX + a, originY + b, a];
    else if (operator === OPERATOR.seac) {
      const left = bearing - a + b;
      part(d, 0, 0, depth);
      part(e, left, c, depth);
    }
  }

  function run(bytes: Buffer | undefined, depth: number): void {
    if (!bytes || depth > MAX_DEPTH) throw new RangeError('a glyph calls what is not there');
    for (let at = 0; at < bytes.length; ) {
      if (++steps > MAX_STEPS) throw new RangeError('a glyph does not end');
      const byte = bytes.readUInt8(at++);
      const operator = byte === ESCAPE ? 100 + bytes.readUInt8(at++) : byte;
      if (byte === 255) {
        stack.push(bytes.readInt32BE(at));
        at += 4;
      } else if (byte >= 251) stack.push(-(byte - 251) * 256 - bytes.readUInt8(at++) - 108);
      else if (byte >= 247) stack.push((byte - 247) * 256 + bytes.readUInt8(at++) + 108);
      else if (byte >= 32) stack.push(byte - 139);
      else if (operator === OPERATOR.return || operator === OPERATOR.endchar) return;
      else if (operator === OPERATOR.callsubr) run(subroutines.get(stack.pop() ?? -1), depth + 1);
      else if (operator === OPERATOR.callothersubr) callOther();
      else if (operator === OPERATOR.pop) stack.push(results.pop() ?? 0);
      else if (operator === OPERATOR.div) stack.push(quotient(stack.splice(-2)));
      else draw(operator, depth);
    }
  }

  run(code, 0);
  return path;
}
