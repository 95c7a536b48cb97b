import type { Offset, Positioned } from '../definition.ts';
import type { Command } from '../source/command.ts';
import { unsigned } from './line-content.ts';
import type { Scope } from './scope.ts';

export const AT_CURSOR: Offset = { from: 'cursor', by: 0 };

/** The POSITION of a field or graphic. A bare length counts from the start of the line. */
export function readOffsets(command: Command, scope: Scope, item: Positioned): void {
  const { units } = scope;
  const word = command.take('CURRENT', '*', 'CPOS', 'LPOS', 'APOS');
  if (word === 'CURRENT' || word === '*') item.x = AT_CURSOR;
  else if (word === 'APOS') item.x = { from: 'page', by: unsigned(command, () => units.x(command)) };
  else
    item.x = {
      from: word === 'CPOS' ? 'cursor' : 'line',
      by: !word || command.seesNumber() ? units.x(command) : 0,
    };
  if (item.x.from === 'line') scope.needFixedLine(command, 'a field placed from its start (LPOS)');
  item.y = readOffsetDown(command, scope) ?? item.y;
}

export function readOffsetDown(command: Command, { units }: Scope): Offset | undefined {
  const word = command.take('CURRENT', '*', 'NEXT', 'CPOS', 'LPOS');
  if (word === 'CURRENT' || word === '*') return AT_CURSOR;
  if (word === 'NEXT') return { from: 'cursor', by: units.lineSpacing };
  if (!word && !command.seesNumber()) return undefined;
  return { from: word === 'CPOS' ? 'cursor' : 'line', by: command.seesNumber() ? units.y(command) : 0 };
}
