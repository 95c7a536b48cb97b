import { PDFDict, type PDFDocument, PDFName } from 'pdf-lib';
import type { ReasonCode } from '../../../base/faults/reason-codes.ts';
import { openPdf, PdfTooLarge } from '../../../page/drawing/open-pdf.ts';

type Refuse = (why: string, code?: ReasonCode) => Error;

/** The pages of `added` after those of `before`, which keeps its bookmarks and properties and may be empty. */
export async function mergePdfs(before: Buffer, added: Buffer, refuse: Refuse): Promise<Uint8Array> {
  const source = await open(added, 'the document', (why, code = 'format-unsuitable') => refuse(why, code));
  if (before.length === 0) return added;
  // That one can be moved away, and then a plain release works.
  const target = await open(before, 'the file there', (why) => refuse(why));
  for (const page of await target.copyPages(source, source.getPageIndices())) target.addPage(page);
  const merged = await target.save({ useObjectStreams: false, updateFieldAppearances: false });
  // A folder swaps files in one step only when their sizes differ.
  return merged.length === before.length ? Buffer.concat([merged, Buffer.from('\n')]) : merged;
}

async function open(bytes: Buffer, which: string, refuse: Refuse): Promise<PDFDocument> {
  const damaged = (): Error => refuse(`${which} is not a whole PDF. Move it away, or use another path.`);
  if (!bytes.subarray(0, 1024).includes('%PDF-') || !bytes.subarray(-1024).includes('%%EOF')) throw damaged();
  const document = await openPdf(bytes).catch((error: unknown) => {
    throw error instanceof PdfTooLarge
      ? refuse(`${which} cannot be opened: ${error.message}.`, error.code)
      : damaged();
  });
  if (document.isEncrypted) throw refuse(`${which} is encrypted. Use a bundle, or "exists: unique".`);
  try {
    document.getPages();
  } catch {
    throw damaged();
  }
  const objects = document.context.enumerateIndirectObjects();
  if (objects.some(([, object]) => object instanceof PDFDict && object.has(PDFName.of('ByteRange')))) {
    throw refuse(
      `${which} is signed, and merging would break the signature. Use a bundle, or "exists: unique".`,
    );
  }
  return document;
}
