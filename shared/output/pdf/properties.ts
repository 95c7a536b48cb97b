import type { PdfFile } from './pdf-file.ts';
import type { DocumentProperties } from './pdf-options.ts';
import { date } from './syntax.ts';

const PRODUCER = 'Fanfold';
const NAMESPACES = {
  dc: 'http://purl.org/dc/elements/1.1/',
  pdf: 'http://ns.adobe.com/pdf/1.3/',
  xmp: 'http://ns.adobe.com/xap/1.0/',
  pdfaid: 'http://www.aiim.org/pdfa/ns/id/',
};

/** XML cannot hold these, and the two copies of a property must agree. */
function clean(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
}

export function writeInfo(
  file: PdfFile,
  { title, author, subject, keywords, creator, created }: DocumentProperties,
): number {
  const values = {
    Title: title,
    Author: author,
    Subject: subject,
    Keywords: keywords,
    Creator: creator,
    Producer: PRODUCER,
    CreationDate: created && date(created),
  };
  const entries = Object.entries(values).map(([key, value]) =>
    value ? `/${key}${file.text(clean(value))}` : '',
  );
  return file.object(`<<${entries.join('')}>>`);
}

/** The same properties as XMP, with the claim to be PDF/A at a level such as `2b`. */
export function writeXmp(file: PdfFile, properties: DocumentProperties, level: string): number {
  const { title, author, subject, keywords, creator, created } = properties;
  const xml = (text: string): string =>
    clean(text).replace(/[&<>]/g, (markup) => `&#${markup.charCodeAt(0)};`);
  const anyLanguage = (text: string): string =>
    `<rdf:Alt><rdf:li xml:lang="x-default">${xml(text)}</rdf:li></rdf:Alt>`;
  const values = {
    'pdfaid:part': level.charAt(0),
    'pdfaid:conformance': level.charAt(1).toUpperCase(),
    'dc:title': title && anyLanguage(title),
    'dc:creator': author && `<rdf:Seq><rdf:li>${xml(author)}</rdf:li></rdf:Seq>`,
    'dc:description': subject && anyLanguage(subject),
    'pdf:Keywords': keywords && xml(keywords),
    'pdf:Producer': PRODUCER,
    'xmp:CreatorTool': creator && xml(creator),
    'xmp:CreateDate': created && `${created.toISOString().slice(0, 19)}Z`,
  };
  const namespaces = Object.entries(NAMESPACES).map(([prefix, address]) => `xmlns:${prefix}="${address}"`);
  const packet = [
    '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>',
    '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">',
    `<rdf:Description rdf:about="" ${namespaces.join(' ')}>`,
    ...Object.entries(values).flatMap(([tag, value]) => (value ? `<${tag}>${value}</${tag}>` : [])),
    '</rdf:Description></rdf:RDF></x:xmpmeta>',
    '<?xpacket end="w"?>',
  ];
  return file.stream('/Type/Metadata/Subtype/XML', Buffer.from(packet.join('\n')));
}
