import { DEFAULT_PAGE_LINES, MAX_RECORD_LENGTH } from '../../page/model/input-limits.ts';
import { plainBlanks } from '../lines/grid-text.ts';
import { chooseCcsid } from '../reading/detection/choose-ccsid.ts';
import { statedEncoding } from '../reading/detection/choose-encoding.ts';
import type { ByteTable } from '../reading/encodings/byte-table.ts';
import { doubleByteRows, EBCDIC_BLANK } from '../reading/encodings/code-page.ts';
import { decodeShifted } from '../reading/encodings/ebcdic-decoder.ts';
import { ebcdic, SINGLE_BYTE_CCSIDS } from '../reading/encodings/encoding-names.ts';
import type { FormatReader, ReadContext } from '../reading/format-reader.ts';
import { startsWithRecords } from '../reading/records/variable-records.ts';
import { ScsCarriage } from './scs-carriage.ts';
import { ScsCodePages } from './scs-code-pages.ts';
import { controlLength, SCS } from './scs-controls.ts';
import { ScsPrinter } from './scs-printer.ts';
import { type ScsSurvey, surveyScs } from './survey-scs.ts';

/** Finds the end of plain text: a control, a required blank, or a code with no character. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
const NOT_PLAIN = /[\0-\x1f\x7f-\xa0\uFFFD]/g;

/** IBM i pads with this byte. */
const EIGHT_ONES = 0xff;

/** The SNA character string, which IBM i and 3270 printers take. */
export async function openScs(context: ReadContext): Promise<FormatReader | undefined> {
  const { settings, findings, emit } = context;
  const survey = recognise(context);
  if (!survey) return undefined;
  const ccsid = chooseCodePage(survey, context);
  const rows = await doubleByteRows(ccsid);
  const codePages = new ScsCodePages(ccsid, settings.encoding ? survey.label : undefined, findings);
  const carriage = new ScsCarriage(findings, emit);
  const printer = new ScsPrinter(carriage, codePages, findings, settings);
  setPageLength(carriage, survey, context);
  const shift = settings.shiftBlanks ? ' ' : '';
  const encoding = ebcdic(ccsid).name;

  function parse(bytes: Buffer, offset: number, last: boolean): number {
    const decoded = new Map<ByteTable, string>();
    let table: ByteTable | undefined;
    let text = '';
    let at = 0;
    while (at < bytes.length) {
      const byte = bytes[at] as number;
      let end: number;
      if (byte >= EBCDIC_BLANK) {
        if (table !== codePages.current) {
          table = codePages.current;
          text = decoded.get(table) ?? table.decode(bytes);
          decoded.set(table, text);
        }
        NOT_PLAIN.lastIndex = at;
        end = NOT_PLAIN.test(text) ? NOT_PLAIN.lastIndex - 1 : bytes.length;
        // Text waits for its end, so that runs do not depend on where chunks were cut.
        if (end === bytes.length && !last && end - at <= MAX_RECORD_LENGTH) break;
        if (end > at) printer.print(text.slice(at, end));
        else {
          printer.print(byte === EIGHT_ONES ? '' : plainBlanks(text.charAt(at), findings, encoding));
          end++;
        }
      } else if (byte === SCS.SO && rows) {
        if (!last && !bytes.includes(SCS.SI, at) && bytes.length - at <= MAX_RECORD_LENGTH) break;
        const doubles = decodeShifted({ bytes, offset, start: at + 1, end: bytes.length }, rows, findings);
        printer.print(shift + plainBlanks(doubles, findings, encoding) + shift);
        end = at + doubles.length + 2;
      } else {
        end = at + controlLength(bytes, at);
        if (end > bytes.length && last) throw findings.cutOff(offset + at, 'an SCS control');
        if (end > bytes.length) break;
        printer.obey(bytes, at, end);
      }
      at = end;
    }
    return at;
  }

  function finish(): void {
    carriage.newPage();
    if (findings.page > 1 || printer.transparentBytes === 0) return;
    throw findings.fault(
      'this SCS holds only transparent data for one make of printer, such as PCL, which Fanfold does not read. ' +
        'Have the host send it with no printer transform.',
    );
  }

  return { format: 'scs', encoding: () => encoding, parse, finish };
}

function recognise(context: ReadContext): ScsSurvey | undefined {
  const { sample, settings, findings } = context;
  const isSet = settings.format === 'scs';
  const isRuledOut =
    settings.rdw ||
    settings.recordLength ||
    (settings.encoding !== undefined && !statedEncoding(context)?.ccsid) ||
    startsWithRecords(sample);
  if (!isSet && isRuledOut) return undefined;
  const survey = surveyScs(sample.bytes);
  if (!isSet && !survey.isScs) return undefined;
  findings.chose(`Format scs: ${isSet ? 'as set' : 'the file holds SCS control sequences'}.`);
  return survey;
}

function chooseCodePage({ label, text }: ScsSurvey, context: ReadContext): number {
  const { findings } = context;
  const stated = statedEncoding(context);
  if (stated && !stated.ccsid)
    throw findings.fault(`SCS is EBCDIC, but the encoding is set to ${stated.name}. Give a CCSID.`);
  const named = SINGLE_BYTE_CCSIDS.find((ccsid) => ccsid === label && !text.includes(SCS.SO));
  const ccsid = stated?.ccsid ?? named;
  if (!ccsid) return chooseCcsid(text, context);
  findings.chose(`Encoding ${ebcdic(ccsid).name}: ${stated ? 'as set' : 'the spool names this code page'}.`);
  return ccsid;
}

function setPageLength(carriage: ScsCarriage, survey: ScsSurvey, { settings, findings }: ReadContext): void {
  const lines = settings.pageLength ?? (survey.endsItsOwnPages ? undefined : DEFAULT_PAGE_LINES);
  if (lines) carriage.lastLine = { count: lines, distance: 0 };
  if (settings.pageLength)
    findings.chose(`Pages: end after ${lines} lines, as set, and wherever the spool ends them.`);
  else
    findings.chose(
      `Pages: end where the spool or its form ends them${lines ? `, or else after ${lines} lines` : ''}.`,
    );
}
