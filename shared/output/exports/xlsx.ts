import { MAX_DECIMALS } from '../../base/values/decimal.ts';
import { daysBetween } from '../../base/values/host-date.ts';
import type { Cell, Table } from './table.ts';
import { asXml, XML_DECLARATION } from './xml.ts';
import { writeZip, type ZipEntry } from './zip.ts';

/** A sheet's limit, with its titles. Further rows go on further sheets. */
const MAX_SHEET_ROWS = 1_048_576;
const EXACT_DIGITS = 15;
const MAX_SHEET_NAME = 31;
/** Spreadsheets count a 29 February 1900, and so are right only after it. */
const FIRST_DATE = '1900-03-01';
const DAY_ZERO = '1899-12-30';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
/** Indexes into the styles. A number's is `number` plus its decimals. */
const STYLE = { title: 1, text: 2, date: 3, number: 4 };
const FIRST_OWN_FORMAT = 164;

/** Text is written as inline strings, which a spreadsheet never computes or strips of zeros. */
export function writeXlsx(table: Table, sheetRows: number = MAX_SHEET_ROWS): AsyncIterable<Uint8Array> {
  return writeZip(partsOf(table, sheetRows));
}

async function* partsOf({ name, columns, batches }: Table, sheetRows: number): AsyncIterable<ZipEntry> {
  const source = batches[Symbol.asyncIterator]();
  const titles = columns.map(({ title }): Cell => ({ type: 'text', text: title }));
  const widths = columns.map(({ title, width }, at) => {
    const characters = Math.min(80, Math.max(title.length, width, 10) + 3);
    return `<col min="${at + 1}" max="${at + 1}" width="${characters}" customWidth="1"/>`;
  });
  let waiting: readonly (readonly Cell[])[] = [];
  async function hasRows(): Promise<boolean> {
    while (waiting.length === 0) {
      const next = await source.next();
      if (next.done) return false;
      waiting = next.value;
    }
    return true;
  }
  async function* sheet(): AsyncIterable<Uint8Array> {
    const frozen = '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>';
    yield Buffer.from(
      `${XML_DECLARATION}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">${frozen}</sheetView></sheetViews><cols>${widths.join('')}</cols><sheetData>${rowOf(titles, 1)}`,
    );
    let count = 1;
    while (count < sheetRows && (await hasRows())) {
      const rows = waiting.slice(0, sheetRows - count);
      waiting = waiting.slice(rows.length);
      yield Buffer.from(rows.map((cells) => rowOf(cells, ++count)).join(''));
    }
    yield Buffer.from('</sheetData></worksheet>');
  }
  const sheets: string[] = [];
  do {
    sheets.push(`worksheets/sheet${sheets.length + 1}.xml`);
    yield { name: `xl/${sheets.at(-1)}`, bytes: sheet() };
  } while (await hasRows());
  for (const [part, xml] of Object.entries(frameOf(name, sheets)))
    yield { name: part, bytes: [Buffer.from(XML_DECLARATION + xml)] };
}

function lettersOf(index: number): string {
  return (index >= 26 ? lettersOf(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

function rowOf(cells: readonly Cell[], row: number): string {
  const written = cells.map((cell, at) => {
    if (!cell) return '';
    const { type, text } = cell;
    const start = `<c r="${lettersOf(at)}${row}" s="`;
    if (type === 'date' && text >= FIRST_DATE)
      return `${start}${STYLE.date}"><v>${daysBetween(DAY_ZERO, text)}</v></c>`;
    if (type === 'number' && text.replace(/^[-0.]+|\./g, '').length <= EXACT_DIGITS) {
      const decimals = Math.min(MAX_DECIMALS, text.split('.')[1]?.length ?? 0);
      return `${start}${STYLE.number + decimals}"><v>${text}</v></c>`;
    }
    // `_x0041_` would be read as the character with that number.
    const escaped = asXml(text).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
    return `${start}${row === 1 ? STYLE.title : STYLE.text}" t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is></c>`;
  });
  return `<row r="${row}">${written.join('')}</row>`;
}

/** The parts that tie the sheets into a workbook. */
function frameOf(name: string, sheets: readonly string[]): Record<string, string> {
  const relations = (targets: readonly (readonly [string, string])[]): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${targets.map(([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`).join('')}</Relationships>`;
  const parts = [...sheets.map((sheet) => ['worksheet', sheet] as const), ['styles', 'styles.xml'] as const];
  const types = [['sheet.main', 'workbook.xml'], ...parts].map(
    ([type, part]) =>
      `<Override PartName="/xl/${part}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`,
  );
  const tabs = sheets.map((_, at) => {
    const suffix = at === 0 ? '' : ` ${at + 1}`;
    const stem = name.replace(/[\p{Cc}\\/?*:[\]']/gu, '_').slice(0, MAX_SHEET_NAME - suffix.length) || 'Rows';
    return `<sheet name="${asXml(stem + suffix)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`;
  });
  return {
    'xl/styles.xml': styles(),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relations(parts),
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${types.join('')}</Types>`,
  };
}

function styles(): string {
  const numbers = Array.from({ length: MAX_DECIMALS + 1 }, (_, decimals) =>
    decimals ? `#,##0.${'0'.repeat(decimals)}` : '0',
  );
  const codes = ['@', 'yyyy\\-mm\\-dd', ...numbers];
  const list = (tag: string, items: readonly string[]): string =>
    `<${tag} count="${items.length}">${items.join('')}</${tag}>`;
  const style = (format: number, font: number): string =>
    `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
  const sections = [
    list(
      'numFmts',
      codes.map((code, at) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + at}" formatCode="${code}"/>`),
    ),
    list(
      'fonts',
      ['', '<b/>'].map((weight) => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`),
    ),
    list(
      'fills',
      ['none', 'gray125'].map((pattern) => `<fill><patternFill patternType="${pattern}"/></fill>`),
    ),
    list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
    list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    list('cellXfs', [style(0, 0), style(0, 1), ...codes.map((_, at) => style(FIRST_OWN_FORMAT + at, 0))]),
    list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
  ];
  return `<styleSheet ${MAIN}>${sections.join('')}</styleSheet>`;
}
