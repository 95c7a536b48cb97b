// biome-ignore-all lint/suspicious/noControlCharactersInRegex: signatures are bytes
import type { Findings } from '../findings.ts';

const REPRINT = 'Have the host send the spool as text, line data or SCS, with no printer transform.';
const SEND_SPOOL = 'Send the spool file itself.';
const ZPL = 'a ZPL label stream';
const UNPACK = 'Unpack it, or use gzip or zip.';

/** A zip archive whose first member gives it away. */
export const OFFICE_DOCUMENT =
  /^PK\x03\x04[\s\S]{26}(\[Content_Types\]\.xml|_rels\/|docProps\/|xl\/|word\/(_rels|document\.xml)|mimetypeapplication\/)/;

/** Matched against the first bytes read as Latin-1. None can be the start of a report. */
const FOREIGN_FILES: readonly (readonly [signature: RegExp, what: string, advice: string])[] = [
  [
    /^(\xef\xbb\xbf)?\s*%PDF-\d|\n%PDF-\d\.\d\s+%[\x80-\xff]/,
    'a PDF',
    'Send the spool that it was made from.',
  ],
  [/^(\x1b%-12345X[\s\S]*?)?[\x04\s]*%!(PS|\s)/, 'a PostScript print stream', REPRINT],
  [/^[\0\s]*\x1b(%-12345X|E|[&*(][a-z\d])|^\) HP-PCL XL/, 'a PCL print stream', REPRINT],
  [/^\x1b@/, 'an ESC/P print stream', REPRINT],
  [/^\s*\^XA[\s\S]*\^F[OD]/, ZPL, 'To pass it on to a label printer, set the input format to "text".'],
  [/^\0[\x05-\x20]\xd6[\x03\x97\xaf\xe4\x33\x8f][\0\x40\x80\xc0]/, 'an IPDS print stream', REPRINT],
  [/^(\xef\xbb\xbf)?\s*<(!doctype html|html[\s>])/i, 'an HTML page', SEND_SPOOL],
  [/^\{\\rtf/, 'an RTF document', 'Save it as plain text.'],
  [/^\x89PNG/, 'a PNG image', SEND_SPOOL],
  [/^\xff\xd8\xff/, 'a JPEG image', SEND_SPOOL],
  [/^GIF8[79]a/, 'a GIF image', SEND_SPOOL],
  [/^(II\*\0|MM\0\*)/, 'a TIFF image', SEND_SPOOL],
  [/^BM[\s\S]{4}\0{4}/, 'a BMP image', SEND_SPOOL],
  [/^RIFF[\s\S]{4}WEBP/, 'a WebP image', SEND_SPOOL],
  [/^\xd0\xcf\x11\xe0/, 'a Microsoft Office document', SEND_SPOOL],
  [OFFICE_DOCUMENT, 'an office document (Word, Excel or OpenDocument)', SEND_SPOOL],
  [/^PK(\x03\x04|\x05\x06)/, 'a zip archive', 'Unpack it, and send the spool files in it.'],
  [/^\x1f\x8b\x08/, 'gzip inside gzip', 'Compress it only once.'],
  [/^7z\xbc\xaf/, 'a 7-Zip archive', UNPACK],
  [/^Rar!\x1a/, 'a RAR archive', UNPACK],
  [/^BZh\d1AY&SY/, 'a bzip2 file', UNPACK],
  [/^\xfd7zXZ/, 'an xz file', UNPACK],
  [/^\x28\xb5\x2f\xfd/, 'a Zstandard file', UNPACK],
  [/^[\s\S]{256}\0ustar/, 'a tar archive', UNPACK],
  [/^[\s\S]\xe0\xc9\xd5\xd4\xd9\xf0\xf1/, 'a TSO TRANSMIT (XMIT) file', 'RECEIVE it, and send the data set.'],
  [/^(\x7fELF|MZ[\s\S]\0)/, 'a program', SEND_SPOOL],
  [/^SQLite format 3\0/, 'an SQLite database', SEND_SPOOL],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'UTF-32 text', 'Save it as UTF-8.'],
];

const SIGNATURE_BYTES = 2048;

/** What signatures are matched against. */
export function firstBytesOf(sample: Buffer): string {
  return sample.toString('latin1', 0, SIGNATURE_BYTES);
}

/** Throws for a kind of file that no reader takes, whatever the settings say. Only ZPL may be taken as text. */
export function refuseForeignFile(start: string, findings: Findings, format: string): void {
  const [, what, advice] = FOREIGN_FILES.find(([signature]) => signature.test(start)) ?? [];
  if (what === ZPL && format === 'text') return;
  if (!what) return;
  const problem = `this is ${what}, which Fanfold does not read. ${advice}`;
  throw what === ZPL ? findings.fault(problem) : findings.noSpool('foreign', problem);
}
