import type { Glyph } from '../../page/drawing/font.ts';

const CHARACTERS_NAMED = 5;

/** What could not be drawn as asked, gathered so that each kind is told once. */
export class PdfWarnings {
  /** The page being drawn, from 1. */
  page = 0;
  readonly #missing = new Set<number>();
  #firstMissingPage = 0;
  #badLinks = 0;
  #firstBadLinkPage = 0;

  noteMissing({ codePoint }: Glyph): void {
    this.#firstMissingPage ||= this.page;
    this.#missing.add(codePoint);
  }

  noteBadLink(): void {
    this.#firstBadLinkPage ||= this.page;
    this.#badLinks++;
  }

  /** They name no text of the document, because they are logged. */
  *messages(): Generator<string> {
    if (this.#missing.size > 0) {
      const named = [...this.#missing]
        .slice(0, CHARACTERS_NAMED)
        .map((codePoint) => `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`);
      const others = this.#missing.size - named.length;
      yield `No font has a glyph for ${named.join(', ')}${others > 0 ? ` and ${others} more` : ''} ` +
        `(first on page ${this.#firstMissingPage}), so a mark is printed instead. ` +
        'Give a font that has the script (--font, or font in the configuration), or check the encoding.';
    }
    if (this.#badLinks > 0) {
      yield `${this.#badLinks === 1 ? 'A link was' : `${this.#badLinks} links were`} left out ` +
        `(first on page ${this.#firstBadLinkPage}). An address must start with https:, http:, mailto: or tel:.`;
    }
  }
}
