import { specifiedColor } from '../../graphics/colors.ts';
import { hex } from '../../reading/findings.ts';
import { MAX_INCLUDE_DEPTH } from '../afp-limits.ts';
import { INCLUDE_TRIPLETS, includedArea, ownArea } from '../objects/object-area.ts';
import { type Inclusion, OBJECT_KINDS, placeObject } from '../objects/place-object.ts';
import { titleOf, Unusable } from '../resources/library.ts';
import { FIELD, KIND } from '../structure/field-ids.ts';
import { findTriplet, nameOf, quarterTurnAt, TRIPLET, tripletsOf } from '../structure/parameters.ts';
import {
  fieldsIn,
  firstData,
  isEnvironment,
  isStructure,
  joinedData,
  kindOf,
  type Part,
  type Structure,
  structuresIn,
} from '../structure/structures.ts';
import { drawText } from '../text/draw-text.ts';
import { Drawing, placement } from './drawing.ts';
import { type Environment, readEnvironment, type Scope } from './environment.ts';

/** The types of field that describe, map, link or tag, and so draw nothing themselves. */
const SILENT_TYPES: readonly number[] = [0xa0, 0xa6, 0xa7, 0xab, 0xac, 0xad, 0xb1, 0xb2, 0xb4];
const PAGE_TRIPLETS = 15;

/** A page or an overlay, in its own coordinates. */
export async function drawPage(page: Structure, scope: Scope): Promise<Drawing> {
  const drawing = new Drawing();
  await attempt(page, drawing, async () => {
    const fields = fieldsIn(page);
    const environment = await readEnvironment(fields, scope);
    const { width, height } = environment;
    Object.assign(drawing, { width, height });
    const descriptor = firstData(fields, FIELD.PGD);
    const background = descriptor && findTriplet(tripletsOf(descriptor, PAGE_TRIPLETS), TRIPLET.color);
    const color = background && specifiedColor(background);
    if (color) drawing.add({ kind: 'rule', x: 0, y: 0, width, height, color });
    await drawParts(page.parts, {}, drawing, environment, scope);
  });
  return drawing;
}

/** Read once, however many pages include it. */
export async function drawOverlay(name: string, scope: Scope): Promise<Drawing> {
  const inner = deeper(scope, titleOf(KIND.overlay, name));
  const overlay = await scope.library.require(KIND.overlay, name);
  return scope.library.remember(`overlay ${inner.depth} ${scope.suppressed} ${name}`, () =>
    drawPage(overlay, inner),
  );
}

/** A part that cannot be drawn is named on the page, and the others are still drawn. */
async function attempt(part: Part, drawing: Drawing, draw: () => Promise<void>): Promise<void> {
  try {
    await draw();
  } catch (error) {
    if (error instanceof Unusable) drawing.omit(error.message);
    else if (error instanceof RangeError) {
      const field = hex(0xd3, part.id >> 8, kindOf(part));
      drawing.omit(
        `What starts at byte offset ${part.offset} (${field}) is damaged, and is not drawn. Transfer the file again.`,
      );
    } else throw error;
  }
}

export async function drawParts(
  parts: readonly Part[],
  inclusion: Inclusion,
  drawing: Drawing,
  environment: Environment,
  scope: Scope,
): Promise<void> {
  for (let at = 0; at < parts.length; at++) {
    let part = parts[at] as Part;
    drawing.spend();
    if (part.id === FIELD.PTX) {
      // Some producers write text without its begin and end fields.
      const first = at;
      while (parts[at + 1]?.id === FIELD.PTX) at++;
      part = { ...part, data: joinedData(parts.slice(first, at + 1), FIELD.PTX) };
    }
    const whole = part;
    await attempt(whole, drawing, () =>
      isStructure(whole)
        ? drawStructure(whole, inclusion, drawing, environment, scope)
        : drawField(whole, drawing, environment, scope),
    );
  }
}

