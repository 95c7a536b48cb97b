import type { Content } from '../definition.ts';
import type { Command, Subcommands } from '../source/command.ts';
import { colorSubcommands } from './colors.ts';
import { readFont } from './fonts.ts';
import { DIRECTIONS } from './page-formats.ts';
import { parsePlacement } from './resources.ts';
import type { Scope } from './scope.ts';

export function emptyContent({ place }: Command): Content {
  return { place, direction: 0, printsData: true, items: [], resources: [], conditions: [] };
}

/** What PRINTLINE, LAYOUT and XLAYOUT have in common. */
export function contentSubcommands(command: Command, scope: Scope, content: Content): Subcommands {
  return {
    FONT: () => (content.font = readFont(command, scope)),
    DIRECTION: () => (content.direction = command.choose(DIRECTIONS)),
    PRINTDATA: () => (content.printsData = command.expect('YES', 'NO') === 'YES'),
    OVERLAY: () => content.resources.push(parsePlacement(command, scope, 'overlay')),
    SEGMENT: () => content.resources.push(parsePlacement(command, scope, 'segment')),
    OBJECT: () => content.resources.push(parsePlacement(command, scope, 'object')),
    ...colorSubcommands(command, scope, (color) => (content.color = color)),
  };
}

/** A position from the page's edge. */
export function unsigned(command: Command, read: () => number): number {
  if (!command.take('+', '-')) return read();
  throw command.error('An absolute position takes no sign.');
}
