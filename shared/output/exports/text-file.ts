import type { Page } from '../../page/model/page.ts';
import { encodeText, type TextFileSettings } from './encode-text.ts';
import { writeText } from './text.ts';

export interface TextSettings extends TextFileSettings {
  readonly pageBreak?: 'formFeed' | 'pad' | 'none' | undefined;
  readonly blankLines?: boolean | undefined;
}

const DEFAULT_FORM_LINES = 66;

/** Text with the encoding, line ends and page breaks that its receiver wants. */
export function writeTextFile(pages: AsyncIterable<Page>, settings: TextSettings): AsyncIterable<Uint8Array> {
  return encodeText(textOf(pages, settings), settings);
}

async function* textOf(
  pages: AsyncIterable<Page>,
  { pageBreak = 'formFeed', blankLines = true }: TextSettings,
): AsyncIterable<string> {
  async function* adjusted(): AsyncIterable<Page> {
    for await (const page of pages) {
      const lines = blankLines ? page.lines : page.lines.filter(Boolean);
      const lacking = pageBreak === 'pad' ? (page.form?.lines ?? DEFAULT_FORM_LINES) - lines.length : 0;
      yield { lines: [...lines, ...Array<string>(Math.max(0, lacking)).fill('')] };
    }
  }
  for await (const piece of writeText(adjusted())) {
    const text = Buffer.from(piece).toString();
    yield pageBreak === 'formFeed' ? text : text.replaceAll('\f', '');
  }
}
