import { Hold } from '../../base/faults/hold.ts';
import { countOf } from '../../base/text/count-of.ts';
import { countPages } from '../../page/model/page-ranges.ts';
import type { CutDocument } from '../../split/splitting/cut-documents.ts';
import type { Report } from './report.ts';

const MAX_DOCUMENT_PAGES = 100_000;

/** Holds a document whose pages may not all be its own. `vouchedFor`: a person has looked, and they are. */
export function checkCut(report: Report, document: CutDocument, vouchedFor: boolean): void {
  const pages = countPages(document.pages);
  if (pages > MAX_DOCUMENT_PAGES) {
    throw new Hold(
      `The document has ${countOf(pages, 'page')}; the limit is ${countOf(MAX_DOCUMENT_PAGES, 'page')}. Split the report.`,
      { code: 'limit-exceeded' },
    );
  }
  if (document.fault) throw new Hold(document.fault, { code: 'field-invalid' });
  if (vouchedFor) return;
  for (const { field: name, page, line, value } of document.rivals ?? []) {
    const field = report.splitter.fields.find((one) => one.name === name);
    if (!field?.addresses) continue;
    throw new Hold(
      `${field.description} chooses the recipient. It is "${document.fields[name]}", but "${value}" on page ${page}${line ? `, line ${line}` : ''}. ` +
        `If that is somebody else's, ${line ? 'the page breaks are wrong: send the spool with its form feeds' : 'split by the field and send the spool again'}. ` +
        'If not, give the field "page: first".',
      { code: 'recipient-changes', details: { field: name, page } },
    );
  }
  if (document.blankKeyPage === undefined) return;
  const blank = `${report.splitter.keys.map(({ description }) => description).join(' or ') || 'the key'} is blank`;
  if (document.keyless) {
    throw new Hold(
      `${blank}, and no page before it gives the key. Check the field's position, or exclude such pages.`,
      { code: 'key-missing', details: { page: document.blankKeyPage } },
    );
  }
  if (report.settings.split?.blank !== 'continue') {
    throw new Hold(
      `${blank} on page ${document.blankKeyPage}. If continuation pages carry no key, set split.blank: continue.`,
      { code: 'key-blank', details: { page: document.blankKeyPage } },
    );
  }
}
