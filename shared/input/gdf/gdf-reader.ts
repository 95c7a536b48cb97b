import { IDENTITY } from '../../page/drawing/matrix.ts';
import { drawable } from '../../page/drawing/measure-text.ts';
import { POINTS_PER_INCH } from '../../page/drawing/paper-sizes.ts';
import type { FontChoice, ObjectMark, TextMark } from '../../page/model/composition.ts';
import type { Page } from '../../page/model/page.ts';
import { makeGrid } from '../../page/model/text-grid.ts';
import { objectResource } from '../afp/objects/draw-object.ts';
import { DEFAULT_GRID } from '../afp/pages/finish-page.ts';
import { FIELD, KIND } from '../afp/structure/field-ids.ts';
import { drawGdf, type GdfPicture } from '../graphics/gdf/draw-gdf.ts';
import { ebcdic, encodingNamed } from '../reading/encodings/encoding-names.ts';
import type { ReadContext, StreamReader } from '../reading/format-reader.ts';
import { readUpTo } from '../reading/read-up-to.ts';

const MAX_GDF_MEGABYTES = 16;
const ADVICE = 'Transfer it again in binary.';

export function gdfReader({ settings, findings }: ReadContext): StreamReader {
  const given = settings.encoding === undefined ? undefined : encodingNamed(settings.encoding);
  if (given && !given.ccsid)
    throw findings.fault(
      `the text of a GDDM picture is EBCDIC, not ${given.name}. Give a CCSID such as 37 or 273.`,
    );
  let ccsid = given?.ccsid;

  async function* read(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Page> {
    const data = await readUpTo(bytes, MAX_GDF_MEGABYTES * 2 ** 20);
    if (!data)
      throw findings.fault(
        `the picture is over ${MAX_GDF_MEGABYTES} MB, which is the limit. Save it in parts.`,
      );
    const picture = drawGdf(data, ccsid);
    const { width, height, omissions } = picture;
    if (width === 0)
      throw findings.fault(`this cannot be read as a GDDM picture: ${omissions.join('; ')}. ${ADVICE}`);
    ccsid = picture.ccsid;
    const resource = objectResource([{ id: FIELD.GAD, data, offset: 0 }], {
      kind: KIND.graphics,
      gddm: ccsid,
    });
    const mark: ObjectMark = {
      kind: 'object',
      resource: resource.id,
      transform: IDENTITY,
      clip: { x: 0, y: 0, width, height },
    };
    const form = { ...DEFAULT_GRID, ...settings.grid };
    findings.page++;
    yield {
      lines: gridOf(picture, form),
      form,
      composition: { width, height, marks: [mark], fonts: [], offset: 0 },
      resources: [resource],
      omissions:
        omissions.length > 0 ? omissions.map((omission) => `In the picture: ${omission}.`) : undefined,
    };
  }

  return { format: 'gdf', encoding: () => (ccsid ? ebcdic(ccsid).name : 'EBCDIC'), read };
}

function gridOf(
  { width, height, texts }: GdfPicture,
  form: Record<keyof typeof DEFAULT_GRID, number>,
): string[] {
  const shown = texts.filter(({ x, y }) => x >= 0 && x <= width && y >= 0 && y <= height);
  const fonts = shown.map(
    ({ size }): FontChoice => ({ family: 'Courier', bold: false, italic: false, size }),
  );
  const marks = shown.map(
    (one, font): TextMark => ({ ...one, kind: 'text', text: drawable(one.text), font, line: 0 }),
  );
  const [columnWidth, lineHeight] = [
    POINTS_PER_INCH / form.charactersPerInch,
    POINTS_PER_INCH / form.linesPerInch,
  ];
  return makeGrid({ width, height, fonts }, marks, { columnWidth, lineHeight, rotation: 0 })();
}
