import { FIELD } from '../structure/field-ids.ts';
import {
  DEFAULT_UNITS,
  entriesOf,
  findTriplet,
  groupsOf,
  NAME,
  nameIn,
  nameText,
  quarterTurnAt,
  sizeOf,
  TRIPLET,
  tripletsOf,
  type Units,
  unitsOf,
} from '../structure/parameters.ts';
import type { StructuredField } from '../structure/structured-fields.ts';
import { allData, firstData } from '../structure/structures.ts';

/** Where a page or an overlay goes, in points. */
interface Position {
  readonly x: number;
  readonly y: number;
  readonly degrees: number;
}

/** What a form definition does to one side of a sheet. */
export interface Side {
  readonly position: Position;
  readonly overlays: readonly string[];
  readonly suppressed: readonly number[];
  /** It carries only its overlays, and takes no page. */
  readonly isConstant: boolean;
}

export interface MediumMap {
  /** Zero where the paper is left to the printer. */
  readonly size: readonly [width: number, height: number];
  /** The front, and in duplex the back. */
  readonly sides: readonly Side[];
  readonly pagesPerSide: number;
  readonly hasFurtherCopies: boolean;
  /** Overlays that go with each page, wherever it is put. */
  readonly pageOverlays: readonly (Position & { readonly name: string })[];
}

const KEYWORD = {
  preprinted: 0xd2,
  overlay: 0xf2,
  suppression: 0xf3,
  duplex: 0xf4,
  constant: 0xf9,
  up: 0xfc,
} as const;
const CORNER: Position = { x: 0, y: 0, degrees: 0 };
export const PLAIN_SIDE: Side = { position: CORNER, overlays: [], suppressed: [], isConstant: false };
export const PLAIN_PAPER: MediumMap = {
  size: [0, 0],
  sides: [PLAIN_SIDE],
  pagesPerSide: 1,
  hasFurtherCopies: false,
  pageOverlays: [],
};

/** `fields` are the medium map's own, and then the form definition's defaults. Throws `RangeError` if damaged. */
export function readMediumMap(fields: readonly StructuredField[]): MediumMap {
  const descriptor = firstData(fields, FIELD.MDD);
  const units = descriptor ? unitsOf(descriptor) : DEFAULT_UNITS;
  const overlays = overlayNames(fields);
  const positions = positionsIn(fields, units);
  const modifications = allData(fields, FIELD.MMC);
  const copies = copyGroups(fields);
  const keywordsOf = (copy: number): ((keyword: number) => number[]) => {
    const data = modifications.find(([id]) => id === copies[copy]) ?? modifications[copy];
    const pairs = data ? entriesOf(data, 2, 2) : [];
    return (keyword) => pairs.flatMap(([key, value = 0]) => (key === keyword ? value : []));
  };
  const isDuplex =
    (keywordsOf(0)(KEYWORD.duplex)[0] ?? 1) > 1 || (!!firstData(fields, FIELD.MCC1) && copies.length > 1);
  const sides = (isDuplex ? [0, 1] : [0]).map((side): Side => {
    const values = keywordsOf(Math.min(side, Math.max(copies.length, 1) - 1));
    const ids = [...values(KEYWORD.preprinted), ...values(KEYWORD.overlay)];
    return {
      position: positions[side] ?? positions[0] ?? CORNER,
      overlays: ids.map((id) => overlays.get(id) ?? `number ${id}`),
      suppressed: values(KEYWORD.suppression),
      isConstant: values(KEYWORD.constant)[0] === 1,
    };
  });
  return {
    size: descriptor ? sizeOf(descriptor) : [0, 0],
    sides,
    pagesPerSide: keywordsOf(0)(KEYWORD.up)[0] || 1,
    hasFurtherCopies: copies.length > sides.length,
    pageOverlays: tripletsOf(firstData(fields, FIELD.PMC) ?? Buffer.alloc(0), 2)
      .filter(({ id }) => id === TRIPLET.include)
      .map(({ data }) => ({ name: nameText(data.subarray(1, 9)), ...positionAt(data, 9, units) })),
  };
}

function positionAt(data: Buffer, at: number, [across, down]: Units): Position {
  return {
    x: data.readIntBE(at, 3) * across,
    y: data.readIntBE(at + 3, 3) * down,
    degrees: quarterTurnAt(data, at + 6),
  };
}

/** The front's, then the back's. */
function positionsIn(fields: readonly StructuredField[], units: Units): Position[] {
  const field = fields.find(({ id }) => id === FIELD.PGP || id === FIELD.PGP1);
  if (!field) return [];
  if (field.id === FIELD.PGP1) return [positionAt(field.data, 0, units)];
  const groups = entriesOf(field.data, field.data.readUInt8(1), 1);
  const isBack = (group: Buffer): boolean => ((group[9] ?? 0) & 1) === 1;
  return [groups.find((group) => !isBack(group)), groups.find(isBack)].flatMap((group) =>
    group ? positionAt(group, 1, units) : [],
  );
}

/** The id of the modifications for each side of each copy. GDDM lists both sides in one group. */
function copyGroups(fields: readonly StructuredField[]): number[] {
  const composite = firstData(fields, FIELD.MCC1);
  if (composite) return [...composite.subarray(5, 7)].filter((id) => id !== 0);
  return entriesOf(firstData(fields, FIELD.MCC) ?? Buffer.alloc(0), 6).map((group) => group[5] ?? 0);
}

function overlayNames(fields: readonly StructuredField[]): Map<number, string> {
  const listed = allData(fields, FIELD.MMO).flatMap((data) => entriesOf(data, data[0] ?? 0, 4));
  const composite = allData(fields, FIELD.MMO2)
    .flatMap(groupsOf)
    .map((group) => tripletsOf(group, 0));
  return new Map([
    ...listed.map((entry): [number, string] => [entry[0] ?? 0, nameText(entry.subarray(4, 12))]),
    ...composite.map((triplets): [number, string] => [
      findTriplet(triplets, TRIPLET.localId)?.[1] ?? 0,
      nameIn(triplets, NAME.resource) ?? '',
    ]),
  ]);
}
