import type { FormatReader, ReadContext } from '../reading/format-reader.ts';
import { looksLikeXml, xmlStart } from './xml-start.ts';

/** XML: each document element is one page. The parser is loaded only for a file that is XML. */
export async function openXml(context: ReadContext): Promise<FormatReader | undefined> {
  const { format, element } = context.settings;
  const start = xmlStart(context.sample.bytes);
  const isSet = format === 'xml' || element !== undefined;
  if (!isSet && !looksLikeXml(start)) return undefined;
  context.findings.chose(`Format xml: ${isSet ? 'as set' : 'the file starts with XML markup'}.`);
  const { xmlReader } = await import('./xml-reader.ts');
  return xmlReader(start, element, context);
}
