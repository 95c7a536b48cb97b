import type { Sheet } from '../../page/drawing/sheet.ts';
import { writeArchivalColor } from './archival-color.ts';
import { writeAttachments } from './attachments.ts';
import { writeOutline } from './outline.ts';
import { PageTree } from './page-tree.ts';
import { PdfFile } from './pdf-file.ts';
import { type Bookmark, checkCombination, type PdfOptions } from './pdf-options.ts';
import { writeInfo, writeXmp } from './properties.ts';
import { Resources } from './resources.ts';
import { writePage } from './write-page.ts';

export type { PdfOptions } from './pdf-options.ts';

const PIECE_BYTES = 64 * 1024;

/**
 * A PDF, in pieces as the sheets come. Only the cross-reference and bookmarks grow with the pages. Unless
 * it is encrypted or signed, the same input gives the same bytes.
 */
export async function* writePdf(
  sheets: AsyncIterable<Sheet> | Iterable<Sheet>,
  options: PdfOptions = {},
): AsyncIterable<Uint8Array> {
  checkCombination(options);
  const cipher = options.encryption && (await import('./encryption.ts')).createPdfCipher(options.encryption);
  const file = new PdfFile(cipher?.encrypt);
  const signature =
    options.signature && new (await import('./signature-field.ts')).SignatureField(file, options.signature);
  const resources = new Resources(file, options.pdfA !== undefined);
  const tree = new PageTree(file);
  const bookmarks = [...(options.bookmarks ?? [])];

  for await (const sheet of sheets) {
    const page = ++resources.warnings.page;
    tree.add(writePage(file, sheet, resources, signature && page === 1 ? [signature.widget] : []));
    for (const titles of sheet.bookmarks ?? []) bookmarks.push({ titles, page });
    if (file.waiting >= PIECE_BYTES) yield file.take();
  }

  const color = options.pdfA && writeArchivalColor(file, resources.usesCmyk);
  resources.finish(color?.resources ?? '');
  for (const message of resources.warnings.messages()) options.warn?.(message);
  const catalog = file.object(
    `<</Type/Catalog${catalogEntries(file, tree, bookmarks, options)}${color?.catalog ?? ''}${signature?.catalogEntries ?? ''}>>`,
  );
  let trailer = `/Root ${catalog} 0 R/Info ${writeInfo(file, options)} 0 R`;
  if (cipher) trailer += `/Encrypt ${file.object(cipher.dictionary)} 0 R`;
  yield* signature ? signature.finish(tree.pages[0] ?? 0, trailer) : file.finish(trailer);
}

function catalogEntries(
  file: PdfFile,
  tree: PageTree,
  bookmarks: readonly Bookmark[],
  options: PdfOptions,
): string {
  let entries = `/Pages ${tree.finish()} 0 R${writeAttachments(file, options.attachments ?? [], options.created)}`;
  const outline = writeOutline(file, bookmarks, tree.pages, options.sortBookmarks ?? false);
  if (outline)
    entries += `/Outlines ${outline} 0 R${options.showBookmarks === false ? '' : '/PageMode/UseOutlines'}`;
  if (options.language) entries += `/Lang${file.text(options.language)}`;
  if (options.pdfA) entries += `/Metadata ${writeXmp(file, options, options.pdfA)} 0 R`;
  // How a version 1.7 file declares revision 6 encryption and PAdES signatures.
  if (options.encryption || options.signature)
    entries += '/Extensions<</ADBE<</BaseVersion/1.7/ExtensionLevel 8>>>>';
  return entries;
}