async function drawField(
  field: Part,
  drawing: Drawing,
  environment: Environment,
  scope: Scope,
): Promise<void> {
  const { id, data, offset } = field;
  const position = (): [number, number] => [
    offsetAt(data, 8) * environment.units[0],
    offsetAt(data, 11) * environment.units[1],
  ];
  if (id === FIELD.PTX) drawText(data, offset, drawing, environment, scope);
  else if (id === FIELD.IPO)
    drawing.place(
      await drawOverlay(nameOf(data, 16), scope),
      placement(...position(), quarterTurnAt(data, 14)),
    );
  else if (id === FIELD.IPS) {
    const name = nameOf(data, 14);
    const segment = await scope.library.require(KIND.segment, name);
    await drawStructure(segment, { origin: position(), name }, drawing, environment, scope);
  } else if (id === FIELD.IOB) {
    const name = nameOf(data, INCLUDE_TRIPLETS);
    const kind = data.readUInt8(9);
    const object = (await scope.library.find(kind, name)) ?? (await pictureFile(kind, name, scope));
    await drawStructure(object, { include: data, name }, drawing, environment, scope);
  } else if (id === FIELD.IPG) {
    drawing.omit(`The included page ${nameOf(data, 17)} is not drawn. Have the host write it as an overlay.`);
  } else if (!SILENT_TYPES.includes(id >> 8)) throw notKnown(field);
}

/** A JPEG, PNG, TIFF or PDF file in the resource folder may stand for any object. */
async function pictureFile(kind: number, name: string, { library }: Scope): Promise<Structure> {
  return (await library.find(KIND.container, name)) ?? library.require(kind, name);
}

async function drawStructure(
  structure: Structure,
  inclusion: Inclusion,
  drawing: Drawing,
  environment: Environment,
  scope: Scope,
): Promise<void> {
  const kind = kindOf(structure);
  if (OBJECT_KINDS.includes(kind)) await placeObject(structure, inclusion, drawing, environment, scope);
  else if (kind === KIND.segment) {
    const inner = deeper(scope, titleOf(kind, inclusion.name ?? ''));
    await drawParts(structure.parts, inclusion, drawing, environment, inner);
  } else if (kind === KIND.text) await drawTextObject(structure, inclusion, drawing, environment, scope);
  else if (!isEnvironment(structure) && kind !== KIND.resourceGroup) throw notKnown(structure);
}

/** Text is placed by the page's own axes, unless it has an area or stands in a page segment. */
async function drawTextObject(
  text: Structure,
  { origin, include }: Inclusion,
  drawing: Drawing,
  environment: Environment,
  scope: Scope,
): Promise<void> {
  const fields = fieldsIn(text);
  const data = joinedData(fields, FIELD.PTX);
  if (!origin && !include && structuresIn(text).length === 0)
    return drawText(data, text.offset, drawing, environment, scope);
  const own = ownArea(fields, environment.units);
  const { x = 0, y = 0, degrees = 0 } = include ? includedArea(own, include, environment.units) : own;
  const block = new Drawing();
  drawText(data, text.offset, block, await readEnvironment(fields, scope, environment), scope);
  drawing.place(
    block,
    placement(x + (origin?.[0] ?? 0), y + (origin?.[1] ?? 0), Math.round(degrees / 90) * 90),
  );
}

/** X'FFFFFF' is the print position, which a composed page does not keep between objects. */
function offsetAt(data: Buffer, at: number): number {
  const value = data.readIntBE(at, 3);
  return value === -1 ? 0 : value;
}

function deeper(scope: Scope, title: string): Scope {
  if (scope.depth < MAX_INCLUDE_DEPTH) return { ...scope, depth: scope.depth + 1 };
  throw new Unusable(
    `The ${title} is included more than ${MAX_INCLUDE_DEPTH} levels deep, and is not drawn. Check whether it includes itself.`,
  );
}

function notKnown({ id, offset }: Part): Unusable {
  return new Unusable(
    `The structured field ${hex(0xd3, id >> 8, id & 0xff)} at byte offset ${offset} has no meaning in a page, and is not drawn. Check the page.`,
  );
}
