import type { Layout, TracedSheet } from '../layout/layout-input.ts';
import type { Canvas } from './canvas.ts';
import type { Design } from './design.ts';
import { drawSides, type Side } from './draw-sides.ts';
import { openDocument } from './open-document.ts';

/** What is printed on one piece of paper. */
interface Leaf {
  readonly front: Canvas;
  back?: Canvas;
}

/** A pure function from a document's pages and values to its sheets. */
export function designLayout(design: Design): Layout {
  const { inserter, duplex = false } = design;
  return async function* (input) {
    const sides = drawSides(design, await openDocument(design, input));
    let number = 0;
    for await (const { leaf, last } of leavesOf(sides, duplex)) {
      inserter?.(leaf.front, { number: ++number, last, document: input.number });
      const front = sheetOf(leaf.front);
      yield front;
      if (leaf.back) yield sheetOf(leaf.back);
      else if (duplex) yield { width: front.width, height: front.height, operations: [] };
    }
  };
}

/** Each leaf waits for the side after it, which tells whether it is the last. */
async function* leavesOf(
  sides: AsyncIterable<Side>,
  duplex: boolean,
): AsyncIterable<{ leaf: Leaf; last: boolean }> {
  let leaf: Leaf | undefined;
  for await (const { canvas, front } of sides) {
    if (duplex && leaf && !leaf.back && !front) leaf.back = canvas;
    else {
      if (leaf) yield { leaf, last: false };
      leaf = { front: canvas };
    }
  }
  if (leaf) yield { leaf, last: true };
}

function sheetOf({ surface: { width, height, operations, bookmarks, trace } }: Canvas): TracedSheet {
  return { width, height, operations, bookmarks, trace };
}
