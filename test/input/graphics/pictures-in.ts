import { FIELD, KIND } from '../../../shared/input/afp/structure/field-ids.ts';
import { structuredFields } from '../../../shared/input/afp/structure/structured-fields.ts';
import { drawBcoca } from '../../../shared/input/graphics/bcoca/draw-bcoca.ts';
import { drawContainer } from '../../../shared/input/graphics/containers/draw-container.ts';
import { drawImImage } from '../../../shared/input/graphics/draw-im-image.ts';
import { drawGoca } from '../../../shared/input/graphics/goca/draw-goca.ts';
import { drawIoca } from '../../../shared/input/graphics/ioca/draw-ioca.ts';
import { Findings } from '../../../shared/input/reading/findings.ts';

/** Each object of an AFP file, drawn by itself. */
export async function picturesIn(afp: Buffer) {
  const pictures = [];
  let fields = [];
  for (const field of structuredFields(afp, new Findings('a.afp'))) {
    if (field.id >> 8 === 0xa8 && (field.id & 0xff) !== KIND.objectEnvironment) fields = [];
    fields.push(field);
    if (field.id >> 8 !== 0xa9) continue;
    const all = (id: number) => fields.filter((one) => one.id === id).map(({ data }) => data);
    const object = (descriptor: number, data: number) => ({
      descriptor: all(descriptor)[0],
      data: Buffer.concat(all(data)),
    });
    const kind = field.id & 0xff;
    if (kind === KIND.image) pictures.push(await drawIoca(object(FIELD.IDD, FIELD.IPD)));
    if (kind === KIND.graphics) pictures.push(await drawGoca(object(FIELD.GDD, FIELD.GAD), () => undefined));
    if (kind === KIND.barcode)
      pictures.push(
        await drawBcoca({ descriptor: all(FIELD.BDD)[0], symbols: all(FIELD.BDA) }, () => undefined),
      );
    if (kind === KIND.container && all(FIELD.OCD)[0]?.[0])
      pictures.push(await drawContainer(Buffer.concat(all(FIELD.OCD))));
    if (kind !== KIND.imImage) continue;
    const positions = all(0xac7b);
    const cells = positions.length
      ? positions.map((position, at) => ({ position, data: all(0xee7b)[at] }))
      : [{ data: Buffer.concat(all(0xee7b)) }];
    pictures.push(await drawImImage({ control: all(FIELD.IOC)[0], descriptor: all(0xa67b)[0], cells }));
  }
  return pictures;
}
