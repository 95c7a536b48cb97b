import {
  ParseSpeeds,
  PDFArray,
  type PDFDict,
  PDFDocument,
  PDFName,
  PDFNumber,
  PDFParser,
  PDFRawStream,
  type PDFRef,
  type PDFStream,
} from 'pdf-lib';
import { FanfoldError, type FaultOptions } from '../../base/faults/fanfold-error.ts';
import { unpackStream } from './unpack-stream.ts';

const MAX_PACKED_MEGABYTES = 32;
const MAX_LISTED_OBJECTS = 1_000_000;

/** The message is a clause about the file, such as "its index ... is past the limit". */
export class PdfTooLarge extends FanfoldError {
  override readonly name: string = 'PdfTooLarge';

  constructor(message?: string, options?: FaultOptions) {
    super(message, options, 'limit-exceeded');
  }
}

/** Opens someone else's PDF, encrypted or not. Throws `PdfTooLarge`, or the library's error for damage. */
export async function openPdf(bytes: Uint8Array): Promise<PDFDocument> {
  const parser = new LimitedParser(bytes, ParseSpeeds.Slow);
  const context = await parser.parseDocument().finally(() => {
    if (parser.excess) throw parser.excess;
  });
  // `PDFDocument.load` does just this, but takes no parser of ours.
  const [ignoreEncryption, updateMetadata] = [true, false];
  return Reflect.construct(PDFDocument, [context, ignoreEncryption, updateMetadata]);
}

/** Measures each object stream and cross-reference stream before pdf-lib unpacks it, which it does whole. */
class LimitedParser extends PDFParser {
  /** Kept, because the parser takes anything thrown for one damaged object, and goes on. */
  excess: PdfTooLarge | undefined;
  #bytesLeft = MAX_PACKED_MEGABYTES * 2 ** 20;
  #objectsLeft = MAX_LISTED_OBJECTS;

  protected override parseDictOrStream(ref?: PDFRef): PDFDict | PDFStream {
    const object = super.parseDictOrStream(ref);
    if (!(object instanceof PDFRawStream)) return object;
    const type = object.dict.lookup(PDFName.of('Type'));
    if (type !== PDFName.of('ObjStm') && type !== PDFName.of('XRef')) return object;
    this.excess ??= this.#measure(object, type === PDFName.of('XRef'));
    if (this.excess) throw this.excess;
    return object;
  }

  #measure(stream: PDFRawStream, isIndex: boolean): PdfTooLarge | undefined {
    if (isIndex) {
      // Rows are read by the stated count and widths, whether the stream has the bytes or not.
      const rows = sumOf(stream.dict, 'Index', 2) ?? sumOf(stream.dict, 'Size') ?? 0;
      this.#objectsLeft -= rows;
      if (this.#objectsLeft < 0)
        return new PdfTooLarge(`its index is past the limit of ${MAX_LISTED_OBJECTS / 1e6} million objects`);
      if (rows * (sumOf(stream.dict, 'W') ?? 0) > this.#bytesLeft) return tooManyBytes();
    }
    const bytes = unpackStream(stream, this.#bytesLeft);
    if (!bytes) return tooManyBytes();
    this.#bytesLeft -= bytes.length;
    return undefined;
  }
}

function tooManyBytes(): PdfTooLarge {
  return new PdfTooLarge(`its packed objects are past the limit of ${MAX_PACKED_MEGABYTES} MB`);
}

/** Of a number or a list of them; with `every` 2, of the second of each pair. */
function sumOf(dictionary: PDFDict, key: string, every = 1): number | undefined {
  const value = dictionary.lookup(PDFName.of(key));
  const items = value instanceof PDFArray ? value.asArray() : every === 1 && value ? [value] : undefined;
  return items
    ?.filter((_, index) => (index + 1) % every === 0)
    .reduce(
      (sum: number, item) => sum + Math.max(0, dictionary.context.lookup(item, PDFNumber).asNumber()),
      0,
    );
}
