import { UsageError } from '../../base/faults/usage-error.ts';
import type { PdfFile } from './pdf-file.ts';
import type { Signature } from './pdf-options.ts';
import { signedData } from './signed-data.ts';
import { date } from './syntax.ts';

/** Room for all of a signature but its certificates and its issuer's name; an RSA-8192 value takes 1,024. */
const SIGNATURE_OVERHEAD_BYTES = 1536;
const BLANK_RANGE = `[0${' 0000000000'.repeat(3)}]`;
/** Printed and locked. */
const WIDGET_FLAGS = 132;

/**
 * An invisible signature over the whole file. Its value is the last object, so all before it streams out:
 *
 *     pages, fonts, catalog | /ByteRange[..] /Contents | <signature> | xref, trailer
 *     hashed as they leave  | held back, hashed        | not hashed  | held back, hashed
 */
export class SignatureField {
  /** The annotation that the first page must list. */
  readonly widget: number;
  readonly #file: PdfFile;
  readonly #signature: Signature;
  readonly #signedAt: Date;

  constructor(file: PdfFile, signature: Signature) {
    this.#file = file;
    this.#signature = signature;
    this.#signedAt = signature.signedAt ?? new Date();
    this.widget = file.reserve();
    const { validFrom, validTo } = signature.signer.certificate;
    if (this.#signedAt < new Date(validFrom) || this.#signedAt > new Date(validTo)) {
      throw new UsageError(
        `The signing certificate is valid only from ${validFrom} to ${validTo}. Use a current one.`,
      );
    }
  }

  get catalogEntries(): string {
    return `/AcroForm<</Fields[${this.widget} 0 R]/SigFlags 3>>`;
  }

  /** The rest of the file, in place of `PdfFile.finish`. */
  *finish(firstPage: number, trailerEntries: string): Generator<Buffer> {
    const file = this.#file;
    const { signer, reason, location, contact } = this.#signature;
    const value = file.reserve();
    file.object(
      `<</Type/Annot/Subtype/Widget/FT/Sig/T${file.text('Signature')}/V ${value} 0 R` +
        `/F ${WIDGET_FLAGS}/Rect[0 0 0 0]/P ${firstPage} 0 R>>`,
      this.widget,
    );
    yield file.take();
    const hash = file.hashSoFar();
    const start = file.length;

    // The signer's own certificate counts twice, as a bound on its issuer's name.
    const certificates = [signer.certificate, signer.certificate, ...signer.chain];
    const room = 2 * certificates.reduce((sum, { raw }) => sum + raw.length, SIGNATURE_OVERHEAD_BYTES);
    const details = Object.entries({
      M: date(this.#signedAt),
      Reason: reason,
      Location: location,
      ContactInfo: contact,
    })
      .map(([key, text]) => (text ? `/${key}${file.text(text)}` : ''))
      .join('');
    file.object(
      `<</Type/Sig/Filter/Adobe.PPKLite/SubFilter/ETSI.CAdES.detached${details}` +
        `/ByteRange${BLANK_RANGE}/Contents<${'0'.repeat(room)}>>>`,
      value,
    );
    const tail = Buffer.concat([...file.finish(trailerEntries)]);

    const rangeAt = tail.indexOf(BLANK_RANGE);
    const gapStart = tail.indexOf('<', rangeAt);
    const gapEnd = gapStart + room + 2;
    const range = `[0 ${start + gapStart} ${start + gapEnd} ${tail.length - gapEnd}]`;
    tail.write(range.padEnd(BLANK_RANGE.length), rangeAt);
    const digest = hash.update(tail.subarray(0, gapStart)).update(tail.subarray(gapEnd)).digest();
    tail.write(signedData(digest, signer).toString('hex'), gapStart + 1, room);
    yield tail;
  }
}
