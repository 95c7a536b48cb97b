import { Hold } from '../../base/faults/hold.ts';
import { MAX_SHEET_LENGTH } from '../../page/drawing/paper-sizes.ts';
import type { Sheet } from '../../page/drawing/sheet.ts';
import { type Link, paintSheet } from './paint-sheet.ts';
import type { PdfFile } from './pdf-file.ts';
import type { Resources } from './resources.ts';
import { decimal, references } from './syntax.ts';

const MIN_SHEET_LENGTH = 3;
/** An address can come from spool data, so it must not be able to run a script or open a file. */
const LINK_SCHEMES = ['https:', 'http:', 'mailto:', 'tel:'];

/** Writes a sheet's content and links, and returns the entries of its page. */
export function writePage(
  file: PdfFile,
  sheet: Sheet,
  resources: Resources,
  otherAnnotations: readonly number[],
): string {
  const size = [sheet.width, sheet.height];
  if (!size.every((length) => length >= MIN_SHEET_LENGTH && length <= MAX_SHEET_LENGTH)) {
    throw new Hold(
      `Page ${resources.warnings.page} is ${size.join(' x ')} points. Each side must be from ${MIN_SHEET_LENGTH} to ${MAX_SHEET_LENGTH}.`,
      { code: 'design-failed' },
    );
  }
  const { content, links } = paintSheet(sheet, resources);
  const annotations = [...otherAnnotations, ...links.flatMap((link) => writeLink(file, link, resources))];
  return (
    `/MediaBox[0 0 ${decimal(sheet.width)} ${decimal(sheet.height)}]/Resources ${resources.number} 0 R` +
    `/Contents ${file.deflated('', content)} 0 R${annotations.length > 0 ? `/Annots${references(annotations)}` : ''}`
  );
}

function writeLink(file: PdfFile, { url, rectangle }: Link, resources: Resources): number[] {
  const address = URL.canParse(url) ? new URL(url) : undefined;
  if (!address || !LINK_SCHEMES.includes(address.protocol)) {
    resources.warnings.noteBadLink();
    return [];
  }
  const action = `<</S/URI/URI${file.bytes(Buffer.from(address.href))}>>`;
  return [file.object(`<</Type/Annot/Subtype/Link/Rect${rectangle}/Border[0 0 0]/F 4/A${action}>>`)];
}
