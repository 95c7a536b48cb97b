import { deflateSync } from 'node:zlib';
import { PDFArray, PDFDict, type PDFDocument, PDFName, PDFNumber, type PDFPage, PDFRawStream } from 'pdf-lib';
import { UsageError } from '../../base/faults/usage-error.ts';
import { copyObjects } from './copy-objects.ts';
import { decodeStreams } from './decode-streams.ts';
import { compose, type Matrix } from './matrix.ts';
import { openPdf } from './open-pdf.ts';
import type { Overlay } from './overlay.ts';
import type { Box } from './sheet.ts';

/** What turns the unit square as a viewer turns the page, by degrees clockwise. */
const TURNS: Record<number, Matrix> = {
  90: [0, -1, 1, 0, 0, 1],
  180: [-1, 0, 0, -1, 1, 1],
  270: [0, 1, -1, 0, 1, 0],
};
/** The kinds of resource that can be large, or can show what another page says. */
const PRUNED = ['XObject', 'Font', 'Pattern', 'Shading', 'ExtGState'];

export async function readOverlay(bytes: Uint8Array, name: string, number: number): Promise<Overlay> {
  const document = await open(bytes, name);
  const pages = document.getPages();
  if (pages.length === 0) throw new Error('it has no pages, or is cut short');
  const page = pages[number - 1];
  if (!page) throw new UsageError(`${name} has no page ${number}. Choose a page from 1 to ${pages.length}.`);

  const { x, y, width, height } = visibleBox(page);
  const degrees = ((page.getRotation().angle % 360) + 360) % 360;
  const sideways = degrees === 90 || degrees === 270;
  const unit = page.node.lookupMaybe(PDFName.of('UserUnit'), PDFNumber)?.asNumber() ?? 1;
  const toUnitSquare: Matrix = [1 / width, 0, 0, 1 / height, -x / width, -y / height];
  const turn = TURNS[degrees];
  const content = contentOf(page);
  const form = document.context.stream(deflateSync(content), {
    Type: 'XObject',
    Subtype: 'Form',
    Filter: 'FlateDecode',
    BBox: [x, y, x + width, y + height],
    Matrix: [...(turn ? compose(toUnitSquare, turn) : toUnitSquare)],
    Resources: usedResources(page, content),
    Group: page.node.get(PDFName.of('Group')),
  });
  return {
    name,
    width: (sideways ? height : width) * unit,
    height: (sideways ? width : height) * unit,
    ...copyObjects(form, document.context),
  };
}

async function open(bytes: Uint8Array, name: string): Promise<PDFDocument> {
  if (!Buffer.from(bytes.subarray(0, 1024)).includes('%PDF-')) throw new Error('it is another kind of file');
  const document = await openPdf(bytes);
  if (document.isEncrypted)
    throw new UsageError(`${name} is encrypted. Save a copy without a password or restrictions.`);
  return document;
}

/** The part of the crop box that is on the paper. Either box may name its corners in any order. */
function visibleBox(page: PDFPage): Box {
  const boxes = [page.getMediaBox(), page.getCropBox()];
  const x = Math.max(...boxes.map((box) => Math.min(box.x, box.x + box.width)));
  const y = Math.max(...boxes.map((box) => Math.min(box.y, box.y + box.height)));
  const width = Math.min(...boxes.map((box) => Math.max(box.x, box.x + box.width))) - x;
  const height = Math.min(...boxes.map((box) => Math.max(box.y, box.y + box.height))) - y;
  if (!(width > 0 && height > 0)) throw new Error('its page has no area');
  return { x, y, width, height };
}

function contentOf(page: PDFPage): Buffer {
  const contents = page.node.Contents();
  const parts = contents instanceof PDFArray ? contents.asArray() : contents ? [contents] : [];
  return decodeStreams(
    parts.map((part) => {
      const stream = page.doc.context.lookup(part);
      if (!(stream instanceof PDFRawStream)) throw new Error('part of its page is missing');
      return stream;
    }),
  );
}

/** Many programs give all pages one list of resources. */
function usedResources(page: PDFPage, content: Buffer): PDFDict {
  const { context } = page.doc;
  const resources = page.node.Resources()?.clone(context) ?? context.obj({});
  // An old-style form has no list of its own and draws from the page's.
  const pictures = resources.lookupMaybe(PDFName.of('XObject'), PDFDict)?.values() ?? [];
  const borrowed = pictures.flatMap((reference) => {
    const picture = context.lookup(reference);
    if (!(picture instanceof PDFRawStream) || picture.dict.has(PDFName.of('Resources'))) return [];
    return picture.dict.get(PDFName.of('Subtype')) === PDFName.of('Form') ? [picture] : [];
  });
  const names =
    Buffer.concat([content, decodeStreams(borrowed)])
      .toString('latin1')
      .match(/\/[^\0\t\n\f\r /[\]()<>{}%]*/g) ?? [];
  const used = new Set([...new Set(names)].map((text) => PDFName.of(text.slice(1))));
  for (const kind of PRUNED.map((text) => PDFName.of(text))) {
    const named = resources.lookupMaybe(kind, PDFDict)?.clone(context);
    if (!named) continue;
    for (const key of named.keys()) if (!used.has(key)) named.delete(key);
    resources.set(kind, named);
  }
  return resources;
}
