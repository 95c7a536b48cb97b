import { compose, IDENTITY, type Matrix, transformPoint } from '../../page/drawing/matrix.ts';
import type { Box, GroupOperation, LinkOperation, Operation, Sheet } from '../../page/drawing/sheet.ts';
import { paintLines } from './paint-lines.ts';
import { paintPath, tracePath } from './paint-path.ts';
import { PlainText } from './paint-plain-text.ts';
import { paintText } from './paint-text.ts';
import type { Resources } from './resources.ts';
import { decimal, fillColor, matrix } from './syntax.ts';

export interface Link {
  readonly url: string;
  /** In PDF's own coordinates. */
  readonly rectangle: string;
}

interface Context {
  readonly resources: Resources;
  readonly links: Link[];
  readonly toPage: Matrix;
  readonly opacity: number;
}

/** What turns stored pixels upright within the unit square, by EXIF orientation. */
const UPRIGHT: Record<number, Matrix> = {
  2: [-1, 0, 0, 1, 1, 0],
  3: [-1, 0, 0, -1, 1, 1],
  4: [1, 0, 0, -1, 0, 1],
  5: [0, -1, -1, 0, 1, 1],
  6: [0, -1, 1, 0, 0, 1],
  7: [0, 1, 1, 0, 0, 0],
  8: [0, 1, -1, 0, 1, 0],
};

/** A page's content stream, and the links that go beside it. */
export function paintSheet(sheet: Sheet, resources: Resources): { content: string; links: Link[] } {
  const toPage: Matrix = [1, 0, 0, -1, 0, sheet.height];
  const links: Link[] = [];
  const content = paintAll(sheet.operations, { resources, links, toPage, opacity: 1 });
  return { content: `q ${matrix(toPage)} cm\n${content}Q`, links };
}

function paintAll(operations: readonly Operation[], context: Context): string {
  let content = '';
  const text = new PlainText(context.resources);
  for (const operation of operations)
    content += text.paint(operation) ?? text.end() + paint(operation, context);
  return content + text.end();
}

function paint(operation: Operation, context: Context): string {
  const { resources } = context;
  resources.usesCmyk ||= usesCmyk(operation);
  switch (operation.kind) {
    case 'lines':
      return paintLines(operation, resources);
    case 'text':
      return paintText(operation, resources);
    case 'path':
      return paintPath(operation);
    case 'image': {
      const { image, color } = operation;
      const placed = place(resources.image(image), operation, UPRIGHT[image.orientation]);
      return color ? `q ${fillColor(color)}${placed}Q\n` : placed;
    }
    case 'overlay':
      return place(resources.overlay(operation.overlay), operation);
    case 'link':
      context.links.push(linkOf(operation, context.toPage));
      return '';
    case 'group':
      return paintGroup(operation, context);
  }
}

function usesCmyk(operation: Operation): boolean {
  if (operation.kind === 'image' && operation.image.colors === 'cmyk') return true;
  if (operation.kind === 'path') return operation.fill?.length === 4 || operation.stroke?.color?.length === 4;
  return 'color' in operation && operation.color?.length === 4;
}

function place(key: string, { x, y, width, height }: Box, upright = IDENTITY): string {
  return `q ${matrix(compose(upright, [width, 0, 0, -height, x, y + height]))} cm${key} Do Q\n`;
}

function paintGroup(group: GroupOperation, outer: Context): string {
  const { operations, transform, clip, opacity = 1 } = group;
  if (clip?.length === 0) return '';
  const toPage = transform ? compose(transform, outer.toPage) : outer.toPage;
  const inner = { ...outer, toPage, opacity: outer.opacity * opacity };
  let settings = transform ? `${matrix(transform)} cm ` : '';
  if (clip) settings += `${tracePath(clip)}W${group.evenOdd ? '*' : ''} n `;
  if (opacity !== 1) settings += `${outer.resources.opacity(inner.opacity)} gs `;
  const content = paintAll(operations, inner);
  return settings ? `q ${settings}${content}Q\n` : content;
}

function linkOf({ url, x, y, width, height }: LinkOperation, toPage: Matrix): Link {
  const corners = [x, x + width].flatMap((across) =>
    [y, y + height].map((down) => transformPoint(toPage, across, down)),
  );
  const xs = corners.map(([across]) => across);
  const ys = corners.map(([, up]) => up);
  const edges = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  return { url, rectangle: `[${edges.map((edge) => decimal(edge)).join(' ')}]` };
}
