import { SaxesParser } from 'saxes';
import { withoutFillers } from '../../page/model/grid.ts';
import type { FormatReader, ReadContext } from '../reading/format-reader.ts';
import { DocumentCutter, SPLIT_ADVICE } from './document-cutter.ts';
import { outline } from './outline.ts';
import { declaredEncoding, xmlDecoder } from './xml-decoder.ts';
import { MAX_DOCUMENT_CHARACTERS, MAX_UNBROKEN_BYTES } from './xml-limits.ts';
import type { XmlStart } from './xml-start.ts';

/** What the parser says between files that were joined. Stray text there is the cutter's to refuse. */
const SEVERAL_ROOTS = /only one root|outside of root|located doctype|contain a root/;
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/undefined entity/, 'Only &amp; &lt; &gt; &quot; &apos; and numeric references are read; a DTD is not.'],
  [/entity/, 'Write an ampersand as &amp;.'],
  [/close tag|closing tag/, 'An earlier element may lack its end tag.'],
];
// biome-ignore lint/suspicious/noControlCharactersInRegex: PC transfers end a file with this byte
const END_OF_FILE_MARK = /\x1a(?=\s*(?:$|<\?xml\s))/g;

/** The parser reads no DTD and opens nothing, so no entity is ever fetched or expanded. */
export async function xmlReader(
  start: XmlStart,
  element: string | undefined,
  context: ReadContext,
): Promise<FormatReader> {
  const { findings, emit } = context;
  const { decoder, wholeLength } = await xmlDecoder(start, context);
  const parser = new SaxesParser({ xmlns: false, position: true });
  const fault = (problem: string): Error =>
    findings.fault(problem, `line ${parser.line}, column ${Math.max(1, parser.column)}`);
  const cutter = new DocumentCutter(element, findings, fault, (tree) => {
    findings.page++;
    emit({ lines: outline(tree), tree });
  });
  findings.chose(`Pages: one for each ${element === undefined ? 'root' : `"${element}"`} element.`);

  let written = 0;
  let pieceStart = 0;
  let isEnding = false;
  // The parser takes a joined file's declaration for more of the first one, and objects to each part of it.
  let isInLaterDeclaration = false;
  parser.on('opentag', ({ name, attributes }) => {
    isInLaterDeclaration = false;
    if (!cutter.isInDocument) pieceStart = written;
    cutter.open(name, attributes);
  });
  parser.on('closetag', () => cutter.close());
  parser.on('text', (text) => cutter.text(text));
  parser.on('cdata', (text) => cutter.text(text));
  parser.on('xmldecl', ({ encoding = 'utf-8' }) => {
    isInLaterDeclaration = false;
    const first = declaredEncoding(start.text) ?? 'utf-8';
    if (context.settings.encoding !== undefined || encoding.toLowerCase() === first.toLowerCase()) return;
    throw fault(`the encoding changes from ${first} to ${encoding}. Send the parts as separate files.`);
  });
  parser.on('error', ({ message }) => {
    const startsFile = message.includes('at the start of the document');
    isInLaterDeclaration ||= startsFile && cutter.innermost === undefined;
    if (SEVERAL_ROOTS.test(message) || (isInLaterDeclaration && !isEnding)) return;
    if (isEnding || startsFile) {
      const inside = cutter.innermost === undefined ? 'a tag' : `<${cutter.innermost}>`;
      throw fault(`the file is cut off inside ${inside}. Transfer it again.`);
    }
    const advice =
      ADVICE.find(([cause]) => cause.test(message))?.[1] ?? 'Correct the program that writes it.';
    throw fault(`the XML is not well formed: ${message.replace(/^\d+:\d+: |\.$/g, '')}. ${advice}`);
  });

  return {
    format: 'xml',
    encoding: decoder.name,
    parse(bytes: Buffer, offset: number, last: boolean): number {
      const length = last ? bytes.length : wholeLength(bytes);
      if (bytes.length - length > MAX_UNBROKEN_BYTES) {
        throw fault(`text runs for more than the limit of ${MAX_UNBROKEN_BYTES} bytes without a break.`);
      }
      const text = withoutFillers(decoder.decode(bytes.subarray(0, length), offset));
      written += text.length;
      parser.write(text.includes('\x1a') ? text.replace(END_OF_FILE_MARK, '') : text);
      if (written - pieceStart > MAX_DOCUMENT_CHARACTERS) {
        throw fault(
          `a document is longer than the limit of ${MAX_DOCUMENT_CHARACTERS} characters. ${SPLIT_ADVICE}`,
        );
      }
      return length;
    },
    finish(): void {
      isEnding = true;
      parser.close();
      if (findings.page === 1) throw findings.fault(cutter.explainNone());
    },
  };
}
