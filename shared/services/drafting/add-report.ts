import { isMap, isSeq, parseDocument } from 'yaml';
import { UsageError } from '../../base/faults/usage-error.ts';
import { comment } from './write-report.ts';

/** The names of the reports in a fanfold.yaml. */
export function reportNames(settings: string): string[] {
  const { reports } = (parseDocument(settings).toJS() ?? {}) as { reports?: { name?: unknown }[] };
  return Array.isArray(reports) ? reports.map((report) => String(report?.name)) : [];
}

export function newSettings(report: readonly string[], from: string): string {
  return [
    ...comment(`Drafted from ${from}. Each guess is explained above it; change what is wrong.`),
    'version: 1',
    '# sender: Your Company <reports@example.com>',
    '',
    'reports:',
    ...report.map((line) => `  ${line}`),
    '',
  ].join('\n');
}

/** Puts a report after the others, and leaves every other byte of the file as it is. */
export function addReport(settings: string, report: readonly string[]): string {
  const document = parseDocument(settings);
  const reports = document.get('reports', true);
  const lineEnd = settings.includes('\r\n') ? '\r\n' : '\n';
  const insert = (text: string, end: number, lead: string, margin = 2): string => {
    const before = text.slice(0, end).trimEnd();
    const lines = report.map((line) => ' '.repeat(margin) + line);
    return [before + lead, ...lines].join(lineEnd) + (text.slice(before.length) || lineEnd);
  };
  if (document.errors.length === 0 && isMap(document.contents) && !document.contents.flow) {
    if (reports === undefined) return insert(settings, settings.length, `${lineEnd}${lineEnd}reports:`);
    if (isSeq(reports) && reports.range) {
      const [start, valueEnd, end] = reports.range;
      if (!reports.flow) return insert(settings, end, lineEnd, start - settings.lastIndexOf('\n', start) - 1);
      const emptied = settings.slice(0, start) + settings.slice(valueEnd);
      if (reports.items.length === 0) return insert(emptied, end - (valueEnd - start), '');
    }
  }
  throw new UsageError('fanfold.yaml has no list of reports, one below another, to add to. Mend that first.');
}
