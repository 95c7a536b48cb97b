import { WIDE_FILLER } from './grid-cells.ts';
import { compose, IDENTITY, type Matrix, rotation, transformPoint } from './matrix.ts';
import { measureText } from './measure-text.ts';
import type { LinesOperation, Operation, TextOperation } from './sheet.ts';

/** From the baseline up to the middle of a letter, in font sizes. */
const MIDDLE_OF_LETTER = 0.35;

type Covers = (x: number, y: number) => boolean;

/** The operation without the characters and links whose middles are covered. They are gone, not hidden. */
export function withoutText(
  operation: Operation,
  isCovered: Covers,
  toSheet: Matrix = IDENTITY,
): Operation[] {
  const covers: Covers = (across, down) => isCovered(...transformPoint(toSheet, across, down));
  switch (operation.kind) {
    case 'group': {
      const inner = compose(operation.transform ?? IDENTITY, toSheet);
      return [
        {
          ...operation,
          operations: operation.operations.flatMap((each) => withoutText(each, isCovered, inner)),
        },
      ];
    }
    case 'lines':
      return [withoutCells(operation, covers)];
    case 'text':
      return withoutLetters(operation, covers);
    case 'link': {
      const { x, y, width, height } = operation;
      return covers(x + width / 2, y + height / 2) ? [] : [operation];
    }
    default:
      return [operation];
  }
}

function withoutCells(block: LinesOperation, covers: Covers): LinesOperation {
  const lines = block.lines.map((line, row) =>
    line.replace(new RegExp(`.${WIDE_FILLER}?`, 'gu'), (cell, column: number) =>
      covers(block.x + (column + 0.5) * block.columnWidth, block.y + (row + 0.5) * block.lineHeight)
        ? ' '.repeat(cell.length)
        : cell,
    ),
  );
  return { ...block, lines };
}

function withoutLetters(operation: TextOperation, covers: Covers): TextOperation[] {
  const { font, size, letterSpacing } = operation;
  const turn = rotation(operation.rotation ?? 0, operation.x, operation.y);
  const kept: { x: number; y: number; text: string }[] = [];
  let along = operation.x;
  let open = false;
  for (const letter of operation.text.match(/\P{M}\p{M}*/gu) ?? []) {
    const width = measureText(letter, font, size, letterSpacing);
    const erased = covers(...transformPoint(turn, along + width / 2, operation.y - size * MIDDLE_OF_LETTER));
    const [x, y] = transformPoint(turn, along, operation.y);
    const last = kept.at(-1);
    if (!erased && open && last) last.text += letter;
    else if (!erased) kept.push({ x, y, text: letter });
    open = !erased;
    along += width;
  }
  return kept.map((piece) => ({ ...operation, ...piece }));
}
