import { UsageError } from '../../base/faults/usage-error.ts';
import type { Face } from '../../page/drawing/face.ts';
import type { Font } from '../../page/drawing/font.ts';
import type { Image } from '../../page/drawing/image.ts';
import type { Overlay } from '../../page/drawing/overlay.ts';
import { DrawnFont } from './drawn-font.ts';
import { EmbeddedFont } from './embedded-font.ts';
import type { PdfFile } from './pdf-file.ts';
import { PdfWarnings } from './pdf-warnings.ts';
import { decimal } from './syntax.ts';
import { writeImage } from './write-image.ts';
import { writeOverlay } from './write-overlay.ts';

/** What the pages of one PDF draw with. Each is held once, and only if a page uses it. */
export class Resources {
  /** The dictionary that all pages share. */
  readonly number: number;
  readonly warnings = new PdfWarnings();
  usesCmyk = false;
  readonly #file: PdfFile;
  readonly #archival: boolean;
  readonly #standardFonts = new Map<string, string>();
  readonly #embeddedFonts = new Map<Face, EmbeddedFont | DrawnFont>();
  /** Weak, so that a picture on each page does not stay in memory until the file ends. */
  readonly #pictures = new WeakMap<Image | Overlay, number>();
  readonly #pictureNumbers = new Set<number>();
  readonly #opacities = new Map<string, string>();

  /** `archival` is for PDF/A, where every font is embedded. */
  constructor(file: PdfFile, archival: boolean) {
    this.#file = file;
    this.#archival = archival;
    this.number = file.reserve();
  }

  /** Whether the font may be left to the viewer. */
  allowsStandard(font: Font): boolean {
    return font.standard !== undefined && !this.#archival;
  }

  standardFont(font: Font): string {
    const name = font.standard?.name ?? 'Courier';
    const key = this.#standardFonts.get(name) ?? `/S${this.#standardFonts.size}`;
    this.#standardFonts.set(name, key);
    return key;
  }

  embeddedFont(face: Face): EmbeddedFont | DrawnFont {
    const known = this.#embeddedFonts.get(face);
    if (known) return known;
    const key = `/F${this.#embeddedFonts.size}`;
    const font = face.outlines === 'shapes' ? new DrawnFont(key, face) : new EmbeddedFont(key, face);
    this.#embeddedFonts.set(face, font);
    return font;
  }

  image(image: Image): string {
    return this.#picture(image, () => writeImage(this.#file, image));
  }

  overlay(overlay: Overlay): string {
    if (this.#archival) checkArchival(overlay);
    return this.#picture(overlay, () => writeOverlay(this.#file, overlay));
  }

  opacity(opacity: number): string {
    const value = decimal(Math.min(1, Math.max(0, opacity)));
    const key = this.#opacities.get(value) ?? `/G${this.#opacities.size}`;
    this.#opacities.set(value, key);
    return key;
  }

  finish(otherEntries: string): void {
    let fonts = '';
    for (const [name, key] of this.#standardFonts) {
      const font = this.#file.object(
        `<</Type/Font/Subtype/Type1/BaseFont/${name}/Encoding/WinAnsiEncoding>>`,
      );
      fonts += `${key} ${font} 0 R`;
    }
    for (const font of this.#embeddedFonts.values()) fonts += `${font.key} ${font.write(this.#file)} 0 R`;
    const pictures = [...this.#pictureNumbers].map((number) => `/X${number} ${number} 0 R`).join('');
    const states = [...this.#opacities].map(([value, key]) => `${key}<</ca ${value}/CA ${value}>>`).join('');
    const entries = Object.entries({ Font: fonts, XObject: pictures, ExtGState: states })
      .map(([kind, named]) => named && `/${kind}<<${named}>>`)
      .join('');
    this.#file.object(`<<${entries}${otherEntries}>>`, this.number);
  }

  #picture(picture: Image | Overlay, write: () => number): string {
    const number = this.#pictures.get(picture) ?? write();
    this.#pictures.set(picture, number);
    this.#pictureNumbers.add(number);
    return `/X${number}`;
  }
}

function checkArchival({ name, fontsNotEmbedded, usesCmyk }: Overlay): void {
  const refusal = (cause: string): UsageError =>
    new UsageError(`${name} cannot be part of a PDF/A file: ${cause}`);
  if (fontsNotEmbedded.length > 0) {
    throw refusal(
      `it does not hold its fonts (${fontsNotEmbedded.join(', ')}). Save it again with fonts embedded.`,
    );
  }
  if (usesCmyk) throw refusal('it has CMYK colours. Save it again with its colours converted to sRGB.');
}
