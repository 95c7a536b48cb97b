import type { OutputSource } from '../../../output/formats/output.ts';
import { compose, IDENTITY, type Matrix, transformPoint } from '../../../page/drawing/matrix.ts';
import type { Operation, Sheet } from '../../../page/drawing/sheet.ts';
import type { Page } from '../../../page/model/page.ts';

/** Text that starts at a point of its baseline. */
export interface PlacedText {
  readonly x: number;
  readonly y: number;
  readonly text: string;
}

/** Baselines closer than this, in points, are one line. */
const SAME_LINE = 3;
const BASELINE = 0.8;

/**
 * The text that a reader of the output sees. With a design that is the sheets' text, so that page numbers are
 * the PDF's, and nothing that the design left out can be found.
 */
export async function* shownText(source: OutputSource, fromSheets: boolean): AsyncGenerator<Page> {
  if (!fromSheets) return yield* source.pages();
  for await (const sheet of source.sheets()) yield { lines: linesOfSheet(sheet) };
}

function linesOfSheet({ operations }: Sheet): string[] {
  return inLines([...placedIn(operations, IDENTITY)], '  ');
}

function* placedIn(operations: readonly Operation[], matrix: Matrix): Generator<PlacedText> {
  const at = (left: number, down: number, text: string): PlacedText => {
    const [x, y] = transformPoint(matrix, left, down);
    return { x, y, text };
  };
  for (const operation of operations) {
    if (operation.kind === 'text') yield at(operation.x, operation.y, operation.text);
    if (operation.kind === 'group')
      yield* placedIn(operation.operations, compose(operation.transform ?? IDENTITY, matrix));
    if (operation.kind !== 'lines') continue;
    for (const [row, line] of operation.lines.entries())
      yield at(operation.x, operation.y + (row + BASELINE) * operation.lineHeight, line);
  }
}

/** Top to bottom, and each line left to right. */
export function inLines(pieces: readonly PlacedText[], between: string): string[] {
  const lines: PlacedText[][] = [];
  for (const piece of pieces.filter(({ text }) => text.trim() !== '').sort((a, b) => a.y - b.y)) {
    const line = lines.at(-1);
    if (line?.[0] && piece.y - line[0].y < SAME_LINE) line.push(piece);
    else lines.push([piece]);
  }
  return lines.map((line) =>
    line
      .sort((a, b) => a.x - b.x)
      .map(({ text }) => text)
      .join(between),
  );
}
