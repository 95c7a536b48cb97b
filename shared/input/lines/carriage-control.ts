import type { Decoder } from '../reading/encodings/decoder.ts';
import type { Findings } from '../reading/findings.ts';
import type { InputSettings } from '../reading/input-settings.ts';
import type { PageBuilder } from '../reading/pages/page-builder.ts';
import type { Framing, RecordSink } from '../reading/records/framing.ts';
import { PrintHead } from './print-head.ts';
import { RecordKeeper } from './record-keeper.ts';

/** One way in which records say how the paper moves. */
export interface CarriageControl {
  /** Why these first records of a spool have this control, if they do. */
  recognise(records: readonly string[], decoder: Decoder): string | undefined;
  reader(printer: LinePrinter): RecordSink;
}

/** What a carriage control drives. */
export class LinePrinter {
  readonly paper: PageBuilder;
  readonly head: PrintHead;
  readonly framing: Framing;
  readonly findings: Findings;
  /** The forms control buffer: the lines of each channel, in order. */
  readonly #stops = new Map([[1, [1]]]);

  constructor(paper: PageBuilder, framing: Framing, findings: Findings, channels: InputSettings['channels']) {
    this.paper = paper;
    this.head = new PrintHead(paper, framing, findings);
    this.framing = framing;
    this.findings = findings;
    for (const [channel, lines] of Object.entries(channels ?? {})) {
      this.#stops.set(
        Number(channel),
        [lines].flat().sort((a, b) => a - b),
      );
    }
  }

  skipToChannel(channel: number): void {
    const stops = this.#stops.get(channel);
    if (this.paper instanceof RecordKeeper) {
      this.paper.skipToChannel(channel, stops);
      return;
    }
    if (stops) {
      this.paper.skipTo(stops);
      return;
    }
    this.paper.advance(1);
    this.findings.count(
      'Skips to a channel with no line moved one line. Give the lines of the channels (--channels).',
      `channel ${channel}`,
    );
  }

  /** Moves one line for a record whose control means nothing. */
  advanceForUnknown(record: string, control: string): void {
    const { decoder } = this.framing;
    if (decoder.byteOf(record.charAt(0)) === 0x5a && decoder.byteOf(record.charAt(3)) === 0xd3) {
      throw this.findings.fault(
        'this is line data mixed with AFP records, though its start has none. Give the format as afp (--format afp).',
        `page ${this.findings.page}`,
      );
    }
    this.paper.advance(1);
    this.findings.count('Unknown carriage controls moved one line.', control);
  }
}
