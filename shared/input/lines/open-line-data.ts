import { InputError } from '../../base/faults/input-error.ts';
import { DEFAULT_PAGE_LINES, MAX_FORM_LINES } from '../../page/model/input-limits.ts';
import type { Page } from '../../page/model/page.ts';
import { chooseFraming } from '../reading/detection/choose-framing.ts';
import { Findings } from '../reading/findings.ts';
import type { FormatReader, ReadContext } from '../reading/format-reader.ts';
import { PageBuilder } from '../reading/pages/page-builder.ts';
import type { Framing } from '../reading/records/framing.ts';
import { asa } from './asa.ts';
import { type CarriageControl, LinePrinter } from './carriage-control.ts';
import { machineCodes } from './machine-codes.ts';
import { breakAtHeadings, findPageHeading, type PageHeading } from './page-headings.ts';
import { plainText } from './plain-text.ts';
import { prtctl } from './prtctl.ts';
import { RecordKeeper } from './record-keeper.ts';

/** Asked in this order; the last takes anything. */
const CONTROLS = { machine: machineCodes, prtctl, asa, text: plainText } as const;
type LineFormat = keyof typeof CONTROLS;

/** Line data: records, cut and decoded by a framing, that a carriage control puts on pages. */
export async function openLineData(context: ReadContext): Promise<FormatReader | undefined> {
  const { sample, settings, findings, emit } = context;
  const framing = await chooseFraming(context);
  if (!framing) return undefined;
  const records: string[] = [];
  framing.parser((record) => records.push(record), findings).parse(sample.bytes, 0, sample.whole);

  const format = chooseFormat(records, framing, context);
  const { pageLength, heading } = choosePageBreaks(records, format, framing, context);
  const paper =
    settings.keepRecords && format !== 'prtctl'
      ? new RecordKeeper(findings, emit, pageLength, format === 'asa')
      : new PageBuilder(findings, emit, pageLength);
  if (settings.pageLength) paper.form = { lines: settings.pageLength };
  const sink = CONTROLS[format].reader(new LinePrinter(paper, framing, findings, settings.channels));
  const headed = heading && breakAtHeadings(heading, paper, sink);
  return {
    format,
    encoding: framing.decoder.name,
    parse: framing.parser(headed?.sink ?? sink, findings).parse,
    finish() {
      headed?.flush();
      paper.newPage();
    },
  };
}

function chooseFormat(
  records: readonly string[],
  { decoder }: Framing,
  { settings, findings }: ReadContext,
): LineFormat {
  const isOpen = (settings.format ?? 'auto') === 'auto';
  for (const [format, control] of Object.entries(CONTROLS)) {
    const reason = isOpen ? control.recognise(records, decoder) : settings.format === format && 'as set';
    if (!reason) continue;
    findings.chose(`Format ${format}: ${reason}.`);
    return format as LineFormat;
  }
  throw findings.fault(`the format "${settings.format}" is not known.`);
}

/** A break of our making inside one of the spool's own pages would make a page with no split key. */
function choosePageBreaks(
  records: readonly string[],
  format: LineFormat,
  framing: Framing,
  { settings, findings }: ReadContext,
): { pageLength?: number; heading?: PageHeading } {
  if (settings.pageLength) {
    findings.chose(
      `Pages: end after ${settings.pageLength} lines, as set, and wherever the spool ends them.`,
    );
    return { pageLength: settings.pageLength };
  }
  if (format === 'prtctl' || endsItsOwnPages(records, CONTROLS[format], framing, settings.channels)) {
    findings.chose('Pages: end where the spool ends them.');
    return {};
  }
  const heading = format === 'text' ? findPageHeading(records) : undefined;
  if (heading) {
    findings.chose(`Pages: start at each heading like "${heading.example}", as there are no form feeds.`);
    return { heading };
  }
  findings.chose(`Pages: end after ${DEFAULT_PAGE_LINES} lines, the default, as the spool marks none.`);
  return { pageLength: DEFAULT_PAGE_LINES };
}

/**
 * Tries the sample on paper with a mark at its top, so that a break before the first line counts.
 * A last form feed does not count, as print servers add one; nor does one break before endless lines.
 */
function endsItsOwnPages(
  records: readonly string[],
  control: CarriageControl,
  framing: Framing,
  channels: ReadContext['settings']['channels'],
): boolean {
  const pages: Page[] = [];
  const unheard = new Findings('');
  const paper = new PageBuilder(unheard, (page) => pages.push(page));
  const sink = control.reader(new LinePrinter(paper, framing, unheard, channels));
  paper.print('mark');
  try {
    for (const record of records) {
      sink(record);
      if (pages.length > 2) return true;
    }
  } catch (error) {
    // The real reading meets the same fault, and names its place.
    if (!(error instanceof InputError)) throw error;
  }
  paper.newPage();
  if (pages.length !== 2) return pages.length > 2;
  return (pages[1] as Page).lines.length <= MAX_FORM_LINES;
}
