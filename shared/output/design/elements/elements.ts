import type { ElementKind } from '../element.ts';
import { table } from '../table/table.ts';
import { barcode } from './barcode.ts';
import { bookmark } from './bookmark.ts';
import { box } from './box.ts';
import { copy } from './copy.ts';
import { erase } from './erase.ts';
import { group } from './group.ts';
import { image } from './image.ts';
import { include } from './include.ts';
import { line } from './line.ts';
import { link } from './link.ts';
import { loop } from './loop.ts';
import { overlay } from './overlay.ts';
import { text } from './text.ts';
import { trace } from './trace.ts';
import { add, set } from './variables.ts';
import { watermark } from './watermark.ts';

/** Every kind of element, by the key that names it in a design. */
export const ELEMENTS: ReadonlyMap<string, ElementKind> = new Map(
  Object.entries({
    text,
    copy,
    line,
    box,
    erase,
    image,
    overlay,
    watermark,
    barcode,
    link,
    bookmark,
    table,
    loop,
    group,
    include,
    set,
    add,
    trace,
  }),
);
