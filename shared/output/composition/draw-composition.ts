import type { Font } from '../../page/drawing/font.ts';
import { compose, rotation, transformPoint } from '../../page/drawing/matrix.ts';
import { measureText } from '../../page/drawing/measure-text.ts';
import { rectangle } from '../../page/drawing/path.ts';
import type { Color, Operation, Sheet, TextOperation } from '../../page/drawing/sheet.ts';
import type { Composition, FontChoice, Mark, TextMark } from '../../page/model/composition.ts';
import { loadChosenFont } from '../../page/model/load-chosen-font.ts';
import type { Resource } from '../../page/model/resource.ts';

const BLACK: Color = [0, 0, 0];

/** What a composition's marks refer to, read and decoded. */
export class Paints {
  readonly #choices: readonly FontChoice[];
  readonly #fonts: Font[] = [];
  readonly #objects = new Map<string, readonly Operation[]>();

  static async load({ fonts, marks }: Composition, resources: readonly Resource[] = []): Promise<Paints> {
    const paints = new Paints(fonts);
    for (const choice of fonts) paints.#fonts.push(await loadChosenFont(choice, resources));
    if (resources.length === 0) return paints;
    const wanted = new Set(marks.map((mark) => mark.kind === 'object' && mark.resource));
    for (const resource of resources.filter(({ id }) => wanted.has(id))) {
      const { drawObject } = await import('../../input/afp/objects/draw-object.ts');
      paints.#objects.set(resource.id, (await drawObject(resource)).operations);
    }
    return paints;
  }

  private constructor(choices: readonly FontChoice[]) {
    this.#choices = choices;
  }

  draw(mark: Mark): Operation {
    if (mark.kind === 'text') return this.#text(mark);
    if (mark.kind === 'rule') {
      const { x, y, width, height, color = BLACK } = mark;
      return { kind: 'path', path: rectangle(x, y, width, height), fill: color };
    }
    const { resource, transform, clip } = mark;
    const operations = this.#objects.get(resource) ?? [];
    return { kind: 'group', operations, transform, clip: rectangle(clip.x, clip.y, clip.width, clip.height) };
  }

  /** Only the characters from `start` to `end`, each where it stands in the whole. */
  drawPart(mark: TextMark, start: number, end: number): TextOperation {
    const whole = this.#text(mark);
    const before = measureText(mark.text.slice(0, start), whole.font, whole.size, whole.letterSpacing);
    const [x, y] = transformPoint(
      compose(rotation(mark.rotation ?? 0), [1, 0, 0, 1, mark.x, mark.y]),
      before,
      0,
    );
    return { ...whole, x, y, text: mark.text.slice(start, end) };
  }

  #text({ x, y, width, text, font: index, color, rotation, spacing }: TextMark): TextOperation {
    const font = this.#fonts[index] as Font;
    const { size, fitted } = this.#choices[index] as FontChoice;
    const letterSpacing = fitted ? (width - measureText(text, font, size)) / text.length : spacing;
    return { kind: 'text', x, y, text, font, size, color, rotation, letterSpacing };
  }
}

/** The sheet as the host laid it out. */
export async function drawComposition(
  composition: Composition,
  resources?: readonly Resource[],
): Promise<Sheet> {
  const { width, height, marks } = composition;
  const paints = await Paints.load(composition, resources);
  return { width, height, operations: marks.map((mark) => paints.draw(mark)) };
}
