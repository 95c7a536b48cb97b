import type { Page } from '../../../page/model/page.ts';
import { asa } from '../../lines/asa.ts';
import { LinePrinter } from '../../lines/carriage-control.ts';
import { machineCodes } from '../../lines/machine-codes.ts';
import { chooseEncoding } from '../../reading/detection/choose-encoding.ts';
import type { Decoder } from '../../reading/encodings/decoder.ts';
import { ebcdicDecoder } from '../../reading/encodings/ebcdic-decoder.ts';
import { textDecoder } from '../../reading/encodings/text-decoder.ts';
import type { Findings } from '../../reading/findings.ts';
import type { ReadContext } from '../../reading/format-reader.ts';
import { PageBuilder } from '../../reading/pages/page-builder.ts';
import { fixedRecords } from '../../reading/records/fixed-records.ts';
import type { RecordSink } from '../../reading/records/framing.ts';
import { MAX_STRUCTURE_FIELDS } from '../afp-limits.ts';
import { FIELD } from '../structure/field-ids.ts';
import type { StructuredField } from '../structure/structured-fields.ts';
import type { Part } from '../structure/structures.ts';

/** A page of line data, with the structured fields that stood among its records. */
export interface LinePage {
  readonly page: Page;
  readonly offset: number;
  /** Each with the line that the paper was at. */
  readonly parts: readonly (readonly [part: Part, line: number])[];
  readonly omission?: string;
}

const DOUBTFUL_TAG =
  'An index tag stands between the last line of one page and the first of the next, and may be meant for either. Have the host put each document in a page group.';

/** Turns the line records of a mixed file into pages. */
export class LinePages {
  /** Finished, for the reader to take. */
  readonly ready: LinePage[] = [];
  readonly #paper: PageBuilder;
  readonly #decoder: Decoder;
  readonly #print: RecordSink;
  readonly #firstLine: number;
  readonly #findings: Findings;
  #parts: [Part, number][] = [];
  /** Tags wait for the next record, which shows whether their page goes on. */
  #tags: Part[] = [];
  #offset: number | undefined;
  #omission: string | undefined;

  /** `samples` are the first line records, from which the encoding and the carriage control are chosen. */
  static async open(samples: readonly Buffer[], context: ReadContext): Promise<LinePages> {
    if (context.settings.keepRecords) {
      throw context.findings.fault(
        'this is line data mixed with AFP records, which a page definition cannot be applied to. Have the host send plain line data, or composed pages.',
      );
    }
    const encoding = chooseEncoding(context, Buffer.concat(samples));
    const decoder = await (encoding?.ccsid
      ? ebcdicDecoder(encoding.ccsid, [], context)
      : textDecoder(encoding, context.findings));
    const isMachine = machineCodes.recognise(
      samples.map((record) => decoder.decode(record, 0)),
      decoder,
    );
    context.findings.chose(
      `Line data with ${isMachine ? 'machine' : 'ASA'} controls stands among the structured fields.`,
    );
    return new LinePages(decoder, isMachine !== undefined, context);
  }

  private constructor(decoder: Decoder, isMachine: boolean, { findings, settings }: ReadContext) {
    this.#decoder = decoder;
    this.#findings = findings;
    this.#firstLine = isMachine ? 1 : 0;
    const emit = (page: Page): void => {
      // The reader counts pages, of both kinds.
      findings.page--;
      this.#finish(page);
    };
    this.#paper = new PageBuilder(findings, emit, settings.pageLength);
    const printer = new LinePrinter(this.#paper, fixedRecords(decoder, 1), findings, settings.channels);
    this.#print = (isMachine ? machineCodes : asa).reader(printer);
  }

  get encoding(): string {
    return this.#decoder.name();
  }

  /** Whether a page has begun. */
  get isOpen(): boolean {
    return this.#offset !== undefined;
  }

  record({ data, offset }: StructuredField): void {
    this.#offset ??= offset;
    const text = this.#decoder.decode(data, offset);
    const tags = this.#tags.splice(0);
    const finished = this.ready.length;
    // A machine code prints first, and then moves the paper.
    const isForThisPage = this.#firstLine === 1 && text.slice(1).trim() !== '';
    if (isForThisPage) this.#keep(tags.splice(0));
    this.#print(text);
    const ended = this.ready[finished];
    if (ended && tags.length > 0) {
      this.ready[finished] = { ...ended, omission: DOUBTFUL_TAG };
      this.#omission = DOUBTFUL_TAG;
    }
    this.#keep(tags);
    if (this.#firstLine === 0) this.#offset ??= offset;
  }

  add(part: Part): void {
    this.#offset ??= part.offset;
    if (part.id === FIELD.TLE) this.#tags.push(part);
    else this.#keep([part]);
    if (this.#parts.length + this.#tags.length > MAX_STRUCTURE_FIELDS)
      throw this.#findings.faultAt(
        part.offset,
        `a page has more than the limit of ${MAX_STRUCTURE_FIELDS} structured fields.`,
      );
  }

  endPage(): void {
    if (!this.isOpen) return;
    this.#keep(this.#tags.splice(0));
    this.#paper.newPage(this.#firstLine);
    if (this.#parts.length > 0) this.#finish({ lines: [] });
    this.#offset = undefined;
  }

  #keep(parts: readonly Part[]): void {
    for (const part of parts) this.#parts.push([part, this.#paper.line]);
  }

  #finish(page: Page): void {
    this.ready.push({ page, offset: this.#offset ?? 0, parts: this.#parts, omission: this.#omission });
    this.#parts = [];
    this.#offset = undefined;
    this.#omission = undefined;
  }
}
