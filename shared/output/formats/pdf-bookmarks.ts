import type { Sheet } from '../../page/drawing/sheet.ts';
import { compileField, fieldNamed } from '../../split/fields/field.ts';

import type { OutputContext, OutputSource } from './output.ts';
import type { PdfSettings } from './pdf-settings.ts';

/** A document's sheets, each with a bookmark from the fields of the page that it shows. */
export function compileBookmarks(
  entries: PdfSettings['bookmarks'],
  { place, report }: OutputContext,
): (source: OutputSource) => AsyncIterable<Sheet> {
  if (!entries) return (source) => source.sheets();
  const named = Object.entries(report.fields ?? {}).map(([name, field]) => compileField(name, field, place));
  const fields = entries.map((entry, index) => {
    const at = place.at('bookmarks', index);
    return typeof entry === 'string' ? fieldNamed(named, entry, at) : compileField('bookmark', entry, at);
  });
  async function* marked(source: OutputSource): AsyncIterable<Sheet> {
    const pages = source.pages()[Symbol.asyncIterator]();
    let inStep = true;
    try {
      for await (const sheet of source.sheets()) {
        const page = await pages.next();
        if (page.done) inStep = false;
        const titles = page.done ? [] : fields.map((field) => field.read(page.value)).filter(Boolean);
        yield titles.length > 0 ? { ...sheet, bookmarks: [...(sheet.bookmarks ?? []), titles] } : sheet;
      }
      if (!inStep || !(await pages.next()).done)
        source.warn(
          'The PDF has other pages than the spool, so its bookmarks may be off. Set them in the design instead.',
        );
    } finally {
      await pages.return?.();
    }
  }
  return (source) => (source.parts ? source.sheets(marked) : marked(source));
}
