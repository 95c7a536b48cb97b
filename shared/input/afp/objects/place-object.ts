import { transformBox } from '../../../page/drawing/boxes.ts';
import { compose } from '../../../page/drawing/matrix.ts';
import { MAX_SHEET_LENGTH } from '../../../page/drawing/paper-sizes.ts';
import type { Resource } from '../../../page/model/resource.ts';
import { specifiedColor } from '../../graphics/colors.ts';
import { type Drawing, placement } from '../pages/drawing.ts';
import { type Environment, readFonts, type Scope } from '../pages/environment.ts';
import { titleOf } from '../resources/library.ts';
import { KIND } from '../structure/field-ids.ts';
import { findTriplet, nameOf, TRIPLET, tripletsOf } from '../structure/parameters.ts';
import { fieldsIn, kindOf, type Structure } from '../structure/structures.ts';
import { drawObject, type ObjectSettings, objectResource } from './draw-object.ts';
import { INCLUDE_TRIPLETS, includedArea, MAPPING, mapContent, ownArea } from './object-area.ts';

export const OBJECT_KINDS: readonly number[] = [
  KIND.image,
  KIND.imImage,
  KIND.graphics,
  KIND.barcode,
  KIND.container,
];

/** How an object came to be on a page. */
export interface Inclusion {
  /** Where the page segment that holds it was put. */
  readonly origin?: readonly [x: number, y: number];
  /** The data of the field that included it. */
  readonly include?: Buffer;
  readonly name?: string;
}

/** The other classes of container hold fonts, colour profiles and data for the printer. */
const PRESENTATION_CLASS = 0x01;
/** Past this a picture is a single dot, or lies far off any sheet. */
const MAX_SCALE = 100_000;

const resources = new WeakMap<Structure, Map<string, Resource>>();

/** Draws an image, drawing, barcode or container in its area. Throws `RangeError` if the area is damaged. */
export async function placeObject(
  object: Structure,
  { origin = [0, 0], include, name = nameOf(object.data) }: Inclusion,
  drawing: Drawing,
  environment: Environment,
  scope: Scope,
): Promise<void> {
  const kind = kindOf(object);
  const objectClass =
    findTriplet(tripletsOf(object.data, 8), TRIPLET.classification)?.[1] ?? PRESENTATION_CLASS;
  if (kind === KIND.container && objectClass !== PRESENTATION_CLASS && !include) return;
  const fields = fieldsIn(object);
  const hasText = kind === KIND.graphics || kind === KIND.barcode;
  const fonts = hasText ? ((await readFonts(fields, scope)) ?? environment.fonts).mapped : undefined;
  const overrides = include ? tripletsOf(include, INCLUDE_TRIPLETS) : [];
  const color = findTriplet(overrides, TRIPLET.color);
  const pagesBefore = findTriplet(overrides, TRIPLET.objectOffset)?.readUInt32BE(2);
  const resource = resourceFor(object, {
    kind,
    color: color && kind !== KIND.container ? specifiedColor(color) : undefined,
    page: pagesBefore && pagesBefore + 1,
    fonts: fonts && [...fonts].map(([localId, { choice, encoding }]) => [localId, choice, encoding]),
  });
  const picture = await drawObject(resource);
  const title = titleOf(kind, name);
  for (const omission of picture.omissions)
    drawing.omit(`In the ${title}: ${omission}. Have the host write it another way.`);
  for (const localId of picture.fontsUsed)
    for (const omission of fonts?.get(localId)?.omissions ?? []) drawing.omit(omission);
  if (picture.operations.length === 0) return;

  const own = ownArea(fields, environment.units);
  const stated = include ? includedArea(own, include, environment.units) : own;
  const width = stated.width ?? (picture.width || environment.textSize[0]);
  const height = stated.height ?? (picture.height || environment.textSize[1]);
  const isTrimmed =
    kind === KIND.barcode || kind === KIND.imImage || (kind === KIND.image && scope.isComposite);
  const scaled = picture.fillsArea ? MAPPING.scaleToFill : MAPPING.scaleToFit;
  const mapping = stated.mapping ?? (isTrimmed ? MAPPING.positionAndTrim : scaled);
  const [x, y] = [origin[0] + (stated.x ?? picture.x ?? 0), origin[1] + (stated.y ?? picture.y ?? 0)];
  if (Math.max(Math.abs(x), Math.abs(y)) > MAX_SHEET_LENGTH) throw new RangeError('it is far off the page');
  const toPage = placement(x, y, stated.degrees);
  if (own.background && (stated.degrees ?? 0) % 90 === 0)
    drawing.add({
      kind: 'rule',
      ...transformBox(toPage, { x: 0, y: 0, width, height }),
      color: own.background,
    });

  drawing.carry(resource);
  const content = { width: picture.width || width, height: picture.height || height };
  for (const toArea of mapContent({ ...stated, width, height, mapping }, content)) {
    const [across, , , down, left, top] = toArea;
    if (![across, down].every((scale) => scale < MAX_SCALE && scale > 1 / MAX_SCALE))
      throw new RangeError('no size');
    const clip = { x: -left / across, y: -top / down, width: width / across, height: height / down };
    if (!Object.values(clip).every((length) => Math.abs(length) < MAX_SCALE * 1000))
      throw new RangeError('no size');
    drawing.add({ kind: 'object', resource: resource.id, transform: compose(toArea, toPage), clip });
  }
}

/** An object that many pages include is copied and hashed once. */
function resourceFor(object: Structure, settings: ObjectSettings): Resource {
  const known = resources.get(object) ?? new Map<string, Resource>();
  const key = JSON.stringify(settings);
  const resource = known.get(key) ?? objectResource(fieldsIn(object), settings);
  if (known.size < 16) resources.set(object, known.set(key, resource));
  return resource;
}
