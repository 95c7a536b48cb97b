import { loadStandardFont } from '../../../page/drawing/load-standard-font.ts';
import type { Color } from '../../../page/drawing/sheet.ts';
import type { FontChoice } from '../../../page/model/composition.ts';
import { Resource } from '../../../page/model/resource.ts';
import type { Picture } from '../../graphics/picture.ts';
import type { FindTypeface, Typeface } from '../../graphics/typeface.ts';
import { type EncodingChoice, loadEncoding } from '../fonts/encodings.ts';
import { FIELD, KIND } from '../structure/field-ids.ts';
import type { StructuredField } from '../structure/structured-fields.ts';
import { allData, firstData, joinedData } from '../structure/structures.ts';

/** What an object's looks depend on, besides its own data. */
export interface ObjectSettings {
  readonly kind: number;
  readonly color?: Color;
  /** Of a PDF or TIFF file, from 1. */
  readonly page?: number;
  /** The code page of a GDDM picture, whose data is its whole file. */
  readonly gddm?: number;
  readonly fonts?: readonly (readonly [localId: number, choice: FontChoice, encoding: EncodingChoice])[];
}

export interface DrawnObject extends Picture {
  /** An IM image carries its own position. */
  readonly x?: number;
  readonly y?: number;
  /** The local ids of the fonts that it has text in. */
  readonly fontsUsed: ReadonlySet<number>;
}

const { IDD, IPD, IOC, IID, ICP, IRD, GDD, GAD, BDD, BDA, OCD } = FIELD;
/** Names and positions are left out, so that an object which stands on many pages is one resource. */
const CONTENT: readonly number[] = [IDD, IPD, IOC, IID, ICP, IRD, GDD, GAD, BDD, BDA, OCD];
const HEADER_BYTES = 6;
const NO_BYTES = Buffer.alloc(0);

/** The settings as JSON, and then the object's fields; each after its id and length. */
export function objectResource(fields: readonly StructuredField[], settings: ObjectSettings): Resource {
  const content = fields.filter(({ id }) => CONTENT.includes(id));
  const pieces = [{ id: 0, data: Buffer.from(JSON.stringify(settings)) }, ...content].flatMap(
    ({ id, data }) => {
      const header = Buffer.alloc(HEADER_BYTES);
      header.writeUInt16BE(id);
      header.writeUInt32BE(data.length, 2);
      return [header, data];
    },
  );
  return Resource.of(Buffer.concat(pieces));
}

export function drawObject(resource: Resource): Promise<DrawnObject> {
  return resource.decodeOnce('object', async (bytes) => {
    const fields: StructuredField[] = [];
    for (let offset = 0; offset < bytes.length; ) {
      const end = offset + HEADER_BYTES + bytes.readUInt32BE(offset + 2);
      fields.push({
        id: bytes.readUInt16BE(offset),
        data: bytes.subarray(offset + HEADER_BYTES, end),
        offset,
      });
      offset = end;
    }
    const settings: ObjectSettings = JSON.parse(String(firstData(fields, 0)));
    const typefaces = await typefacesOf(settings);
    const fontsUsed = new Set<number>();
    const picture = await decode(fields, settings, (localId) => {
      fontsUsed.add(localId);
      return typefaces.get(localId);
    });
    return { ...picture, fontsUsed };
  });
}

async function typefacesOf({ fonts = [] }: ObjectSettings): Promise<Map<number, Typeface>> {
  const typefaces = new Map<number, Typeface>();
  for (const [localId, choice, encoding] of fonts) {
    const decode = await loadEncoding(encoding);
    const font = await loadStandardFont(choice.family, choice);
    typefaces.set(localId, { font, size: choice.size, decode: (bytes) => decode(Buffer.from(bytes)) });
  }
  return typefaces;
}

async function decode(
  fields: StructuredField[],
  { kind, color, page, gddm }: ObjectSettings,
  find: FindTypeface,
): Promise<Picture> {
  const descriptor = firstData(fields, IDD) ?? firstData(fields, GDD) ?? firstData(fields, BDD) ?? NO_BYTES;
  if (gddm) return (await import('../../graphics/gdf/draw-gdf.ts')).drawGdf(joinedData(fields, GAD), gddm);
  if (kind === KIND.image) {
    const { drawIoca } = await import('../../graphics/ioca/draw-ioca.ts');
    return drawIoca({ descriptor, data: joinedData(fields, IPD) }, color);
  }
  if (kind === KIND.graphics) {
    const { drawGoca } = await import('../../graphics/goca/draw-goca.ts');
    return drawGoca({ descriptor, data: joinedData(fields, GAD) }, find, color);
  }
  if (kind === KIND.barcode) {
    const { drawBcoca } = await import('../../graphics/bcoca/draw-bcoca.ts');
    return drawBcoca({ descriptor, symbols: allData(fields, BDA) }, find, color);
  }
  if (kind === KIND.container) {
    const { drawContainer } = await import('../../graphics/containers/draw-container.ts');
    return drawContainer(joinedData(fields, OCD), page);
  }
  const cells: { position?: Buffer; pieces: Buffer[] }[] = [];
  for (const { id, data } of fields) {
    if (id === ICP || (id === IRD && cells.length === 0))
      cells.push({ position: id === ICP ? data : undefined, pieces: [] });
    if (id === IRD) cells.at(-1)?.pieces.push(data);
  }
  const { drawImImage } = await import('../../graphics/draw-im-image.ts');
  return drawImImage(
    {
      control: firstData(fields, IOC),
      descriptor: firstData(fields, IID) ?? NO_BYTES,
      cells: cells.map(({ position, pieces }) => ({ position, data: Buffer.concat(pieces) })),
    },
    color,
  );
}
