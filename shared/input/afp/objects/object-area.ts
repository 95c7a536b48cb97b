import type { Matrix } from '../../../page/drawing/matrix.ts';
import type { Color } from '../../../page/drawing/sheet.ts';
import { specifiedColor } from '../../graphics/colors.ts';
import { FIELD } from '../structure/field-ids.ts';
import {
  degreesAt,
  findTriplet,
  groupsOf,
  TRIPLET,
  type Triplet,
  tripletsOf,
  type Units,
  unitsOf,
} from '../structure/parameters.ts';
import type { StructuredField } from '../structure/structured-fields.ts';
import { firstData } from '../structure/structures.ts';

export const MAPPING = {
  position: 0x00,
  positionAndTrim: 0x10,
  scaleToFit: 0x20,
  centerAndTrim: 0x30,
  replicateAndTrim: 0x50,
  scaleToFill: 0x60,
} as const;

/** Where an object goes on its page, in points. What is absent is left to a default. */
export interface Area {
  readonly x?: number;
  readonly y?: number;
  readonly degrees?: number;
  readonly width?: number;
  readonly height?: number;
  /** Of the content within the area, for the mappings that position it. */
  readonly contentX?: number;
  readonly contentY?: number;
  readonly mapping?: number;
  readonly background?: Color;
}

export const INCLUDE_TRIPLETS = 27;
const MAPS: readonly number[] = [FIELD.MIO, FIELD.MGO, FIELD.MBC, FIELD.MCD];
/** In an include field: as the object itself says. */
const AS_DEFINED = -1;

/** From the object's own environment group. `units` are those of the page. */
export function ownArea(fields: readonly StructuredField[], units: Units): Area {
  const position = firstData(fields, FIELD.OBP);
  const descriptor = tripletsOf(firstData(fields, FIELD.OBD) ?? Buffer.alloc(0), 0);
  const map = fields.find(({ id }) => MAPS.includes(id))?.data;
  const triplets = [...descriptor, ...(map ? groupsOf(map).flatMap((group) => tripletsOf(group, 0)) : [])];
  return areaOf(triplets, units, position && { data: position, at: 2, contentAt: 13 });
}

/** An include field overrides whatever it states. */
export function includedArea(own: Area, include: Buffer, units: Units): Area {
  const stated = areaOf(tripletsOf(include, INCLUDE_TRIPLETS), units, {
    data: include,
    at: 10,
    contentAt: 20,
  });
  return { ...own, ...Object.fromEntries(Object.entries(stated).filter(([, value]) => value !== undefined)) };
}

function areaOf(
  triplets: Triplet[],
  units: Units,
  position?: { data: Buffer; at: number; contentAt: number },
): Area {
  const measure = findTriplet(triplets, TRIPLET.units);
  const [across, down] = measure ? unitsOf(measure) : units;
  const size = findTriplet(triplets, TRIPLET.areaSize);
  const color = findTriplet(triplets, TRIPLET.color);
  const length = (at: number, unit: number): number | undefined => {
    const value = position?.data.readIntBE(at, 3) ?? AS_DEFINED;
    return value === AS_DEFINED ? undefined : value * unit;
  };
  const { at = 0, contentAt = 0, data } = position ?? {};
  return {
    x: length(at, units[0]),
    y: length(at + 3, units[1]),
    degrees: data && data.readInt16BE(at + 6) !== AS_DEFINED ? degreesAt(data, at + 6) : undefined,
    width: (size && size.readUIntBE(1, 3) * across) || undefined,
    height: (size && size.readUIntBE(4, 3) * down) || undefined,
    contentX: length(contentAt, across),
    contentY: length(contentAt + 3, down),
    mapping: findTriplet(triplets, TRIPLET.mapping)?.[0],
    background: color && specifiedColor(color),
  };
}

/** From the content's coordinates to the area's: one matrix, or one for each copy of a repeated pattern. */
export function* mapContent(
  { mapping, width, height, contentX = 0, contentY = 0 }: Area & { width: number; height: number },
  content: { readonly width: number; readonly height: number },
): Generator<Matrix> {
  const [across, down] = [width / content.width, height / content.height];
  const centred = (scale: number): Matrix => [
    scale,
    0,
    0,
    scale,
    (width - content.width * scale) / 2,
    (height - content.height * scale) / 2,
  ];
  if (mapping === MAPPING.scaleToFit) yield centred(Math.min(across, down));
  else if (mapping === MAPPING.centerAndTrim) yield centred(1);
  else if (mapping === MAPPING.scaleToFill) yield [across, 0, 0, down, 0, 0];
  else if (mapping !== MAPPING.replicateAndTrim) yield [1, 0, 0, 1, contentX, contentY];
  else {
    for (let y = 0; y < height; y += content.height)
      for (let x = 0; x < width; x += content.width) yield [1, 0, 0, 1, x, y];
  }
}
