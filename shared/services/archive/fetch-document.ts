import { UsageError } from '../../base/faults/usage-error.ts';
import type { Span } from '../../base/settings/value-schemas.ts';
import { asNamePart } from '../../base/templates/escapes.ts';
import { contentKey } from '../../delivery/archive/archive-objects.ts';
import type { ArchivedDocument, ByteRange } from '../../delivery/archive/archived-document.ts';
import { MAX_READ_BYTES } from '../../delivery/archive/file-kinds.ts';
import { writeZip, type ZipEntry } from '../../output/exports/zip.ts';
import type { Home } from '../../ports/home.ts';
import { readAll } from '../../ports/read-all.ts';

/** The bytes that were stored. */
export function readContent(
  home: Home,
  { id }: ArchivedDocument,
  range?: ByteRange,
): AsyncIterable<Uint8Array> {
  return home.objects.read(contentKey(id), range && { range });
}

/** Some pages of a PDF, as a new PDF. Throws `UsageError`. */
export async function readPdfPages(
  home: Home,
  document: ArchivedDocument,
  { first, last }: Span,
): Promise<Uint8Array> {
  const refusal = (why: string): UsageError =>
    new UsageError(`Document ${document.id} ${why}. Fetch it whole.`);
  if (document.contentType !== 'application/pdf') throw refusal('is not a PDF, so it has no pages to take');
  if (document.size > MAX_READ_BYTES) throw refusal('is too large to take pages from');
  const { PDFDocument } = await import('pdf-lib');
  const { openPdf, PdfTooLarge } = await import('../../page/drawing/open-pdf.ts');
  const bytes = await readAll(readContent(home, document));
  const whole = await openPdf(bytes).catch((error: unknown) => {
    if (error instanceof PdfTooLarge) throw refusal(`is too large to take pages from: ${error.message}`);
    return undefined;
  });
  if (whole?.isEncrypted) throw refusal('has a password, which a part of it would lose');
  let count: number | undefined;
  try {
    count = whole?.getPageCount();
  } catch {
    // The library reads the page tree only now.
  }
  if (!whole || count === undefined) throw refusal('cannot be read as a PDF');
  if (first > count)
    throw new UsageError(`Document ${document.id} ends at page ${count}, before page ${first}.`);
  const part = await PDFDocument.create({ updateMetadata: false });
  const indexes = Array.from({ length: Math.min(last, count) - first + 1 }, (_, at) => first - 1 + at);
  for (const page of await part.copyPages(whole, indexes)) part.addPage(page);
  return part.save();
}

/** A name that is safe in any folder, and no other document's. */
export const uniqueFileName = ({ id, name }: ArchivedDocument): string =>
  `${id}-${asNamePart(name.slice(-50))}`;

export function zipDocuments(
  home: Home,
  documents: AsyncIterable<ArchivedDocument> | Iterable<ArchivedDocument>,
): AsyncIterable<Uint8Array> {
  async function* entries(): AsyncGenerator<ZipEntry> {
    const taken = new Set<string>();
    for await (const document of documents) {
      const plain = asNamePart(document.name);
      const name = taken.has(plain.toLowerCase()) ? uniqueFileName(document) : plain;
      taken.add(name.toLowerCase());
      yield { name, bytes: readContent(home, document) };
    }
  }
  return writeZip(entries(), { modified: new Date() });
}
