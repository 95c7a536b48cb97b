import { isUtf8 } from 'node:buffer';
import { UsageError } from '../../base/faults/usage-error.ts';

/** S3's limit on the names and values of one object's metadata together. */
const MAX_METADATA_BYTES = 2048;

type Metadata = Readonly<Record<string, string>>;

/** Visible ASCII with single blanks inside: what an HTTP header carries unchanged. */
const PLAIN = /^(?:[!-~]+(?: [!-~]+)*)?$/;
const ENCODED_WORD = /=\?([\w-]+)(?:\*[\w-]+)?\?([BQ])\?([^?\s]*)\?=/gi;
const ENCODED_RUN = new RegExp(`${ENCODED_WORD.source}(?:\\s*${ENCODED_WORD.source})*`, 'gi');
/** Keeps an encoded word within the 75 characters of RFC 2047. */
const WORD_BYTES = 45;
/**
 * S3 decodes what it is sent, and encodes it again only if it is not printable ASCII. Such text would come back
 * without its outer blanks, or be taken for an encoded word, so it is stored behind a byte order mark.
 */
const MARK = '\uFEFF';

/** Metadata as S3 takes it, with any other text than plain ASCII as RFC 2047 words. */
export function encodeMetadata(metadata: Metadata): Record<string, string> {
  const entries = Object.entries(metadata).map(([name, value]) => [name, encodeValue(value)] as const);
  const bytes = entries.reduce((sum, [name, value]) => sum + name.length + value.length, 0);
  if (bytes > MAX_METADATA_BYTES) {
    const [longest] = entries.reduce((a, b) => (b[1].length > a[1].length ? b : a));
    throw new UsageError(
      `The attributes take ${bytes} bytes as S3 metadata, and S3 allows ${MAX_METADATA_BYTES} in all. ` +
        `Shorten or leave out some of them; the longest is "${longest}".`,
    );
  }
  return Object.fromEntries(entries);
}

export function decodeMetadata(metadata: Metadata): Record<string, string> {
  return Object.fromEntries(
    Object.entries(metadata).map(([name, value]) => [
      name.toLowerCase(),
      withoutMark(rereadAsUtf8(value.replace(ENCODED_RUN, decodeRun))),
    ]),
  );
}

function isPlain(value: string): boolean {
  return PLAIN.test(value) && !value.includes('=?');
}

/** Marks of the text's own are skipped, so that they come back too. */
function needsMark(value: string): boolean {
  const text = value.replace(/^\uFEFF+/, '');
  return /^[\t -~]*$/.test(text) && !isPlain(text);
}

function withoutMark(value: string): string {
  return value.startsWith(MARK) && needsMark(value) ? value.slice(MARK.length) : value;
}

function encodeValue(given: string): string {
  if (isPlain(given)) return given;
  const value = needsMark(given) ? MARK + given : given;
  // Text that the reader would take for misread UTF-8 is misread once more, so that it comes back as it was.
  const text = rereadAsUtf8(value) === value ? value : Buffer.from(value).toString('latin1');
  const words: string[] = [];
  let word = '';
  for (const character of text) {
    if (Buffer.byteLength(word + character) > WORD_BYTES) {
      words.push(word);
      word = '';
    }
    word += character;
  }
  return [...words, word].map((part) => `=?UTF-8?B?${Buffer.from(part).toString('base64')}?=`).join(' ');
}

/** Blanks between neighbouring words are no part of the text. */
function decodeRun(run: string): string {
  try {
    return [...run.matchAll(ENCODED_WORD)]
      .map(([, charset, scheme = '', text = '']) =>
        new TextDecoder(charset, { ignoreBOM: true }).decode(wordBytes(scheme, text)),
      )
      .join('');
  } catch {
    // An unknown charset: the value is more use as it stands than not at all.
    return run;
  }
}

function wordBytes(scheme: string, text: string): Buffer {
  if (scheme.toUpperCase() === 'B') return Buffer.from(text, 'base64');
  const unquoted = text
    .replaceAll('_', ' ')
    .replace(/=([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(unquoted, 'latin1');
}

/** S3 reads a header's raw bytes as Latin-1, so UTF-8 sent unencoded, as by curl, comes back misread. */
function rereadAsUtf8(text: string): string {
  const bytes = Buffer.from(text, 'latin1');
  return bytes.toString('latin1') === text && isUtf8(bytes) ? bytes.toString() : text;
}
