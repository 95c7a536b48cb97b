import { changed, readWindow, SETTERS, STANDARD, type Window } from '../orders/attributes.ts';
import { type CoordinateSize, Operands, type Order, type Point } from '../orders/orders.ts';
import type { Surface } from '../orders/surface.ts';
import { type PictureDraft, Undrawable } from '../picture.ts';
import { type Frame, frameOf } from './frame.ts';

const COMMENT = 0x01;
const CONTROL = 0x02;
const PROLOG = 0x02;
const SET = { coordinates: 0x0e, scale: 0x20, boundary: 0x32 };
/** These defaults have no length before their values. */
const BARE = [0x0c, 0x0d, 0x10, 0x11, 0x18, 0x28, 0x29, 0x38, 0x3a];

/** From a picture's first comment and its prolog. It gives the draft its size. */
export function readProlog(
  orders: readonly Order[],
  draft: PictureDraft,
): Frame & Pick<Surface, 'coordinateSize'> {
  const comment = orders.find(
    ({ code, body }) => code === COMMENT && /^000[24]/.test(body.toString('hex', 0, 2)),
  );
  const controls = orders
    .filter(({ code, body }) => code === CONTROL && body[0] === PROLOG)
    .map(({ body }) => body);
  const isFloat =
    controls.find((body) => body[1] === SET.coordinates)?.[2] ?? (comment?.body[1] === 4 ? 1 : 0);
  const coordinateSize: CoordinateSize = isFloat ? 4 : 2;
  const first = comment && new Operands(comment.body.subarray(2), comment.body[1] === 4 ? 4 : 2);
  let window: Window | undefined = first && [...first.point(), ...first.point()];
  let scale: Point | undefined;
  let defaults = STANDARD;
  for (const body of controls) {
    const code = body.readUInt8(1);
    const operands = new Operands(body.subarray(BARE.includes(code) ? 2 : 3), coordinateSize);
    const factor = (): number => (isFloat ? operands.float() : operands.unsigned(4) / 65536);
    if (code === SET.boundary) window = readWindow(operands);
    else if (code === SET.scale) scale = [factor(), factor()];
    else defaults = changed(defaults, SETTERS[code]?.(operands, defaults) ?? {}, STANDARD);
  }
  if (!window) throw new Undrawable('it does not give its bounds, in a first comment or a picture prolog');
  return { ...frameOf(window, scale, defaults, draft), coordinateSize };
}
