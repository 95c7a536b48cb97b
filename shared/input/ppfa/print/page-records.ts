import { Hold } from '../../../base/faults/hold.ts';
import type { CarriageRecord, Page, XmlElement, XmlTree } from '../../../page/model/page.ts';
import { childElements, localName, ownText } from '../../xml/xml-node.ts';
import type { DataRecord, Definition } from '../definition.ts';
import type { LineRecord } from './line-printer.ts';
import type { RecordSource } from './record-printer.ts';

/** A page's records. Where the reader kept none, each line of the grid is one, and the first is on channel 1. */
export function lineRecords({ lines, carriage }: Page, number: number): LineRecord[] {
  const records =
    carriage?.records ??
    lines.map((_, at) => ({ line: at + 1, ...(at === 0 && { moves: [{ channel: 1 }] }) }));
  return records.map(({ line, moves = [1], text }: CarriageRecord) => ({
    id: '',
    data: text ?? lines[line - 1] ?? '',
    place: `Line ${line} of the document's page ${number}`,
    moves,
    isAsa: carriage?.isAsa ?? false,
  }));
}

/** Record-format data: carriage control means nothing, and each record starts with its id. */
export function identifiedRecords(page: Page, number: number): RecordSource[] {
  return lineRecords(page, number)
    .filter(({ data }) => data !== '')
    .map(({ data, place }) => ({ recordIdLength }) => ({
      id: data.slice(0, recordIdLength).trimEnd(),
      data: data.slice(recordIdLength),
      place,
    }));
}

/** The elements in the order of the file. Ancestors shared with the tree before have been printed already. */
export function xmlRecords(
  { element, ancestors = [] }: XmlTree,
  before: XmlTree | undefined,
  number: number,
): RecordSource[] {
  const records: RecordSource[] = [];
  const add = (one: XmlElement, id: string): void => {
    const record: DataRecord = {
      id,
      data: ownText(one),
      element: one,
      place: `<${one.name}> on the document's page ${number}`,
    };
    records.push(() => record);
    for (const child of childElements(one)) add(child, `${id} ${localName(child.name)}`);
  };
  const names: string[] = [];
  let isNew = false;
  for (const [depth, one] of [...ancestors, element].entries()) {
    names.push(localName(one.name));
    isNew ||= one === element || JSON.stringify(one) !== JSON.stringify(before?.ancestors?.[depth]);
    if (isNew) add(one, names.join(' '));
  }
  return records;
}

/** Refuses a page that the definition would print wrongly. */
export function checkData({ kind, formats }: Definition, page: Page, shownAs: string): void {
  if ((kind === 'XLAYOUT') !== (page.tree !== undefined)) {
    throw new Hold(
      `${shownAs} uses ${kind}, but the spool is ${page.tree ? 'XML' : 'not XML'}. Check the report's design and input.format.`,
      { code: 'design-failed' },
    );
  }
  if (page.carriage || !formats.some(({ printLines }) => printLines.some(({ channel = 1 }) => channel > 1)))
    return;
  throw new Hold(
    `${shownAs} uses channels, but the spool was read without any. Send it again as ASA or machine-code line data.`,
    { code: 'design-failed' },
  );
}
