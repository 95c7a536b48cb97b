import { singleByteCharacters } from '../reading/encodings/code-page.ts';

export const EBCDIC_LINE_ENDS: readonly number[] = [0x15, 0x25];
const START_BYTES = 4096;

/** The start of a file, read well enough to see its markup and its declaration. */
export interface XmlStart {
  readonly family: 'ascii' | 'ebcdic' | 'utf-16le' | 'utf-16be';
  readonly text: string;
}

export function xmlStart(sample: Buffer): XmlStart {
  const bytes = sample.subarray(0, START_BYTES);
  const whole = bytes.subarray(0, bytes.length & ~1);
  const mark = bytes.toString('hex', 0, 2);
  if (/^(fffe|(?!00)..00)$/.test(mark)) return { family: 'utf-16le', text: whole.toString('utf16le') };
  if (/^(feff|00..)$/.test(mark)) {
    return { family: 'utf-16be', text: Buffer.from(whole).swap16().toString('utf16le') };
  }
  if (/^(40|15|25|0d)*4c/.test(bytes.toString('hex'))) {
    const characters = singleByteCharacters(37, EBCDIC_LINE_ENDS);
    return { family: 'ebcdic', text: Array.from(bytes, (byte) => characters.charAt(byte)).join('') };
  }
  return { family: 'ascii', text: bytes.toString() };
}

/** A report may well start with a word in angle brackets, so one tag alone is not enough. */
export function looksLikeXml({ text }: XmlStart): boolean {
  const start = text.trimStart();
  if (/^<(!doctype html|html[\s>])/i.test(start)) return false;
  if (/^<(\?xml\s|!DOCTYPE\s|!--[\s\S]*-->\s*<)/.test(start)) return true;
  const [tag, name, attributes] =
    /^<([\p{L}_][^\s<>/=]*)(\s+[^\s<>=]+\s*=\s*["'][^<]*)?\s*\/?>/u.exec(start) ?? [];
  if (tag === undefined) return false;
  const rest = start.slice(tag.length);
  return (
    attributes !== undefined || rest.includes(`</${name}>`) || (/^\s*</.test(rest) && /<\/|\/>/.test(rest))
  );
}
