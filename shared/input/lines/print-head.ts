// biome-ignore-all lint/suspicious/noControlCharactersInRegex: control characters are its subject
import { WIDE_FILLER } from '../../page/drawing/grid-cells.ts';
import { alignUnicode, NEEDS_CARE } from '../../page/model/align-unicode.ts';
import { MAX_CELL_STRIKES, MAX_LINE_COLUMNS } from '../../page/model/input-limits.ts';
import { type Findings, hex } from '../reading/findings.ts';
import { NoiseMeter } from '../reading/noise-meter.ts';
import type { PageBuilder } from '../reading/pages/page-builder.ts';
import type { Framing } from '../reading/records/framing.ts';
import { NEEDS_CARE_WHEN_ALIGNED, plainBlanks } from './grid-text.ts';

const TAB_COLUMNS = 8;
const CONTROLS = /[\0-\x1f\x7f-\x9f]/g;
/** NUL, the end-of-file mark, and a line end left inside a record. */
const PADDING = '\0\x1a\r';
const PRINTER_COMMAND = /\x1b(%-12345X|E\x1b|[&*()][a-z][\d.+-]+[a-zA-Z])/;

/** Prints one line's text on the paper, obeying or blanking the controls in it. */
export class PrintHead {
  readonly #paper: PageBuilder;
  readonly #framing: Framing;
  readonly #findings: Findings;
  readonly #isEbcdic: boolean;
  readonly #noise: NoiseMeter;

  constructor(paper: PageBuilder, framing: Framing, findings: Findings) {
    this.#paper = paper;
    this.#framing = framing;
    this.#findings = findings;
    this.#noise = new NoiseMeter(findings);
    this.#isEbcdic = framing.decoder.isEbcdic ?? false;
  }

  print(line: string): void {
    const text = this.#framing.hasLineEnds ? line : withoutPadding(line);
    this.#noise.text(text.length);
    if (this.#isEbcdic) this.#printAligned(text);
    else if (NEEDS_CARE.test(text)) this.#printAligned(alignUnicode(text));
    else this.#paper.print(text);
  }

  #printAligned(text: string): void {
    if (NEEDS_CARE_WHEN_ALIGNED.test(text)) this.#printWithCare(text);
    else this.#paper.print(text);
  }

  #printWithCare(line: string): void {
    const { decoder, hasLineEnds } = this.#framing;
    if (!this.#isEbcdic && PRINTER_COMMAND.test(line)) {
      throw this.#findings.fault(
        'this is a PCL print stream, which Fanfold does not read. Have the host send plain text or SCS.',
        `page ${this.#findings.page}`,
      );
    }
    const text = plainBlanks(line, this.#findings, decoder.name()).replace(CONTROLS, (control) => {
      if (hasLineEnds && '\t\b\r\f'.includes(control)) return control;
      if (!PADDING.includes(control)) this.#countStray(control);
      return ' ';
    });
    for (const [index, part] of text.split('\f').entries()) {
      if (index > 0) this.#paper.newPage();
      for (const pass of part.split('\r')) {
        if (pass.includes('\b')) for (const layer of this.#layers(pass)) this.#paper.print(layer);
        else this.#paper.print(pass.includes('\t') ? expandTabs(pass) : pass);
      }
    }
  }

  #countStray(control: string): void {
    const { decoder, hasLineEnds } = this.#framing;
    this.#findings.count('Unknown control bytes were read as blanks.', hex(decoder.byteOf(control)));
    // Records may hold packed and binary fields; lines of text do not.
    if (hasLineEnds) this.#noise.strayControl();
  }

  /** Backspaced text as whole passes over the line: the first strike of each cell, then the second... */
  #layers(pass: string): string[] {
    const layers: string[][] = [];
    const strikes: number[] = [];
    let column = 0;
    for (const unit of pass.split('')) {
      if (unit === '\t') column += TAB_COLUMNS - (column % TAB_COLUMNS);
      else if (unit === '\b')
        column = Math.max(0, column - (layers[0]?.[column - 1] === WIDE_FILLER ? 2 : 1));
      else {
        if (column >= MAX_LINE_COLUMNS && unit !== ' ') throw this.#paper.tooWide();
        const depth = strikes[column] ?? 0;
        if (depth >= MAX_CELL_STRIKES) {
          throw this.#findings.fault(
            `one place is struck more than the limit of ${MAX_CELL_STRIKES} times. Check that this is a spool file.`,
            `page ${this.#findings.page}`,
          );
        }
        strikes[column] = depth + 1;
        const layer = layers[depth] ?? [];
        layers[depth] = layer;
        layer[column++] = unit;
      }
    }
    return layers.map((layer) => Array.from(layer, (unit) => unit ?? ' ').join(''));
  }
}

/** Most of a fixed record is often padding, which is cheaper to drop than to search. */
function withoutPadding(record: string): string {
  let end = record.length;
  while (record.charCodeAt(end - 1) === 32) end--;
  return record.slice(0, end);
}

function expandTabs(text: string): string {
  return text
    .split('\t')
    .reduce((line, cell) => line + ' '.repeat(TAB_COLUMNS - (line.length % TAB_COLUMNS)) + cell);
}
