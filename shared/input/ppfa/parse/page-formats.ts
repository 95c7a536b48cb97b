import type { Direction, LineCommand, PageFormat, PageSettings } from '../definition.ts';
import type { Command, Subcommands } from '../source/command.ts';
import type { Scope } from './scope.ts';

export const DIRECTIONS: Readonly<Record<string, Direction>> = { ACROSS: 0, DOWN: 90, BACK: 180, UP: 270 };
const DATA_TYPES = {
  EBCDIC: 'EBCDIC',
  ASCII: 'ASCII',
  UNICODE: 'UNICODE',
  UCS2: 'UNICODE',
  UTF8: 'UTF8',
  UTF16: 'UTF16',
} as const;
/** The part of a line's height that is left above the first baseline. */
const ASCENT = 0.8;
const MAX_RECORD_ID_LENGTH = 250;
export const MAX_PAGE_NUMBER = 65_535;

export function parsePageDefinition(command: Command, scope: Scope): void {
  if (scope.pageDefinition) throw command.error('This is a second PAGEDEF. Give each a file of its own.');
  const top = ASCENT * scope.units.lineSpacing;
  scope.section = 'PAGEDEF';
  scope.pageDefinition = {
    name: command.name(),
    place: command.place,
    width: 8.3 * 72,
    height: 10.8 * 72,
    lineOne: { x: 0, y: top - 72 / scope.units.pelsPerInch },
    topMargin: top,
    bottomMargin: 0,
    leftMargin: 0,
    recordIdLength: 10,
    pageCount: { mode: 'CONTINUE', start: 1 },
  };
  command.subcommands({
    ...pageSubcommands(command, scope, scope.pageDefinition),
    ...librarySubcommands(command),
    UDTYPE: () => (scope.statedDataType = command.choose(DATA_TYPES)),
  });
}

export function parsePageFormat(command: Command, scope: Scope): void {
  const name = command.name();
  if (scope.formats.some((format) => format.name === name))
    throw command.error(`There are two page formats "${name}".`);
  command.subcommands(pageSubcommands(command, scope, startFormat(command, scope, name)));
}

/** The page format that a line command belongs to. The first need not be declared. */
export function formatFor(kind: LineCommand, command: Command, scope: Scope): PageFormat {
  scope.kind ??= kind;
  if (scope.kind !== kind)
    throw command.error(`${kind} and ${scope.kind} cannot be mixed in one page definition.`);
  return scope.formats.at(-1) ?? startFormat(command, scope);
}

/** What concerns only the host's resource library. */
export function librarySubcommands(command: Command): Subcommands {
  return {
    REPLACE: () => command.expect('YES', 'NO'),
    COMMENT(): void {
      do command.quoted();
      while (command.peek()?.kind === 'quoted');
    },
  };
}

function startFormat(command: Command, scope: Scope, name?: string): PageFormat {
  const defaults = scope.pageDefinition;
  if (!defaults) throw command.error(`${command.verb} needs a PAGEDEF command above it.`);
  const format = {
    ...defaults,
    ...(name && { name, place: command.place }),
    printLines: [],
    layouts: new Map(),
    defaults: {},
  };
  scope.formats.push(format);
  scope.line = undefined;
  return format;
}

function pageSubcommands(command: Command, { units }: Scope, page: PageSettings): Subcommands {
  return {
    WIDTH: () => (page.width = units.size(command, 'x')),
    HEIGHT: () => (page.height = units.size(command, 'y')),
    LINEONE: () => (page.lineOne = { x: units.x(command), y: units.y(command) }),
    // It says how paper must be turned to read the page, and a PDF page is always upright.
    DIRECTION: () => command.choose(DIRECTIONS),
    PELSPERINCH: () => (units.pelsPerInch = command.integer(1, 3276)),
    TOPMARGIN: () => (page.topMargin = units.y(command)),
    BOTMARGIN: () => (page.bottomMargin = units.y(command)),
    LEFTMARGIN: () => (page.leftMargin = units.x(command)),
    // No position counts from it.
    RIGHTMARGIN: () => units.x(command),
    RECIDLEN: () => (page.recordIdLength = command.integer(1, MAX_RECORD_ID_LENGTH)),
    PAGECOUNT(): void {
      const mode = command.take('CONTINUE', 'STOP', 'RESUME', 'RESET') ?? 'CONTINUE';
      page.pageCount = { mode, start: command.seesNumber() ? command.integer(1, MAX_PAGE_NUMBER) : 1 };
      while (command.take('CMP', 'CCP'))
        command.warn('CMP and CCP have no effect: line data holds no AFP pages.');
    },
    SOSIFONTS(): void {
      command.warn("SOSIFONTS has no effect: double-byte text prints in its line's font.");
      command.name();
      command.take(',');
      command.name();
    },
  };
}
