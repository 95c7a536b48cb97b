import { SendFault } from '../../../base/faults/send-fault.ts';
import { traitsOfContentType } from '../../../output/formats/formats.ts';
import type { Contents } from '../channel.ts';
import type { PrintPlan } from './print-plan.ts';

/** The bytes for a printer whose protocol cannot carry settings. */
export interface PrinterJob {
  readonly size: number;
  /** How often they are to be printed. */
  readonly repeats: number;
  content(): AsyncIterable<Uint8Array>;
}

const ESCAPE = '\x1b';
/** Ends any printer language and returns to PJL. */
const EXIT_LANGUAGE = `${ESCAPE}%-12345X`;
/** Resets a PCL printer, and makes a line feed also return the carriage. */
const PCL_TEXT = `${ESCAPE}E${ESCAPE}&k2G`;

/** Nothing for plain text, or for bytes of an unknown kind. */
export function printerLanguageOf({ contentType }: Contents): string | undefined {
  return traitsOfContentType(contentType)?.printerLanguage;
}

/** For LPD and the raw port. Throws `SendFault` for a document that cannot take the settings. */
export async function printerJob(plan: PrintPlan, parcel: Contents): Promise<PrinterJob> {
  // On the raw port, two PDFs in a row would be read as one.
  const runsOn = plan.printer.startsWith('socket:') && plan.copies > 1 && printerLanguageOf(parcel);
  return plan.duplex || plan.tray || runsOn ? pjlJob(plan, parcel) : plainJob(plan, parcel);
}

function plainJob({ copies }: PrintPlan, parcel: Contents): PrinterJob {
  return { size: parcel.size, repeats: copies, content: () => parcel.content() };
}

/** The document inside PJL, which sets copies, duplex and tray. */
async function pjlJob({ copies, duplex, tray, title }: PrintPlan, parcel: Contents): Promise<PrinterJob> {
  const language = printerLanguageOf(parcel);
  if (!language && !parcel.contentType.startsWith('text/')) {
    throw new SendFault(
      'refused',
      'On this printer, "duplex" and "tray" work only for PDF and text. Remove them, or use IPP.',
      { code: 'format-unsuitable' },
    );
  }
  if (await contains(parcel.content(), language ? EXIT_LANGUAGE : ESCAPE)) {
    throw new SendFault(
      'refused',
      'The document holds an escape sequence that the printer would obey. Use IPP, or correct the spool.',
      { code: 'format-unsuitable' },
    );
  }
  const commands = [
    `JOB NAME="${asPrinterText(title)}"`,
    ...(copies > 1 ? [`SET QTY=${copies}`] : []),
    ...(duplex ? [`SET DUPLEX=${duplex === 'off' ? 'OFF' : 'ON'}`] : []),
    ...(duplex && duplex !== 'off' ? [`SET BINDING=${pjlWord(duplex)}`] : []),
    ...(tray ? [`SET MEDIASOURCE=${pjlWord(tray)}`] : []),
    `ENTER LANGUAGE=${language ?? 'PCL'}`,
  ];
  const opening = Buffer.from(
    EXIT_LANGUAGE + commands.map((line) => `@PJL ${line}\r\n`).join('') + (language ? '' : PCL_TEXT),
  );
  const closing = Buffer.from(`${language ? '' : `${ESCAPE}E`}${EXIT_LANGUAGE}@PJL EOJ\r\n${EXIT_LANGUAGE}`);
  return {
    size: opening.length + parcel.size + closing.length,
    repeats: 1,
    async *content() {
      yield opening;
      yield* parcel.content();
      yield closing;
    },
  };
}

/** For a PJL string or a control file's line: nothing that ends either, or that a server's shell would read. */
export function asPrinterText(text: string): string {
  return text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w .,:+-]/g, '_');
}

function pjlWord(keyword: string): string {
  return keyword.replaceAll('-', '').toUpperCase();
}

async function contains(content: AsyncIterable<Uint8Array>, sequence: string): Promise<boolean> {
  let window = Buffer.alloc(0);
  for await (const chunk of content) {
    window = Buffer.concat([window.subarray(-sequence.length), chunk]);
    if (window.includes(sequence)) return true;
  }
  return false;
}
