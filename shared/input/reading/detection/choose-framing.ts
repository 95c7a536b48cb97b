import type { Decoder } from '../encodings/decoder.ts';
import { ebcdicDecoder } from '../encodings/ebcdic-decoder.ts';
import { textDecoder } from '../encodings/text-decoder.ts';
import type { ReadContext } from '../format-reader.ts';
import { delimitedRecords } from '../records/delimited-records.ts';
import { fixedRecords } from '../records/fixed-records.ts';
import type { Framing } from '../records/framing.ts';
import {
  recordContents,
  startsWithBlock,
  startsWithRecords,
  variableRecords,
} from '../records/variable-records.ts';
import { chooseEncoding } from './choose-encoding.ts';
import { fixedLength } from './fixed-length.ts';
import { findLineEnds } from './line-ends.ts';
import { looksBinary } from './looks-binary.ts';

/** Settles the encoding and how records are cut. Gives nothing for binary data. */
export async function chooseFraming(context: ReadContext): Promise<Framing | undefined> {
  const { sample, settings, findings } = context;
  const blocked = startsWithBlock(sample);
  const hasDescriptors = settings.rdw ?? (!settings.recordLength && (blocked || startsWithRecords(sample)));
  const encoding = chooseEncoding(
    context,
    hasDescriptors ? recordContents(sample.bytes, blocked) : sample.bytes,
  );
  const decoder = (lineEnds: number[] = []): Promise<Decoder> =>
    encoding?.ccsid ? ebcdicDecoder(encoding.ccsid, lineEnds, context) : textDecoder(encoding, findings);

  if (hasDescriptors) {
    const why = settings.rdw ? 'as set' : 'each length leads to the next';
    findings.chose(`Records: variable, with record${blocked ? ' and block' : ''} descriptor words; ${why}.`);
    return variableRecords(await decoder(), blocked);
  }
  const isStated = settings.encoding !== undefined;
  if (!(isStated && settings.recordLength) && looksBinary(sample.bytes, encoding, isStated)) return undefined;

  const ends = findLineEnds(sample.bytes, encoding);
  const length = fixedLength(context, encoding, ends);
  if (length) {
    const why = settings.recordLength
      ? 'as set'
      : 'there are no line ends, and columns line up at this length';
    findings.chose(`Records: fixed, ${length} bytes; ${why}.`);
    return fixedRecords(await decoder(), length);
  }
  findings.chose(
    ends.count > 0 ? `Records: lines that end in ${ends.name}.` : 'Records: one line, with no line end.',
  );
  const asLineFeeds = ends.character ? [] : ends.sequences.flatMap((sequence) => [...sequence]);
  return delimitedRecords(await decoder(asLineFeeds), ends);
}
