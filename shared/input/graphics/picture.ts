import { FanfoldError, type FaultOptions } from '../../base/faults/fanfold-error.ts';
import { messageOf } from '../../base/faults/message-of.ts';
import type { Operation } from '../../page/drawing/sheet.ts';

/** An object as drawn in its own presentation space: in points, from its top left corner. */
export interface Picture {
  /** 0 if the object is too damaged to have a size, or takes its size from where it is placed. */
  readonly width: number;
  readonly height: number;
  /** It is to be stretched over its object area, whatever that area's proportions. */
  readonly fillsArea?: boolean;
  readonly operations: readonly Operation[];
  /** What was not drawn, or not as the object asks: each a clause such as "its compression, ABIC, is not read". */
  readonly omissions: readonly string[];
}

/** An object as MO:DCA carries it: the body of its data descriptor, and the bodies of its data fields, joined. */
export interface ObjectBytes {
  readonly descriptor: Buffer;
  readonly data: Buffer;
}

/** Part of an object cannot be drawn. The message is an entry for `Picture.omissions`. */
export class Undrawable extends FanfoldError {
  override readonly name: string = 'Undrawable';

  constructor(message?: string, options?: FaultOptions) {
    super(message, options, 'page-incomplete');
  }
}

/** Drawing cannot go on. */
export class OverLimit extends Undrawable {}

const MAX_OMISSIONS = 20;

/** Gathers a picture, so that a fault costs only the part that has it. */
export class PictureDraft {
  width = 0;
  height = 0;
  fillsArea = false;
  readonly operations: Operation[] = [];
  readonly #omissions = new Set<string>();

  omit(omission: string): void {
    if (this.#omissions.size < MAX_OMISSIONS) this.#omissions.add(omission);
  }

  /** Throws again what is a fault of ours and not of the object. */
  omitFor(error: unknown, place = ''): void {
    if (error instanceof Undrawable) this.omit(place + messageOf(error));
    else if (isReadPastEnd(error)) this.omit(`${place}it is damaged or cut short`);
    else throw error;
  }

  get picture(): Picture {
    const { width, height, fillsArea, operations } = this;
    return { width, height, fillsArea, operations, omissions: [...this.#omissions] };
  }
}

export async function drawPicture(draw: (draft: PictureDraft) => void | Promise<void>): Promise<Picture> {
  const draft = new PictureDraft();
  try {
    await draw(draft);
  } catch (error) {
    draft.omitFor(error);
  }
  return draft.picture;
}

function isReadPastEnd(error: unknown): boolean {
  const code = error instanceof RangeError && 'code' in error ? error.code : undefined;
  return code === 'ERR_OUT_OF_RANGE' || code === 'ERR_BUFFER_OUT_OF_BOUNDS';
}
