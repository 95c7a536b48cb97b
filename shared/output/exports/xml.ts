import { asHtml } from '../../base/templates/escapes.ts';
import type { Table } from './table.ts';

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** Also without the characters that XML cannot hold in any form. */
export function asXml(text: string): string {
  return asHtml(text.replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, ''));
}

/** `<rows>` of `<row>`, with an element for each column. */
export async function* writeXml({ name, columns, batches }: Table): AsyncIterable<Uint8Array> {
  yield Buffer.from(`${XML_DECLARATION}<rows report="${asXml(name)}">\n`);
  for await (const rows of batches) {
    const elements = rows.map((cells) => {
      const children = columns.map(
        (column, at) => `<${column.name}>${asXml(cells[at]?.text ?? '')}</${column.name}>`,
      );
      return `  <row>${children.join('')}</row>\n`;
    });
    if (rows.length > 0) yield Buffer.from(elements.join(''));
  }
  yield Buffer.from('</rows>\n');
}
