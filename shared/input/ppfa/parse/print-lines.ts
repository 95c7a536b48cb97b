import type { PageFormat, PrintLine } from '../definition.ts';
import { turned } from '../print/turned.ts';
import type { Command } from '../source/command.ts';
import { contentSubcommands, emptyContent, unsigned } from './line-content.ts';
import { formatFor } from './page-formats.ts';
import type { OpenLine, Scope } from './scope.ts';

const MAX_PRINT_LINES = 65_535;

type Position = Pick<PrintLine, 'x' | 'y' | 'isRelative'>;

export function parsePrintLine(command: Command, scope: Scope): void {
  const format = formatFor('PRINTLINE', command, scope);
  const content = emptyContent(command);
  const line: OpenLine = { content, nextStart: 1 };
  scope.line = line;
  let repeat = 1;
  let channel: number | undefined;
  let position: Position | undefined;
  command.subcommands({
    REPEAT(): void {
      repeat = command.integer(1, MAX_PRINT_LINES - format.printLines.length);
      line.repeatsByField = command.take('FIELD', 'LINE') === 'FIELD';
    },
    CHANNEL: () => (channel = command.integer(1, 12)),
    POSITION: () => (position = readPosition(command, scope, format)),
    ...contentSubcommands(command, scope, content),
  });
  const { lineSpacing } = scope.units;
  const next = (before: Position): Position => {
    const { x, y } = turned(
      { x: before.x, y: before.isRelative ? 0 : before.y },
      content.direction,
      0,
      lineSpacing,
    );
    return { x, y, isRelative: before.isRelative };
  };
  const previous = format.printLines.at(-1);
  position ??= previous ? next(previous) : { ...format.lineOne, isRelative: false };
  for (let count = 0; count < repeat; count++) {
    format.printLines.push({
      ...position,
      channel: count === 0 ? channel : undefined,
      subpage: scope.subpage,
      content,
    });
    position = next(position);
  }
}

function readPosition(command: Command, { units }: Scope, { printLines, lineOne }: PageFormat): Position {
  const previous = printLines.at(-1);
  const across = command.take('MARGIN', 'SAME', '=');
  const x = across
    ? ((across === 'MARGIN' ? undefined : previous?.x) ?? lineOne.x)
    : unsigned(command, () => units.x(command));
  const isRelative = command.take('RELATIVE', 'ABSOLUTE') === 'RELATIVE';
  const down = command.take('TOP', 'NEXT', 'SAME', '=') ?? (command.seesNumber() ? undefined : 'NEXT');
  if (!down)
    return { x, y: isRelative ? units.y(command) : unsigned(command, () => units.y(command)), isRelative };
  if (down === 'TOP' || !previous) return { x, y: lineOne.y, isRelative: false };
  const step = down === 'NEXT' ? units.lineSpacing : 0;
  return isRelative || previous.isRelative
    ? { x, y: step, isRelative: true }
    : { x, y: previous.y + step, isRelative: false };
}
