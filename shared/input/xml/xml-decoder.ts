import { chooseCcsid } from '../reading/detection/choose-ccsid.ts';
import { statedEncoding } from '../reading/detection/choose-encoding.ts';
import { SHIFT_IN, SHIFT_OUT } from '../reading/encodings/code-page.ts';
import type { Decoder } from '../reading/encodings/decoder.ts';
import { ebcdicDecoder } from '../reading/encodings/ebcdic-decoder.ts';
import {
  ENCODING_ADVICE,
  type Encoding,
  ebcdic,
  encodingNamed,
} from '../reading/encodings/encoding-names.ts';
import { textDecoder } from '../reading/encodings/text-decoder.ts';
import type { ReadContext } from '../reading/format-reader.ts';
import { EBCDIC_LINE_ENDS, type XmlStart } from './xml-start.ts';

export interface XmlDecoder {
  readonly decoder: Decoder;
  /** How many of these bytes are sure to be whole characters. */
  wholeLength(bytes: Buffer): number;
}

/** The IANA names that IBM's XML generators write. */
const EBCDIC_COUNTRIES: Readonly<Record<string, number>> = {
  ...{ us: 37, ca: 37, nl: 37, wt: 37, dk: 277, no: 277, fi: 278, se: 278, it: 280, es: 284 },
  ...{ gb: 285, fr: 297, be: 500, ch: 500, roece: 870, yu: 870, is: 871 },
};

/** A setting wins over the declaration, and the bytes over a declaration that a transfer made untrue. */
export async function xmlDecoder(start: XmlStart, context: ReadContext): Promise<XmlDecoder> {
  const encoding = chooseEncoding(start, context);
  if (encoding?.ccsid) {
    return {
      decoder: await ebcdicDecoder(encoding.ccsid, EBCDIC_LINE_ENDS, context),
      wholeLength(bytes: Buffer): number {
        const shift = bytes.lastIndexOf(SHIFT_OUT);
        return shift > bytes.lastIndexOf(SHIFT_IN) ? shift : bytes.length;
      },
    };
  }
  const decoder = await textDecoder(encoding, context.findings);
  if (start.family === 'ascii') {
    return { decoder, wholeLength: (bytes) => bytes.findLastIndex((byte) => byte < 0x40) + 1 };
  }
  return {
    decoder,
    wholeLength(bytes: Buffer): number {
      const even = bytes.length & ~1;
      const high = bytes[even - (start.family === 'utf-16le' ? 1 : 2)] ?? 0;
      return (high & 0xfc) === 0xd8 ? even - 2 : even;
    },
  };
}

export function declaredEncoding(text: string): string | undefined {
  return /^\s*<\?xml\s[^>]*?encoding\s*=\s*.([\w.-]+)/.exec(text)?.[1];
}

function chooseEncoding({ family, text }: XmlStart, context: ReadContext): Encoding | undefined {
  const { findings, sample } = context;
  const because = (encoding: Encoding, reason: string): Encoding => {
    findings.chose(`Encoding ${encoding.name}: ${reason}.`);
    return encoding;
  };
  const fits = ({ name, ccsid }: Encoding): boolean =>
    !name.startsWith('utf-16') && (ccsid !== undefined) === (family === 'ebcdic');
  if (family.startsWith('utf-16')) return because({ name: family }, 'from the first two bytes');
  if (text.startsWith('\uFEFF'))
    return because({ name: 'utf-8' }, 'the file starts with its byte-order mark');
  const stated = statedEncoding(context);
  if (stated && fits(stated)) return because(stated, 'as set');
  if (stated) {
    throw findings.fault(
      `the encoding is set to ${stated.name}, but the file does not start with "<" in it. Leave the encoding out.`,
    );
  }
  const label = declaredEncoding(text);
  if (label !== undefined) {
    const country = EBCDIC_COUNTRIES[/^ebcdic-cp-(\w{2,5})$/.exec(label.toLowerCase())?.[1] ?? ''];
    const declared = encodingNamed(country ?? label);
    if (!declared) throw findings.fault(`the declared encoding "${label}" is not known. ${ENCODING_ADVICE}`);
    if (fits(declared)) return because(declared, 'as the XML declares');
    findings.warn(
      `The XML declares ${label}, but a transfer has translated it, so its encoding was detected. ` +
        'If accented letters are wrong, give the encoding (--encoding).',
    );
  }
  return family === 'ebcdic' ? ebcdic(chooseCcsid(sample.bytes, context)) : undefined;
}
