import { FanfoldError, type FaultOptions } from '../../../base/faults/fanfold-error.ts';
import { transformBox } from '../../../page/drawing/boxes.ts';
import { compose, type Matrix, rotation, transformPoint, translation } from '../../../page/drawing/matrix.ts';
import type { FontChoice, Mark } from '../../../page/model/composition.ts';
import type { Resource } from '../../../page/model/resource.ts';
import { MAX_PAGE_CHARACTERS, MAX_PAGE_MARKS, MAX_PAGE_OMISSIONS } from '../afp-limits.ts';

/** A page holds more than the limits allow. */
export class Overfull extends FanfoldError {
  override readonly name: string = 'Overfull';

  constructor(message?: string, options?: FaultOptions) {
    super(message, options, 'limit-exceeded');
  }
}

/** A hundredth of a point is finer than any printer, and keeps stored pages small. */
export const rounded = (points: number): number => Math.round(points * 100) / 100;

/** Turns about the origin, and then moves it to `x`, `y`. */
export function placement(x: number, y: number, degrees = 0): Matrix {
  return degrees === 0 ? translation(x, y) : compose(rotation(degrees), translation(x, y));
}

/** The marks of a page or an overlay while it is read. */
export class Drawing {
  /** Zero where the page or overlay does not say. */
  width = 0;
  height = 0;
  readonly marks: Mark[] = [];
  readonly fonts: FontChoice[] = [];
  readonly resources = new Map<string, Resource>();
  readonly omissions = new Set<string>();
  #steps = 0;
  #characters = 0;

  add(mark: Mark): void {
    this.spend(mark.kind === 'text' ? mark.text.length : 0);
    this.marks.push(mark);
  }

  /** Counts work that may leave no mark, so that a few bytes cannot ask for an endless page. */
  spend(characters = 0): void {
    this.#characters += characters;
    if (++this.#steps > MAX_PAGE_MARKS || this.#characters > MAX_PAGE_CHARACTERS) throw new Overfull();
  }

  fontIndex(choice: FontChoice): number {
    const index = this.fonts.indexOf(choice);
    return index < 0 ? this.fonts.push(choice) - 1 : index;
  }

  carry(resource: Resource): void {
    this.resources.set(resource.id, resource);
  }

  omit(omission: string): void {
    if (this.omissions.size < MAX_PAGE_OMISSIONS) this.omissions.add(omission);
  }

  /** Paints another drawing here. `matrix` only moves, and turns by quarters. */
  place(other: Drawing, matrix: Matrix): void {
    const turn = Math.round((Math.atan2(matrix[1], matrix[0]) * 2) / Math.PI) * 90 + 360;
    const fonts = other.fonts.map((choice) => this.fontIndex(choice));
    for (const mark of other.marks) {
      if (mark.kind === 'object') this.add({ ...mark, transform: compose(mark.transform, matrix) });
      else if (mark.kind === 'rule') {
        const { x, y, width, height } = transformBox(matrix, mark);
        this.add({ ...mark, x: rounded(x), y: rounded(y), width: rounded(width), height: rounded(height) });
      } else {
        const [x, y] = transformPoint(matrix, mark.x, mark.y);
        const turned = ((mark.rotation ?? 0) + turn) % 360 || undefined;
        this.add({ ...mark, x: rounded(x), y: rounded(y), font: fonts[mark.font] ?? 0, rotation: turned });
      }
    }
    for (const resource of other.resources.values()) this.carry(resource);
    for (const omission of other.omissions) this.omit(omission);
  }
}
